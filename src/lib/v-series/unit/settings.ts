import * as v from 'valibot';
import type { Topics } from '$lib/runtime/controller';
import { SETTINGS_SCHEMA, type Settings, type SettingsChange } from '$lib/runtime/settings';
import { decodeUtf8 } from '$lib/text/bytes';
import { InputError, messageOf } from '$lib/text/problem';
import type { CommandClient } from '../client/client';
import { FACTORY_TIME_SERVER, SETTING_COMMANDS } from '../setting-commands';
import { isErrorReply } from '../syntax';
import { Feed, poll } from './feed';

const NETWORK_CODES = ['IP', 'SM', 'GW', 'DH'];

/** A unit's settings, read and written one command at a time. */
export class UnitSettings {
	/** The settings that the unit reported. Any other has its default here, and means nothing. */
	readonly known = new Set<keyof Settings>();
	readonly feed = new Feed<Topics['settings']>(
		() => this.#settings && { settings: this.#settings, secrets: [] },
		() => this.#readUntilRead()
	);
	#settings: Settings | undefined;

	constructor(
		private readonly client: CommandClient,
		private readonly isCuewright: boolean
	) {}

	async read(): Promise<void> {
		const settings = v.parse(SETTINGS_SCHEMA, {});
		for (const { jack, code, key, parse } of SETTING_COMMANDS) {
			const reply = await this.client.tellUnsure(jack + code);
			if (reply === undefined || isErrorReply(reply)) continue;
			try {
				Object.assign(settings, parse(decodeUtf8(reply).trim()));
				this.known.add(key);
			} catch {
				// It is left out, as a setting that the unit lacks is.
			}
		}
		if (this.isCuewright && settings.ntpServer === FACTORY_TIME_SERVER) settings.ntpServer = '';
		this.#settings = settings;
		this.feed.publish();
	}

	#readUntilRead(): () => void {
		const stop: () => void = poll(() => this.read().then(stop), 1000);
		return stop;
	}

	async change(change: SettingsChange): Promise<void> {
		const settings = { ...(this.#settings ?? v.parse(SETTINGS_SCHEMA, {})) };
		const wanted = { ...settings, ...change };
		// A new address may end this connection, so it goes last.
		const last = (code: string) => Number(NETWORK_CODES.includes(code));
		const commands = SETTING_COMMANDS.filter(({ key }) => key in change);
		try {
			for (const command of commands.sort((a, b) => last(a.code) - last(b.code))) {
				const { jack, code, key, title } = command;
				await this.client.ask(command.argument(wanted) + jack + code).catch((error) => {
					throw new InputError(`${title} was not changed. ${messageOf(error)}`);
				});
				Object.assign(settings, { [key]: wanted[key] });
			}
		} finally {
			this.#settings = settings;
			this.feed.publish();
		}
	}
}
