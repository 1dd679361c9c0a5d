import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import * as cip from '$lib/devices/drivers/logix/cip';
import { TYPES } from '$lib/devices/drivers/logix/tags';

/** A PLC whose every tag is a DINT that changes in each round. It times each round of `tags` reads. */
export async function timedPlc(tags: number) {
	const rounds: number[] = [];
	let [reads, began] = [0, 0];

	function answer(message: string): string {
		const service = message.charCodeAt(0);
		const data = message.slice(2 + 2 * message.charCodeAt(1));
		const head = String.fromCharCode(service | 0x80, 0, 0, 0);
		if (service === cip.SERVICES.routed) return answer(data.slice(4, 4 + cip.numberAt(data, 2, 2)));
		if (service === cip.SERVICES.several)
			return head + cip.joinParts(cip.splitParts(data).map(answer));
		if (reads % tags === 0) began = performance.now();
		if (++reads % tags === 0) rounds.push(performance.now() - began);
		return head + TYPES.DINT + cip.little(reads, 4);
	}

	const server = createServer({ noDelay: true }, (socket) => {
		let pending = '';
		reads = 0;
		socket.on('error', () => {});
		socket.on('data', (bytes) => {
			pending += bytes.toString('latin1');
			for (;;) {
				const end = cip.HEADER + cip.numberAt(pending, 2, 2);
				if (pending.length < end) return;
				const [command, context] = [cip.numberAt(pending, 0, 2), cip.numberAt(pending, 12, 4)];
				const body = pending.slice(cip.HEADER, end);
				const isRequest = command === cip.COMMANDS.request;
				const reply = isRequest ? cip.inItems(answer(cip.fromItems(body))) : body;
				socket.write(cip.encapsulate(command, 1, context, reply), 'latin1');
				pending = pending.slice(end);
			}
		});
	});
	await once(server.unref().listen(0, '127.0.0.1'), 'listening');
	return { port: (server.address() as AddressInfo).port, rounds };
}
