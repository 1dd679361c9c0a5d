import { onTestFinished } from 'vitest';
import { folderWith, startHost } from '../support/cli.js';
import { COMMANDS_SCRIPT } from '../support/command-bench';
import { portOf, tcpCommands } from '../support/command-ports';

/** `cuewright run` on a card folder, with free command ports and a TCP client. */
export async function running(args = [], card = folderWith({ 'show.ami': COMMANDS_SCRIPT })) {
	const host = await startHost(['run', card, '--port', '0', '--udp', '0', '--tcp', '0', ...args]);
	onTestFinished(() => host.stop());
	const [udp, tcp] = [portOf(host, 'udp'), portOf(host, 'tcp')];
	return { host, card, udp, tcp, client: await tcpCommands(tcp) };
}
