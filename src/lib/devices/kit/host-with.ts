import type { DriverHost } from '../contract';

/** The same host, but for the methods given. */
export function hostWith(host: DriverHost, own: Partial<DriverHost>): DriverHost {
	return {
		get frame() {
			return host.frame;
		},
		rate: host.rate,
		get zone() {
			return host.zone;
		},
		get line() {
			return host.line;
		},
		get linkEnding() {
			return host.linkEnding;
		},
		get live() {
			return host.live;
		},
		send: host.send.bind(host),
		sendWake: host.sendWake?.bind(host),
		wakeAt: host.wakeAt.bind(host),
		getVariable: host.getVariable.bind(host),
		setVariable: host.setVariable.bind(host),
		setInput: host.setInput.bind(host),
		message: host.message.bind(host),
		text: host.text.bind(host),
		replied: host.replied.bind(host),
		fault: host.fault.bind(host),
		log: host.log.bind(host),
		reconnect: host.reconnect.bind(host),
		needLink: host.needLink?.bind(host),
		secret: host.secret.bind(host),
		random: host.random.bind(host),
		mediaLength: host.mediaLength?.bind(host),
		timecode: host.timecode?.bind(host),
		...own
	};
}
