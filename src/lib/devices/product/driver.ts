import { toByteString, type ByteString } from '$lib/text/bytes';
import { InputError, quote } from '$lib/text/problem';
import type { Argument, DeviceCommand, Driver, DriverHost } from '../contract';
import type { DeviceSetup } from '../kit/code-driver';
import { perPeer } from '../kit/per-peer';
import { RequestQueue } from '../kit/request-queue';
import { TelnetFilter } from '../kit/telnet';
import { Timers } from '../kit/timers';
import { carriesWholeMessages } from '../link';
import { cellValues } from './command';
import { EchoWatch } from './echo';
import { Inbox } from './inbox';
import { Login } from './login';
import { Outbox, type Exchange } from './outbox';
import { PointSync } from './point-sync';
import type { PointCounts } from './points';
import { createPolling } from './polling';
import type { Program } from './program';
import { DeviceScope } from './scope';
import { refuseSmuggling } from './smuggling';
import { MessageStream } from './stream';

/** Runs a device by its product file. */
export function createProductDriver(
	host: DriverHost,
	program: Program,
	setup: DeviceSetup,
	counts: PointCounts
): Driver {
	const { link } = setup;
	const timers = new Timers(host);
	// It is first, so that a reply which silence ends in the frame of its time-out still counts.
	const streamTimer = timers.create(() => stream.fellSilent());
	const framing = program.framing(link.kind);
	const scope = new DeviceScope(host, program.variables, setup);
	const queue = new RequestQueue<Exchange>(host, timers, { link, gap: program.gap });
	const echo = new EchoWatch(program.echo, framing.byLength !== undefined);
	const datagrams = carriesWholeMessages(link);
	const session = { host, program, framing, scope, queue, echo, datagrams };

	const outbox = new Outbox(session, () => stream.requestSent());
	const points = new PointSync(host, timers, program.points, counts, outbox.request.bind(outbox));
	const inbox = new Inbox(session, outbox, points);
	const stream: MessageStream = new MessageStream(host, streamTimer, framing, inbox, echo);
	const peerStreams = perPeer(() => {
		const silence = timers.create(() => own.fellSilent());
		const own: MessageStream = new MessageStream(host, silence, framing, inbox, echo);
		return own;
	});
	const isText = !datagrams && !framing.byLength && framing.starts.length === 0;
	const filters = new Map<number | undefined, TelnetFilter>();
	const polling = createPolling(host, timers, scope, program.commands, (command, done) =>
		outbox.request(command, cellValues(command, []), { done, background: true, lenient: true })
	);
	const login = new Login(host, timers, scope, program, {
		send: (bytes) => outbox.send(bytes),
		succeeded(rest, answered) {
			// A peer that hangs up after a refusal must not clear `error` with its next greeting.
			if (answered && !inbox.wasRefused) host.replied(0);
			becomeReady();
			stream.receive(rest, false);
		},
		refused: (cause, seconds) => queue.refuseLogin(cause, seconds),
		failed(cause) {
			host.fault('connect', `The login failed. ${cause}`);
			queue.setLink('down');
			host.reconnect('The login failed.');
		}
	});

	/** Whether its polls and points are being kept up. */
	let attending = false;

	function becomeReady(): void {
		queue.setLink('ready');
		if (attending) return;
		attending = true;
		polling.start();
		points.setReady(true);
	}

	function withoutTelnet(bytes: ByteString, peer?: number): ByteString {
		const filter = filters.get(peer) ?? new TelnetFilter(link.kind !== 'serial');
		filters.set(peer, filter);
		// With no end character, a lone FF is more likely a whole message than the start of a command.
		return filter.push(bytes) + (framing.ends.length > 0 || login.active ? '' : filter.take());
	}

	return {
		run(command: DeviceCommand, args: readonly Argument[], done: () => void) {
			const found = program.commands.find((candidate) => candidate.command === command);
			if (!found) throw new InputError(`The device has no command ${quote(command.name)}.`);
			const values = cellValues(found, args);
			refuseSmuggling(found, args, values, session);
			outbox.request(found, values, { done, sets: command.stateOf?.(args) });
		},
		sendRaw: (bytes) => outbox.sendRaw(bytes),
		receive(bytes, peer) {
			const text = isText ? withoutTelnet(toByteString(bytes), peer) : toByteString(bytes);
			queue.heard();
			if (login.active) login.receive(text);
			else (peer === undefined ? stream : peerStreams.of(peer)).receive(text, datagrams);
		},
		peerLeft(peer) {
			peerStreams.of(peer).receive('', true);
			filters.delete(peer);
		},
		isRoutine: (bytes) => outbox.pollingQuietly && !inbox.hasNews(toByteString(bytes)),
		linkChanged(up) {
			stream.linkChanged();
			login.interrupt();
			filters.clear();
			// A new connection is no news from a peer that hangs up after each exchange.
			attending &&= queue.hangsUp;
			if (!attending) {
				polling.stop();
				points.setReady(false);
			}
			if (!up) queue.setLink('down');
			else if (link.kind !== 'tcp') becomeReady();
			else {
				queue.setLink('preparing');
				login.start();
			}
		},
		wake: () => timers.run(),
		setOutput: (index, on) => points.setOutput(index, on),
		flush() {
			points.flush();
			outbox.leaving = undefined;
		},
		cancel: () => queue.cancel(),
		unsettled: () => points.unsettled,
		close() {
			const { write } = program.points;
			if (write) for (const values of points.outstanding()) outbox.sendAtOnce(write, values);
		}
	};
}
