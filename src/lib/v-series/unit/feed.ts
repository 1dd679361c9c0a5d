/** One topic's listeners. `start` runs when the first arrives, and what it returns when the last goes. */
export class Feed<Value> {
	readonly #listeners = new Set<(value: Value) => void>();
	#stop: (() => void) | void = undefined;

	constructor(
		private readonly present: () => Value | undefined,
		private readonly start: () => (() => void) | void = () => {}
	) {}

	watch(listener: (value: Value) => void): () => void {
		this.#listeners.add(listener);
		if (this.#listeners.size === 1) this.#stop = this.start();
		// As from any other controller, the first value comes after `watch` has returned.
		queueMicrotask(() => {
			const value = this.present();
			if (value !== undefined && this.#listeners.has(listener)) listener(value);
		});
		return () => {
			if (this.#listeners.delete(listener) && this.#listeners.size === 0) this.#stop?.();
		};
	}

	publish(value: Value | undefined = this.present()): void {
		if (value !== undefined) for (const listener of this.#listeners) listener(value);
	}
}

/** Runs `read` now, and again `pause` milliseconds after each run. A failure waits for the next. */
export function poll(read: () => Promise<void>, pause: number): () => void {
	let timer: ReturnType<typeof setTimeout> | undefined;
	let wanted = true;
	async function run(): Promise<void> {
		await read().catch(() => {});
		if (wanted) timer = setTimeout(run, pause);
	}
	void run();
	return () => {
		wanted = false;
		clearTimeout(timer);
	};
}
