import type { Link, LinkEvents } from '$lib/devices/link';
import { encodeUtf8, toBytes, toByteString, type ByteString } from '$lib/text/bytes';
import { InputError } from '$lib/text/problem';
import { ReplySplitter } from '../lines';
import { isLiveMessage } from '../live/messages';
import { ERRORS, isErrorReply } from '../syntax';

export type OpenUnitLink = (events: LinkEvents) => Promise<Link>;

export interface ClientEvents {
	/** A Live Mode message. */
	message: ByteString;
	closed: string;
}

export interface RequestOptions {
	/** Milliseconds. */
	timeout?: number;
	/** It may leave before the replies to earlier hurried requests are in. */
	hurried?: boolean;
}

interface Request extends Required<RequestOptions> {
	line: ByteString;
	unsure: boolean;
	reply?: ByteString;
	resolve(reply: ByteString | undefined): void;
	reject(error: Error): void;
}

export class NoReply extends InputError {}

export class Refused extends InputError {
	readonly code: string;

	constructor(code: string) {
		const meanings: Record<string, string> = {
			[ERRORS.unavailable]: 'The unit does not offer this command here',
			[ERRORS.badArgument]: 'The unit refused the name or value'
		};
		super(`${meanings[code] ?? 'The unit reported a fault'} (${code}).`);
		this.code = code;
	}
}

const USUAL_TIMEOUT = 4000;
const MOST_IN_FLIGHT = 16;
const MOST_WAITING = 5000;
const ANY_VERSION = /^\S.{0,40} v\d+\.\d+/i;
const KNOWN_VERSION = /^V(?:16Pro|4Pro|Core) V\d+\.\d+/;

/** The asking end of the command protocol. Replies carry no tag, so they are matched by order. */
export class CommandClient {
	#link: Link | undefined;
	#waiting: Request[] = [];
	#inFlight: Request[] = [];
	#timer: ReturnType<typeof setTimeout> | undefined;
	/** Set while a stray reply may still come: at first, and after a time-out. */
	#outOfStep = true;
	#version = '';
	readonly #listeners: { [Name in keyof ClientEvents]: Set<(value: ClientEvents[Name]) => void> } =
		{ message: new Set(), closed: new Set() };

	static async open(openLink: OpenUnitLink): Promise<CommandClient> {
		const client = new CommandClient();
		const splitter = new ReplySplitter();
		client.#link = await openLink({
			data: (bytes) => splitter.push(toByteString(bytes)).forEach((line) => client.#take(line)),
			closed: (reason) => client.#end(reason),
			// What was lost shows as a missing reply or a bad checksum.
			lineError: () => {}
		});
		return client;
	}

	on<Name extends keyof ClientEvents>(name: Name, listener: (value: ClientEvents[Name]) => void) {
		this.#listeners[name].add(listener);
		return () => void this.#listeners[name].delete(listener);
	}

	/** The unit's answer to `?V`. A half-sent line may be waiting at the far end, so it asks twice. */
	async identify(): Promise<string> {
		for (let tries = 2; ; tries--) {
			try {
				return await this.request('?V');
			} catch (error) {
				if (!(error instanceof NoReply) || tries === 1) throw error;
			}
		}
	}

	/** The reply, even if it is an error code. */
	async request(command: string, options: RequestOptions = {}): Promise<ByteString> {
		return (await this.#enqueue(command, options, false)) ?? '';
	}

	/** The reply; an error code rejects. */
	async ask(command: string, options?: RequestOptions): Promise<ByteString> {
		const reply = await this.request(command, options);
		if (isErrorReply(reply)) throw new Refused(reply);
		return reply;
	}

	/** For a command that may have no reply. A `?V` goes after it, whose answer ends the wait. */
	tellUnsure(command: string): Promise<ByteString | undefined> {
		return this.#enqueue(command, {}, command.trim() !== '?V');
	}

	/** For a command that has no reply. */
	tell(command: string): void {
		this.#send(encodeUtf8(command));
	}

	async close(): Promise<void> {
		const link = this.#link;
		this.#link = undefined;
		this.#failAll(new InputError('The connection to the unit was closed.'));
		await link?.close();
	}

	#enqueue(command: string, options: RequestOptions, unsure: boolean) {
		return new Promise<ByteString | undefined>((resolve, reject) => {
			if (!this.#link) throw new InputError('The unit is not connected.');
			if (this.#waiting.length >= MOST_WAITING) throw new InputError('The link cannot keep up.');
			const { timeout = USUAL_TIMEOUT, hurried = false } = options;
			this.#waiting.push({ line: encodeUtf8(command), timeout, hurried, unsure, resolve, reject });
			this.#advance();
		});
	}

	#advance(): void {
		if (this.#outOfStep) return this.#findStep();
		for (let next = this.#waiting[0]; next; next = this.#waiting[0]) {
			const [first] = this.#inFlight;
			if (first && !(first.hurried && next.hurried && this.#inFlight.length < MOST_IN_FLIGHT))
				return;
			this.#waiting.shift();
			this.#inFlight.push(next);
			if (!first) this.#expectReply(next.timeout);
			this.#send(next.line);
			if (next.unsure) this.#send('?V');
		}
	}

	/** Asks for the version, and drops every reply until that comes. */
	#findStep(): void {
		if (this.#timer !== undefined || this.#waiting.length === 0) return;
		this.#expectReply(USUAL_TIMEOUT);
		this.#send('?V');
	}

	#take(line: ByteString): void {
		if (isLiveMessage(line)) return this.#emit('message', line);
		const [first] = this.#inFlight;
		const isVersion = line === this.#version || KNOWN_VERSION.test(line);
		if (this.#outOfStep) {
			if (!ANY_VERSION.test(line)) return;
			[this.#outOfStep, this.#version] = [false, line];
		} else if (first?.unsure) {
			if (!isVersion) return void (first.reply ??= line);
			this.#inFlight.shift()?.resolve(first.reply);
		} else if (isVersion && first?.line.trim() !== '?V') {
			// The late answer to an earlier try at finding step.
			return;
		} else this.#inFlight.shift()?.resolve(line);
		this.#expectReply(this.#inFlight[0]?.timeout);
		this.#advance();
	}

	#expectReply(timeout: number | undefined): void {
		clearTimeout(this.#timer);
		this.#timer = undefined;
		if (timeout === undefined) return;
		this.#timer = setTimeout(() => {
			this.#outOfStep = true;
			this.#failAll(
				new NoReply('The unit did not answer. Check the cable, and the speed or address.')
			);
		}, timeout);
	}

	#send(line: ByteString): void {
		this.#link?.send(toBytes(`${line}\r`));
	}

	#end(reason: string): void {
		this.#link = undefined;
		this.#failAll(new InputError(`The connection to the unit was lost. ${reason}`));
		this.#emit('closed', reason);
	}

	#failAll(error: Error): void {
		this.#expectReply(undefined);
		for (const request of [...this.#inFlight.splice(0), ...this.#waiting.splice(0)]) {
			request.reject(error);
		}
	}

	#emit<Name extends keyof ClientEvents>(name: Name, value: ClientEvents[Name]): void {
		for (const listener of this.#listeners[name]) listener(value);
	}
}
