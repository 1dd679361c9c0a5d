import { isIP } from 'node:net';
import { InvalidArgumentError, type Command } from 'commander';
import { quote } from '$lib/text/problem';
import { parsePath, parsePort } from '../../arguments';

function parseBaud(text: string): number {
	if (/^\d{3,7}$/.test(text) && Number(text) >= 300) return Number(text);
	throw new InvalidArgumentError('Give a speed of 300 baud or more, such as 115200.');
}

function addSenders(text: string, senders: string[] = []): string[] {
	const added = text.split(',').map((sender) => sender.trim());
	for (const sender of added) {
		const [, address = '', bits = '0'] = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(sender) ?? [];
		if (isIP(address) && Number(bits) <= (isIP(address) === 4 ? 32 : 128)) continue;
		throw new InvalidArgumentError(
			`${quote(sender)} is not an IP address, or a network such as 192.168.0.0/24.`
		);
	}
	return [...senders, ...added];
}

export function addCommandPortOptions(command: Command): void {
	command
		.option(
			'--udp <n>',
			'take commands on this UDP port; may be repeated (default: 2637, 2638 and 2639)',
			(text, ports: number[] | false = []) => [...new Set([...(ports || []), parsePort(text)])]
		)
		.option('--no-udp', 'take no commands over UDP')
		.option('--tcp <n>', 'take commands on this TCP port', parsePort)
		.option('--programmer <path>', 'take commands on this serial port', parsePath)
		.option('--programmer-baud <n>', "the programmer port's speed (default: 9600)", parseBaud)
		.option(
			'--allow-commands-from <list>',
			'take commands from these other addresses or networks, with commas between',
			addSenders
		)
		.option('--allow-remote-settings', 'let those senders change settings and reboot')
		.option('--allow-remote-uploads', 'let those senders send and fetch the card');
}
