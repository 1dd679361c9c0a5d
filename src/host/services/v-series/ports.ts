import * as v from 'valibot';
import type { AcceptPeer } from '$lib/v-series/peer';
import { programmerSpec, serveProgrammerPort } from '$lib/v-series/programmer';
import { messageOf } from '$lib/text/problem';
import type { HostContext } from '../../context';
import { openSerialPath } from '../../links/serial';
import { COMMAND_OPTIONS, senderPolicy, type CommandOptions } from './policy';
import type { CommandPort, Listening } from './port';
import { listenTcp } from './tcp';
import { listenUdp } from './udp';

const USUAL_UDP_PORTS = [2637, 2638, 2639];
const MOST_STRANGERS_NAMED = 20;

/** `PW`. The V Series sets no least length, but a short password never opens the network. */
export function changeHostPassword(host: HostContext, password: string): Promise<void> {
	return host.logins.setPassword('administrator', password, { allowShort: !host.lan });
}

/** The ports on which `run` and `serve` take commands. */
export class CommandPorts {
	readonly #host: HostContext;
	readonly #options: CommandOptions;
	readonly #listening: Listening;
	#named: CommandPort[] = [];
	#usual: CommandPort[] = [];

	constructor(host: HostContext, accept: AcceptPeer) {
		this.#host = host;
		this.#options = v.parse(COMMAND_OPTIONS, host.options);
		const policy = senderPolicy(this.#options, host);
		const strangers = new Set<string>();
		this.#listening = {
			address: policy.address,
			accept,
			warn: (text) => host.warn(text),
			admit(sender) {
				const access = policy.accessOf(sender);
				if (access || strangers.has(sender) || strangers.size >= MOST_STRANGERS_NAMED)
					return access;
				strangers.add(sender);
				host.warn(`Commands from ${sender} are ignored: it is not in --allow-commands-from.`);
			}
		};
	}

	/** Opens the ports that the command line names. One that cannot be opened is an error. */
	async openNamed(): Promise<void> {
		const { udp, tcp, programmer, allowCommandsFrom } = this.#options;
		if (allowCommandsFrom.length > 0 && !this.#host.lan) {
			this.#host.warn('Other machines cannot send commands until --host names a network address.');
		}
		for (const port of udp || []) this.#named.push(await listenUdp(port, this.#listening));
		if (tcp !== undefined) this.#named.push(await listenTcp(tcp, this.#listening));
		if (programmer) this.#named.push(await this.#openProgrammer(programmer));
		for (const { name } of this.#named) this.#host.announce(name);
	}

	/** Opens the V Series' own UDP ports, unless others were named. A busy one is only a warning. */
	async openUsual(): Promise<string[]> {
		for (const port of this.#options.udp === undefined ? USUAL_UDP_PORTS : []) {
			await listenUdp(port, this.#listening).then(
				(opened) => this.#usual.push(opened),
				(error) => this.#host.warn(`${messageOf(error)} Choose another with --udp.`)
			);
		}
		return this.#usual.map(({ name }) => name);
	}

	async closeUsual(): Promise<void> {
		await Promise.all(this.#usual.splice(0).map((port) => port.close()));
	}

	async close(): Promise<void> {
		await Promise.all([this.closeUsual(), ...this.#named.splice(0).map((port) => port.close())]);
	}

	async #openProgrammer(path: string): Promise<CommandPort> {
		const baud = this.#options.programmerBaud;
		const port = serveProgrammerPort({
			baud,
			open: (events) => openSerialPath(path, programmerSpec('programmer', baud), events),
			accept: this.#listening.accept,
			lost: (reason, wasOpen) => {
				if (wasOpen) this.#host.warn(`${reason} The programmer port opens again when it is back.`);
			}
		});
		await port.firstTry.catch(async (error) => {
			await port.close();
			throw error;
		});
		return { name: `programmer ${path}`, close: port.close };
	}
}
