import * as v from 'valibot';
import type { LogLevel } from '$lib/devices/contract';
import type { Clock } from '$lib/runtime/platform';
import { InputError, messageOf } from '$lib/text/problem';
import { LETTER, type Letter, type Outcome } from './letter';

export const STORED_QUEUE = v.array(v.object({ letter: LETTER, cause: v.string() }));
export type StoredQueue = v.InferOutput<typeof STORED_QUEUE>;

export interface Entry {
	id: number;
	letter: Letter;
	cause: string;
	tries: number;
	reason: string;
	due: number;
	expires: number;
}

export interface QueueSurroundings {
	clock: Pick<Clock, 'now' | 'after'>;
	send(letter: Letter): Promise<Outcome>;
	log(level: LogLevel, text: string, cause: string): void;
	store(queue: StoredQueue): void;
}

export const MOST_WAITING = 100;
const MOST_A_MINUTE = 10;
const MINUTE = 60_000;
const PATIENCE_AT_STOP = 3000;
const FIRST_RETRY = 2000;
const LONGEST_RETRY = 5 * MINUTE;
const GIVE_UP_AFTER = 24 * 60 * MINUTE;

/** Sends one message at a time, in order, and tries each again until it is a day old. */
export class MailQueue {
	entries: Entry[] = [];
	sent = 0;
	/** When each of the last few tries began. */
	#recent: number[] = [];
	#sending: Promise<void> | undefined;
	#cancelTimer = () => {};
	#lastId = 0;
	#stopped = false;

	constructor(private readonly around: QueueSurroundings) {}

	/** `age` is that of a message from before a restart. */
	add(letter: Letter, cause: string, age = 0): void {
		if (this.entries.length >= MOST_WAITING) {
			throw new InputError(`${MOST_WAITING} messages are waiting already.`);
		}
		const now = this.around.clock.now();
		const times = { due: now, expires: now + GIVE_UP_AFTER - age };
		this.entries.push({ id: ++this.#lastId, letter, cause, tries: 0, reason: '', ...times });
		this.#changed();
	}

	discard(id: number): void {
		this.entries = this.entries.filter((entry) => entry.id !== id);
		this.#changed();
	}

	/** Cuts every wait short, but for the limit on the rate. */
	retry(): void {
		for (const entry of this.entries) entry.due = -Infinity;
		this.#schedule();
	}

	/** Gives a message that is on its way a moment to finish, so that it is not sent twice. */
	async stop(): Promise<void> {
		this.#stopped = true;
		this.#cancelTimer();
		if (!this.#sending) return;
		await new Promise<void>((resume) => {
			const cancel = this.around.clock.after(PATIENCE_AT_STOP, resume);
			void this.#sending?.then(cancel).then(resume);
		});
	}

	#changed(): void {
		this.around.store(this.entries.map(({ letter, cause }) => ({ letter, cause })));
		this.#schedule();
	}

	/** Always by a timer, so that none of the work is done in a frame. */
	#schedule(): void {
		this.#cancelTimer();
		if (this.#stopped || this.#sending || this.entries.length === 0) return;
		const { clock } = this.around;
		const allowed = (this.#recent.at(-MOST_A_MINUTE) ?? -Infinity) + MINUTE;
		const at = Math.max(clock.now(), allowed, Math.min(...this.entries.map(({ due }) => due)));
		this.#cancelTimer = clock.after(at - clock.now(), () => {
			const entry = this.entries.find(({ due }) => due <= at);
			if (entry) this.#sending = this.#attempt(entry);
		});
	}

	async #attempt(entry: Entry): Promise<void> {
		const { clock, send } = this.around;
		this.#recent = [...this.#recent, clock.now()].slice(-MOST_A_MINUTE);
		const outcome = await send(entry.letter).catch((error: unknown): Outcome => ({
			result: 'later',
			reason: messageOf(error)
		}));
		this.#sending = undefined;
		if (this.#settle(entry, outcome)) this.discard(entry.id);
		else if (outcome.result === 'sent') this.#changed();
		else this.#schedule();
	}

	/** Whether the message is done with. */
	#settle(entry: Entry, outcome: Outcome): boolean {
		const now = this.around.clock.now();
		const log = (level: LogLevel, text: string, to = entry.letter.to) =>
			this.around.log(level, `Mail to ${to.join(', ')} ${text}`, entry.cause);

		if (outcome.result === 'sent') {
			const { refused, deferred = [] } = outcome;
			this.sent++;
			log(
				'info',
				'was sent.',
				entry.letter.to.filter((address) => ![...refused, ...deferred].includes(address))
			);
			if (refused.length > 0) log('error', 'was refused by the server.', refused);
			if (deferred.length === 0) return true;
			entry.letter = { ...entry.letter, to: deferred };
			const reason = 'The mail server cannot take it for them now.';
			return this.#settle(entry, { result: 'later', reason });
		}
		if (outcome.result === 'never' || now >= entry.expires) {
			log('error', `was not sent, and is given up. ${outcome.reason}`);
			return true;
		}
		if (outcome.reason !== entry.reason) log('error', `will be tried again. ${outcome.reason}`);
		entry.reason = outcome.reason;
		entry.due = now + Math.min(FIRST_RETRY * 2 ** entry.tries++, LONGEST_RETRY);
		return false;
	}
}
