import { ROLES, type Role } from '$lib/runtime/controller';
import type { SettingsChange } from '$lib/runtime/settings';
import { decodeUtf8, encodeUtf8, type ByteString } from '$lib/text/bytes';
import { nameKey } from '$lib/text/names';
import { InputError, quote } from '$lib/text/problem';
import { parseBoolean } from '$lib/values/parse';
import type { PageWorld } from '$lib/webscript/render';
import type { Global } from '$lib/webscript/syntax';
import { peerAddress } from '../../access/origin';
import { HttpError } from '../http';
import type { Exchange } from '../web-context';
import {
	ntpJackChange,
	settingsEntries,
	shiftToDate,
	shiftToTime,
	statusEntries
} from './page-settings';
import { ShowAccess, textOfValue } from './show-access';

type Name = Parameters<PageWorld['call']>[0];

/** Ends the page, and sends the browser to another of the card's. */
export class Redirect extends Error {}
/** Ends the page, and shows the login form in its place. */
export class LoginNeeded extends Error {}

const levelOf = (role: Role | undefined) => (role ? ROLES.indexOf(role) + 1 : 0);

/** What one request's page can reach. A page has no rights of its own: it acts as its visitor. */
export class PageVisit implements PageWorld {
	readonly posted: boolean;
	#role: Role | undefined;
	#access: ShowAccess | undefined;
	#entries: Promise<Map<string, string>> | undefined;

	constructor(
		private readonly exchange: Exchange,
		private readonly form: URLSearchParams | undefined,
		/** The host's own view of the show, which knows the administrator's user name. */
		private readonly card: ShowAccess
	) {
		this.posted = form !== undefined;
		this.#role = exchange.gate.roleOf(exchange.request);
	}

	close(): void {
		this.#access?.close();
		this.#access = undefined;
	}

	async read(name: Global, bytes: ByteString): Promise<ByteString | undefined> {
		const index = decodeUtf8(bytes);
		if (name === '$_ENV') return this.#variable(index);
		const text =
			name === '$_POST'
				? this.form?.get(index)
				: (await (this.#entries ??= this.#serverEntries())).get(nameKey(index));
		return typeof text === 'string' ? encodeUtf8(text) : undefined;
	}

	async call(name: Name, [first = '', second = '']: ByteString[]): Promise<ByteString | void> {
		const text = decodeUtf8(first);
		const functions: Record<Name, () => Promise<ByteString | void> | void> = {
			requirelogin: () => this.#requireLevel(text),
			login: async () => ((await this.logIn(text, decodeUtf8(second))) ? '1' : ''),
			logout: () => this.exchange.gate.logOut(this.exchange.response).then(() => this.#become()),
			redirect: () => Promise.reject(new Redirect(text)),
			sequencestate: async () => (await this.#show().sequence(text)).state,
			startsequence: () => this.#show().control(text, 'start'),
			pausesequence: () => this.#show().control(text, 'pause'),
			resetsequence: () => this.#show().control(text, 'reset'),
			stoploop: () => this.#show().control(text, 'stopLoop'),
			setvariable: () => this.#show().set(text, second),
			setoutput: () => this.#show().set(text.replace(/^\d+$/, 'output$&'), second || 'off'),
			setcustauth: () => this.#setOperator(text, decodeUtf8(second)),
			settime: async () => this.#moveClock(shiftToTime(await this.#show().status(), text)),
			setdate: async () => this.#moveClock(shiftToDate(await this.#show().status(), text)),
			setzone: () => this.#change({ zone: text }),
			setunitname: () => this.#change({ unitName: text }),
			setntpjack: () => this.#change(ntpJackChange(text)),
			setntpserver: () => this.#change({ ntpServer: text }),
			sethttppage: () => this.#change({ httpPage: text })
		};
		if (name.startsWith('set')) this.#entries = undefined;
		return functions[name]();
	}

	async logIn(user: string, password: string): Promise<boolean> {
		const { userName } = (await this.card.present('settings')).settings;
		const name = nameKey(user) === nameKey(userName) ? 'administrator' : user;
		const role = await this.exchange.gate.logIn(this.exchange.response, name, password);
		if (role) this.#become(role);
		return role !== undefined;
	}

	#become(role?: Role): void {
		this.close();
		this.#role = role;
		this.#entries = undefined;
	}

	#requireLevel(text: string): void {
		const level = ROLES.findIndex((role) => role === nameKey(text)) + 1 || Number(text || NaN);
		if (![0, 1, 2, 3].includes(level)) {
			throw new InputError(`${quote(text)} is not a level. Use 0, 1, 2 or 3.`);
		}
		if (levelOf(this.#role) >= level) return;
		throw new LoginNeeded(`This page needs the ${ROLES[level - 1]} login.`);
	}

	#show(needed: Role = 'operator'): ShowAccess {
		this.#requireLevel(needed);
		const role = this.#role ?? 'operator';
		const name = `web page at ${peerAddress(this.exchange.request)}`;
		return (this.#access ??= new ShowAccess(this.exchange.show, { role, name }));
	}

	async #variable(index: string): Promise<ByteString | undefined> {
		if (!this.#role) return undefined;
		const found = await this.#show().findValue(index);
		if (found?.type === 'boolean') return parseBoolean(found.value) ? '1' : '0';
		return found && textOfValue(found);
	}

	async #serverEntries(): Promise<Map<string, string>> {
		const role = this.#role;
		const settings = role === 'administrator' && (await this.#show().present('settings')).settings;
		return new Map(
			Object.entries({
				level: String(levelOf(role)),
				user: role ?? '',
				...(role && statusEntries(await this.#show().status())),
				...(settings && settingsEntries(settings, this.exchange.host.logins.operatorName))
			})
		);
	}

	#change(change: SettingsChange): Promise<void> {
		const show = this.#show('administrator');
		return show.act(show.connection.call('settings.change', change));
	}

	async #moveClock(milliseconds: number): Promise<void> {
		const { settings } = await this.#show('administrator').present('settings');
		await this.#change({ clockOffset: settings.clockOffset + milliseconds });
	}

	/** An empty password is what a form sends back for `custpass`, so it changes nothing. */
	async #setOperator(name: string, password: string): Promise<void> {
		this.#requireLevel('administrator');
		const { logins } = this.exchange.host;
		if (password !== '') return logins.setOperator(name, password);
		if (name !== logins.operatorName)
			throw new HttpError(400, 'Give the password with a new name.');
	}
}
