/** Long work that pauses often, so that a running show can fit its frames in between. */
export type Steps<Result> = Generator<void, Result>;

/** Does all of the work now. */
export function atOnce<Result>(steps: Steps<Result>): Result {
	for (;;) {
		const { done, value } = steps.next();
		if (done) return value;
	}
}
