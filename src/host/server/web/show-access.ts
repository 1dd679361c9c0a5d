import type { SequenceAction, SequenceStatus, Status, ValueStatus } from '$lib/runtime/api';
import type { Caller, Topics } from '$lib/runtime/controller';
import type { Connection } from '$lib/runtime/service';
import type { ByteString } from '$lib/text/bytes';
import { formatLiteral, parseLiteral } from '$lib/text/literal';
import { nameKey, suggestion } from '$lib/text/names';
import { messageOf, quote } from '$lib/text/problem';
import { isText } from '$lib/values/types';
import type { HostedShow } from '../../context';
import { HttpError } from '../http';

const ANSWER_MILLISECONDS = 20_000;

export const HOST_ITSELF: Caller = { role: 'administrator', name: 'web server' };

export function textOfValue({ type, value }: ValueStatus): ByteString {
	return isText(type) ? parseLiteral(value) : value;
}

/**
 * The show as one web request sees it, with its caller's role and no more. Anyone but an
 * administrator sees and does only what the published panels offer.
 */
export class ShowAccess {
	readonly connection: Connection;
	readonly #everything: boolean;
	#lists: Promise<{ values: ValueStatus[]; sequences: SequenceStatus[] }> | undefined;

	constructor(
		readonly show: HostedShow,
		caller: Caller
	) {
		if (!show.connected) throw new HttpError(503, 'No show is running on this host.');
		this.connection = show.connect(caller);
		this.#everything = caller.role === 'administrator';
	}

	close(): void {
		this.connection.close();
	}

	async present<Name extends keyof Topics>(topic: Name): Promise<Topics[Name]> {
		let stop = () => {};
		const first = new Promise<Topics[Name]>((resolve) => {
			stop = this.connection.watch(topic, resolve);
		});
		return inTime(first).finally(stop);
	}

	status(): Promise<Status> {
		return this.present('status');
	}

	lists() {
		return (this.#lists ??= this.#everything
			? Promise.all([this.present('values'), this.present('sequences')]).then(
					([values, sequences]) => ({ values: values.items, sequences: sequences.items })
				)
			: inTime(this.connection.call('offered.read', {})));
	}

	async findValue(given: string): Promise<ValueStatus | undefined> {
		const name = nameKey(await this.#nameOf(given));
		return (await this.lists()).values.find((value) => nameKey(value.name) === name);
	}

	async value(name: string): Promise<ValueStatus> {
		const found = await this.findValue(name);
		if (found) return found;
		throw this.#missing('variable, input or output', name, (await this.lists()).values);
	}

	async sequence(name: string): Promise<SequenceStatus> {
		const { sequences } = await this.lists();
		const found = sequences.find((sequence) => nameKey(sequence.name) === nameKey(name));
		if (found) return found;
		throw this.#missing('sequence', name, sequences);
	}

	async control(name: string, action: SequenceAction): Promise<void> {
		const sequence = (await this.sequence(name)).name;
		const call = this.#everything ? 'sequence.control' : 'offered.control';
		await this.act(this.connection.call(call, { sequence, action }));
	}

	/** The text is the value itself: a string needs no quotes, and gets no escapes. */
	async set(name: string, text: ByteString): Promise<void> {
		const target = await this.value(name);
		const input = { name: target.name, value: isText(target.type) ? formatLiteral(text) : text };
		await this.act(this.connection.call(this.#everything ? 'value.set' : 'offered.set', input));
	}

	/** Waits for a call that changes the show, and turns its refusal into an answer. */
	async act(call: Promise<unknown>): Promise<void> {
		this.#lists = undefined;
		const refused = (error: unknown) => {
			throw new HttpError(this.#everything ? 400 : 403, messageOf(error));
		};
		await inTime(call.catch(refused));
	}

	/** `output1` stays valid after a rename, and a bare number is that one of the script's variables. */
	async #nameOf(given: string): Promise<string> {
		const [, kind = 'variable', number] =
			/^(input|button|output)?(\d+)$/.exec(nameKey(given)) ?? [];
		if (number === undefined) return given;
		// Numbers count through the whole script, not through what this caller may see of it.
		const whole = new ShowAccess(this.show, HOST_ITSELF);
		const { items } = await whole.present('values').finally(() => whole.close());
		const own = items.filter((item) => item.kind === kind && item.device === '');
		const names = new Set(own.map(({ name }) => name.replace(/\[\d+\]$/, '')));
		return [...names][Number(number) - 1] ?? given;
	}

	#missing(noun: string, name: string, known: readonly { name: string }[]): HttpError {
		const names = known.map((item) => item.name);
		const hint = suggestion(name, names);
		return this.#everything
			? new HttpError(404, `There is no ${noun} named ${quote(name)}.${hint}`)
			: new HttpError(403, `No published panel offers ${quote(name)}.${hint}`);
	}
}

export function inTime<Result>(answer: Promise<Result>): Promise<Result> {
	return new Promise((resolve, reject) => {
		const late = () => reject(new HttpError(504, 'The show does not answer.'));
		const timer = setTimeout(late, ANSWER_MILLISECONDS);
		answer.then(resolve, reject).finally(() => clearTimeout(timer));
	});
}
