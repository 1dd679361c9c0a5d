import { toByteString, type ByteString } from '$lib/text/bytes';
import { LONGEST_STRING } from '$lib/values/types';
import type { DeviceType, Driver, DriverHost } from './contract';
import { namedMessages } from './kit/code-driver';
import { endingWithLine, Framer, SILENT_FRAMES, withoutLineEnds } from './kit/framing';
import { perPeer } from './kit/per-peer';
import { RequestQueue } from './kit/request-queue';
import { TelnetFilter } from './kit/telnet';
import { Timers } from './kit/timers';
import { carriesWholeMessages, type LinkSpec } from './link';

/** A device with no product file: it takes Message Out, and its messages fire `text` triggers. */
export function plainDevice(link: LinkSpec): DeviceType {
	return {
		link,
		commands: [],
		variables: [],
		...namedMessages([]),
		inputs: 0,
		outputs: 0,
		createDriver: (host) => createPlainDriver(host, link)
	};
}

function createPlainDriver(host: DriverHost, link: LinkSpec): Driver {
	const timers = new Timers(host);
	const queue = new RequestQueue(host, timers, { link });

	function deliver(message: ByteString): void {
		const text = withoutLineEnds(message);
		if (text) host.text(text);
	}

	const readers = perPeer(() => {
		const framer = new Framer(endingWithLine, LONGEST_STRING);
		const silence = timers.create(() => finish());
		const newFilter = () => new TelnetFilter(link.kind !== 'serial');
		let telnet = newFilter();
		const finish = () => deliver(framer.take() + telnet.take());
		return {
			receive(bytes: ByteString) {
				const whole = carriesWholeMessages(link);
				framer.push(whole ? bytes : telnet.push(bytes), deliver);
				if (whole) finish();
				if (framer.pending || telnet.pending) silence.at(host.frame + SILENT_FRAMES);
			},
			// A peer that sends a word and hangs up has finished its message.
			end() {
				finish();
				telnet = newFilter();
			}
		};
	});

	return {
		run: (_command, _args, done) => done(),
		sendRaw(bytes) {
			const send = () => host.send(bytes);
			if (link.kind !== 'tcp' && !host.line) send();
			else queue.add({ name: 'Message Out', timeout: 0, retries: 0, send });
		},
		receive: (bytes, peer) => readers.of(peer).receive(toByteString(bytes)),
		peerLeft: (peer) => readers.of(peer).end(),
		wake: () => timers.run(),
		cancel: () => queue.cancel(),
		linkChanged(up) {
			for (const reader of readers.all()) reader.end();
			queue.setLink(up ? 'ready' : 'down');
		}
	};
}
