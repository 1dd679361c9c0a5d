import type { Report } from '$lib/devices/modules/messages';

const BATCH_EVERY = 10;
const MOST_A_BATCH = 100;
const MOST_LOGGED_A_MINUTE = 30;
const LONGEST_VALUE = 4096;

type Plain = string | number | boolean;

/** Paces what a module reports, so that a flood stays in its own process. The newest value wins. */
export class Outbox {
	readonly #values = new Map<string, Plain>();
	readonly #feedbacks = new Map<string, boolean>();
	readonly #sent = new Map<string, Plain>();
	#timer: NodeJS.Timeout | undefined;
	#logged = { count: 0, since: -Infinity, last: '' };

	constructor(private readonly send: (report: Report) => void) {}

	value(id: string, given: unknown): void {
		const finite = typeof given === 'number' && Number.isFinite(given);
		const text = () =>
			typeof given === 'object' && given ? JSON.stringify(given) : String(given ?? '');
		const value = finite || typeof given === 'boolean' ? given : text().slice(0, LONGEST_VALUE);
		if (this.#sent.get(id) === value) this.#values.delete(id);
		else this.#values.set(id, value);
		this.#schedule();
	}

	feedback(variable: string, on: boolean): void {
		this.#feedbacks.set(variable, on);
		this.#schedule();
	}

	log(level: 'warning' | 'error', text: string): void {
		const now = performance.now();
		if (now - this.#logged.since > 60_000) this.#logged = { count: 0, since: now, last: '' };
		if (text === this.#logged.last || ++this.#logged.count > MOST_LOGGED_A_MINUTE) return;
		this.#logged.last = text;
		const more =
			this.#logged.count === MOST_LOGGED_A_MINUTE ? ' (No more is logged this minute.)' : '';
		this.send({ level, log: text.slice(0, 500) + more });
	}

	flush(): void {
		const values = [];
		for (const entry of this.#values) {
			if (values.push(entry) === MOST_A_BATCH) break;
		}
		for (const [id, value] of values) {
			this.#values.delete(id);
			this.#sent.set(id, value);
		}
		if (values.length > 0) this.send({ values });
		if (this.#feedbacks.size > 0) this.send({ feedbacks: [...this.#feedbacks] });
		this.#feedbacks.clear();
	}

	/** The first change after a quiet spell leaves at once. */
	#schedule(): void {
		if (this.#timer) return;
		queueMicrotask(() => this.flush());
		this.#timer = setTimeout(() => {
			this.#timer = undefined;
			if (this.#values.size + this.#feedbacks.size > 0) this.#schedule();
		}, BATCH_EVERY);
	}
}
