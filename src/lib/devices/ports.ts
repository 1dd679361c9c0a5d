import { CONTROLLERS, serialPortNumber, type ControllerModel } from '$lib/script/controllers';
import type { Device } from '$lib/script/model';
import { InputError, quote } from '$lib/text/problem';
import type { LinkSpec, SerialLinkSpec } from './link';

export type LinkKind = LinkSpec['kind'];

export const LINK_NAMES: Record<LinkKind, string> = {
	serial: 'Serial',
	udp: 'UDP',
	tcp: 'TCP',
	tcpServer: 'TCP server',
	http: 'HTTP',
	screen: 'Screen',
	group: 'Group',
	module: 'Companion module',
	midi: 'MIDI'
};

export type LinkField =
	'baud' | 'dataBits' | 'parity' | 'stopBits' | 'host' | 'remotePort' | 'localPort';
export type LinkFields = Record<LinkField, string>;

const KINDS: [RegExp, LinkKind][] = [
	[/^(serial\d*|s?port\d+|rs(232|422|485)|usb)$/, 'serial'],
	[/^udp$/, 'udp'],
	[/^(tcp(client|telnet)?|telnet)$/, 'tcp'],
	[/^tcpserver$/, 'tcpServer'],
	[/^https?$/, 'http'],
	[/^screen$/, 'screen'],
	[/^group$/, 'group'],
	[/^midi\d{0,2}$/, 'midi']
];

const portKey = (port: string) => port.toLowerCase().replace(/[\s_/-]/g, '');

/** The kind of link that a port's name or type stands for. */
export function linkKindOf(port: string): LinkKind | undefined {
	return KINDS.find(([pattern]) => pattern.test(portKey(port)))?.[1];
}

function wholeNumber(text: string, what: string, min: number, max: number): number {
	const value = /^\d+$/.test(text) ? Number(text) : NaN;
	if (value >= min && value <= max) return value;
	throw new InputError(`${what} must be a whole number from ${min} to ${max}, not ${quote(text)}.`);
}

/** Each reads one setting of a link, or throws an `InputError`. */
export const READ_LINK_FIELD = {
	baud: (text: string) => wholeNumber(text, 'The baud rate', 50, 4_000_000),
	dataBits(text: string): SerialLinkSpec['dataBits'] {
		if (text === '7' || text === '8') return text === '7' ? 7 : 8;
		const why = text === '9' ? ' Computer serial ports cannot send a ninth bit.' : '';
		throw new InputError(`The data bits must be 7 or 8, not ${quote(text)}.${why}`);
	},
	parity(text: string): SerialLinkSpec['parity'] {
		const word = text.toLowerCase();
		const found = (['none', 'even', 'odd'] as const).find((p) => p === word || p[0] === word);
		if (found) return found;
		throw new InputError(`The parity must be none, even or odd, not ${quote(text)}.`);
	},
	stopBits(text: string): SerialLinkSpec['stopBits'] {
		if (text === '1' || text === '2') return text === '1' ? 1 : 2;
		throw new InputError(`The stop bits must be 1 or 2, not ${quote(text)}.`);
	},
	host(text: string): string {
		const octets = /^[\d.]+$/.test(text) ? text.split('.') : undefined;
		const valid = octets
			? octets.length === 4 && octets.every((octet) => octet !== '' && Number(octet) < 256)
			: /^(?:[\w.-]{1,253}|[\da-f]*:[\da-f]*:[\da-f:.]*(?:%\w+)?)$/i.test(text);
		// Some resolvers would read 010 as octal.
		if (valid) return octets?.map(Number).join('.') ?? text;
		throw new InputError(`The host ${quote(text)} is not an IP address or a host name.`);
	},
	remotePort: (text: string) => wholeNumber(text, 'The remotePort', 1, 65535),
	localPort: (text: string) => wholeNumber(text, 'The localPort', 1, 65535)
} satisfies Record<LinkField, (text: string) => unknown>;

/** Where a device is. What it does not say comes from `defaults`, and then from 9600 8N1. */
export function resolveLink(
	device: Device,
	kind: LinkKind,
	defaults: Partial<LinkFields>,
	controller: ControllerModel
): LinkSpec {
	const read = READ_LINK_FIELD;
	const given = (field: LinkField) => device[field].trim() || defaults[field] || '';
	const needed = (field: LinkField) => {
		if (given(field)) return given(field);
		throw new InputError(`A ${LINK_NAMES[kind]} device needs a ${field}.`);
	};
	const host = () => read.host(needed('host'));

	switch (kind) {
		case 'serial':
			return {
				kind,
				port: serialPort(device.port, controller),
				baud: read.baud(given('baud') || '9600'),
				dataBits: read.dataBits(given('dataBits') || '8'),
				parity: read.parity(given('parity') || 'none'),
				stopBits: read.stopBits(given('stopBits') || '1')
			};
		case 'udp':
			return {
				kind,
				host: host(),
				remotePort: read.remotePort(
					given('remotePort') || given('localPort') || needed('remotePort')
				),
				...(given('localPort') && { localPort: read.localPort(given('localPort')) })
			};
		case 'tcp':
			return { kind, host: host(), remotePort: read.remotePort(needed('remotePort')) };
		case 'tcpServer':
			return { kind, localPort: read.localPort(needed('localPort')) };
		case 'http': {
			const tls = portKey(device.port) === 'https';
			const usual = tls ? '443' : defaults.remotePort || '80';
			const remotePort = read.remotePort(device.remotePort.trim() || usual);
			return { kind, host: host(), remotePort, ...(tls && { tls }) };
		}
		case 'module':
			return { kind, module: device.module, name: device.name };
		case 'group':
			return { kind, members: [], gap: 0 };
		case 'screen':
			return { kind, name: device.name };
		case 'midi':
			return { kind, port: `midi${Number(/\d+$/.exec(device.port)?.[0] ?? 1)}` };
	}
}

function serialPort(port: string, controller: ControllerModel): string {
	const number = serialPortNumber(port) ?? (/^serial\d/i.test(port) ? 0 : 1);
	const count = CONTROLLERS[controller].serialPorts;
	if (number >= 1 && number <= count) return `serial${number}`;
	throw new InputError(
		`A ${controller} has no port ${quote(port)}: its serial ports are serial1 to serial${count}.`
	);
}
