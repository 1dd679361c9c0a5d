// Plays the awkward devices, in a process of their own, and sends their ports to its parent.
import { once } from 'node:events';
import { createServer } from 'node:net';

const LINES = 'position 12345\r\n'.repeat(4000);

async function serve(take) {
	const server = createServer((socket) => take(socket.on('error', () => {})));
	await once(server.listen(0, '127.0.0.1'), 'listening');
	return server.address().port;
}

const flood = await serve(async (socket) => {
	while (socket.writable) await new Promise((sent) => socket.write(LINES, sent));
});
const dead = await serve((socket) => socket.resume());
process.send({ flood, dead });
