import { InvalidArgumentError } from 'commander';
import { CONTROLLERS, serialPortNumber } from '$lib/script/controllers';
import { quote } from '$lib/text/problem';

/** The options that `serve` and `run` share. Services add more. */
export interface HostOptions extends Record<string, unknown> {
	port?: number;
	host: string;
	state?: string;
	allowHost?: string[];
	requireLogin?: boolean;
	pageScripts?: boolean;
	cert?: string;
	key?: string;
	/** Only for `run`: a path for each of the script's serial ports. */
	serial?: Map<string, string>;
}

export const DEFAULT_PORTS = { serve: 8740, run: 8741 };

/** A mistake in the command line that shows only once the command has begun. */
export class CallError extends Error {}

export function parsePort(text: string): number {
	if (/^\d{1,5}$/.test(text) && Number(text) <= 65535) return Number(text);
	throw new InvalidArgumentError('A port is a whole number from 0 to 65535.');
}

export function parseHostName(text: string): string {
	const name = text.toLowerCase().replace(/^\[(.*)\]$/, '$1');
	if (/^([\w.-]+|[\da-f.]*:[\da-f.]*:[\da-f:.]*(%\w+)?)$/.test(name)) return name;
	throw new InvalidArgumentError('Give an IP address or a host name, with no port.');
}

export function parsePath(text: string): string {
	if (text.trim() !== '') return text;
	throw new InvalidArgumentError('The path is empty.');
}

export function addSerialPath(text: string, paths = new Map<string, string>()) {
	const [, name = '', path] = /^([^=]*)=(.+)$/.exec(text) ?? [];
	const number = serialPortNumber(name);
	const most = CONTROLLERS.V16Pro.serialPorts;
	if (!path || !number || number > most) {
		throw new InvalidArgumentError(
			`Write it as serial1=/dev/ttyUSB0, with a port from 1 to ${most}.`
		);
	}
	const port = `serial${number}`;
	if (paths.has(port)) throw new InvalidArgumentError(`${port} already has a path.`);
	if ([...paths.values()].includes(path)) {
		throw new InvalidArgumentError(`${quote(path)} is already given to another port.`);
	}
	return paths.set(port, path);
}
