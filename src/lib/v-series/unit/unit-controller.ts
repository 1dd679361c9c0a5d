import { kindOfFile } from '$lib/card/card';
import type { CallInput, CallName, CallOutput, Controller, Topics } from '$lib/runtime/controller';
import { decodeUtf8 } from '$lib/text/bytes';
import { InputError } from '$lib/text/problem';
import { formatLabel } from '$lib/time/label';
import { RATES } from '$lib/time/rate';
import { parseBoolean } from '$lib/values/parse';
import '../api';
import { Refused, type CommandClient } from '../client/client';
import { askCuewright } from '../client/transfer';
import { LIVE } from '../live/messages';
import { isErrorReply, quoted, splitFields, unquote } from '../syntax';
import { portableLiteral } from '../tether/literal';
import { TUNNEL_CALLS, TUNNEL_TOPICS } from '../tunnel';
import { Feed, poll } from './feed';
import type { UnitIdentity } from './identity';
import { LiveShow } from './live-show';
import { UnitSettings } from './settings';

const SEQUENCE_CODES = { start: 'PL', pause: 'PA', reset: 'RJ', stopLoop: 'SL' };
const SECRET_CODES: Record<string, string> = { smtp: 'SW', administrator: 'PW' };
export const NO_POINT_COMMAND = "No published command presses a unit's button, or sets its input.";
const REBOOT_TIMEOUT = 90_000;

type Handlers = { [Name in CallName]?: (input: CallInput<Name>) => Promise<CallOutput<Name>> };

/** A unit at the far end of the command protocol, as a `Controller` that any screen can use. */
export class UnitController implements Controller {
	readonly show: LiveShow;
	readonly settings: UnitSettings;
	readonly #feeds: { [Name in keyof Topics]?: Feed<Topics[Name]> };
	#clock: Topics['clock'] | undefined;
	#card: Topics['card'] | undefined;

	constructor(
		readonly client: CommandClient,
		readonly identity: UnitIdentity,
		/** Takes what the V Series protocol has no command for, to a Cuewright that allows it. */
		private readonly tunnel?: Controller & { close(): void }
	) {
		this.show = new LiveShow(client, identity);
		this.settings = new UnitSettings(client, Boolean(identity.cuewright));
		const { sequences, values, display, log } = this.show.view;
		this.#feeds = {
			...{ sequences, values, display, log },
			status: this.show.status,
			settings: this.settings.feed,
			devices: new Feed<Topics['devices']>(() => []),
			clock: new Feed(
				() => this.#clock,
				() => poll(() => this.#readClock(), 900)
			),
			card: new Feed(
				() => this.#card,
				() => void this.#readCard().catch(() => {})
			)
		};
	}

	async call<Name extends CallName>(name: Name, input: CallInput<Name>): Promise<CallOutput<Name>> {
		if (this.tunnel && TUNNEL_CALLS.test(name)) return this.tunnel.call(name, input);
		const handler: Handlers[Name] = this.#handlers[name];
		if (handler) return handler(input);
		throw new InputError('The V Series protocol has no command for this.');
	}

	watch<Name extends keyof Topics>(topic: Name, listener: (value: Topics[Name]) => void) {
		if (this.tunnel && TUNNEL_TOPICS.test(topic)) return this.tunnel.watch(topic, listener);
		const feed: Feed<Topics[Name]> | undefined = this.#feeds[topic];
		return feed?.watch(listener) ?? (() => {});
	}

	async close(): Promise<void> {
		this.tunnel?.close();
		// A unit would drop the session by itself, but only after some seconds.
		this.client.tell(LIVE.close);
		await this.client.close();
	}

	readonly #handlers: Handlers = {
		'sequence.control': ({ sequence, action }) =>
			this.#do(this.#numberOf(sequence) + SEQUENCE_CODES[action]),
		'sequence.jump': ({ sequence, frame }) =>
			this.#do(`${this.#numberOf(sequence)}|${formatLabel(frame, RATES[this.show.rate])}JP`),
		'show.stopAll': async () => {
			for (const { index } of this.show.view.active) await this.#do(`${index + 1}RJ`);
		},
		'show.restart': () => this.#do('XX', REBOOT_TIMEOUT),
		'row.execute': ({ device, event, data }) =>
			this.#do(`${[device || this.identity.model, event, ...data].join('|')}EX`),
		'value.set': async ({ name, value }) => this.#do(this.#commandToSet(name, value)),
		'device.send': ({ device, bytes }) => this.#do(`${device}|${portableLiteral(bytes)}SS`),
		'settings.change': (change) => this.settings.change(change),
		'secret.set': async ({ name, value }) => {
			if (name === 'redundancy') return this.#do(`key|${quoted(value)}CW`);
			const code = SECRET_CODES[name];
			if (!code) throw new InputError('The V Series protocol has no command for this password.');
			await this.#do((/^[!#-{}~]+$/.test(value) ? value : quoted(value)) + code);
		},
		'card.activate': async ({ script }) => {
			if (script !== undefined) await this.#do(`${quoted(script)}SF`, REBOOT_TIMEOUT);
			await this.#readCard();
		},
		'clock.set': async ({ local }) => {
			const [year, month, day, time] = local.split(/[-T]/);
			await this.#do(`${month}/${day}/${year}DA`);
			await this.#do(`${time}TI`);
			await this.#readClock();
		},
		'command.run': async ({ command }) => {
			const reboots = /XX$/.test(command);
			const reply = await (reboots
				? this.client.request(command, { timeout: REBOOT_TIMEOUT })
				: this.client.tellUnsure(command));
			const fault = reply && isErrorReply(reply) ? await this.#lastFault() : '';
			return { reply: decodeUtf8(reply ?? ''), fault };
		}
	};

	async #do(command: string, timeout?: number): Promise<void> {
		await this.client.ask(command, { timeout }).catch(async (error) => {
			const fault = error instanceof Refused ? await this.#lastFault() : '';
			throw fault ? new InputError(fault) : error;
		});
	}

	async #lastFault(): Promise<string> {
		return this.identity.cuewright ? unquote(await askCuewright(this.client, 'why')) : '';
	}

	#commandToSet(name: string, value: string): string {
		const resource = this.show.view.resourceNamed(name);
		const type = resource?.type ?? 'v';
		// The guide shows a Boolean only as 1 or 0.
		const written = /^(true|false|on|off)$/.test(value) ? Number(parseBoolean(value)) : value;
		if (resource && type === 'o' && resource.device <= 0)
			return `${resource.index + 1}${written}OU`;
		if (type === 'v' || this.identity.cuewright) return `${name}|${written}VA`;
		throw new InputError(NO_POINT_COMMAND);
	}

	/** Every unit takes a number, and not every unit takes a name. */
	#numberOf(name: string): string {
		const sequence = this.show.view.sequenceNamed(name);
		return sequence ? String(sequence.index + 1) : name;
	}

	async #readClock(): Promise<void> {
		const [month, day, year] = (await this.client.ask('DA')).split('/');
		const time = await this.client.ask('TI');
		this.#clock = { local: `${year}-${month}-${day}T${time}`, zone: '' };
		this.#feeds.clock?.publish();
	}

	async #readCard(): Promise<void> {
		const script = decodeUtf8(await this.client.ask('SF'));
		const listed =
			this.identity.cuewright && splitFields(await askCuewright(this.client, 'scripts'));
		const paths = listed ? listed.map(unquote) : [script];
		const files = paths.map((path) => ({ path, kind: kindOfFile(path), size: 0, revision: '' }));
		this.#card = { manifest: { script, schedule: '' }, files };
		this.#feeds.card?.publish();
	}
}
