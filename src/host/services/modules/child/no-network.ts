import { Socket as Datagrams } from 'node:dgram';
import dns from 'node:dns';
import { Server, Socket } from 'node:net';

/**
 * Checking a script must move no equipment, yet a module gives its definitions only once it has
 * started. So it starts on a network where nothing ever leaves or answers. This keeps an honest
 * module quiet; it would not hold one that means to get out.
 */
export function cutNetwork(): void {
	function nothing(this: unknown) {
		return this;
	}
	function neverConnects(this: Socket) {
		return Object.assign(this, { connecting: true });
	}
	Object.assign(Socket.prototype, { connect: neverConnects });
	Object.assign(Server.prototype, { listen: nothing });
	const settings = [
		'addMembership',
		'setBroadcast',
		'setMulticastTTL',
		'setMulticastLoopback',
		'setTTL'
	];
	for (const name of ['bind', 'connect', 'send', ...settings])
		Object.assign(Datagrams.prototype, { [name]: nothing });
	Object.assign(dns, { lookup: nothing });
	Object.assign(dns.promises, { lookup: () => new Promise(nothing) });
}
