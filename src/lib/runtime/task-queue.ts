/** Runs asynchronous jobs one at a time, in order. One that fails does not stop the next. */
export class TaskQueue {
	#last: Promise<unknown> = Promise.resolve();

	run<Result>(job: () => Promise<Result>): Promise<Result> {
		const result = this.#last.then(job);
		this.#last = result.catch(() => {});
		return result;
	}
}
