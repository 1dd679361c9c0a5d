import type { MidiDevices } from '$lib/services/midi/api';
import type { FromPage, ToPage } from '$lib/services/midi/bridge';
import { messageOf } from '$lib/text/problem';
import type { PageService } from '../worker';

/** How often the worker is told the page's time, to stamp MIDI timecode by. */
const TICK = 200;

const UNSUPPORTED = 'This browser has no Web MIDI. Use Chrome or Edge, on localhost or HTTPS.';
const REFUSED = "The browser was not allowed to use MIDI. Allow it in this site's settings.";

function connected(ports: Iterable<MIDIPort> = []) {
	return [...ports]
		.filter(({ state }) => state === 'connected')
		.map(({ id, name }) => ({ id, name: name ?? id }));
}

/** Carries MIDI between the worker and the browser, since only a page has Web MIDI. */
export const midiOnPage: PageService = (worker) => {
	const { port1: port, port2 } = new MessageChannel();
	const post = (message: FromPage) => port.postMessage(message);
	let midi: MIDIAccess | undefined;
	let state: Pick<MidiDevices, 'access' | 'fault'> = { access: 'off', fault: '' };
	let listened: string[] = [];
	let ticker: ReturnType<typeof setInterval> | undefined;
	let stopped = false;

	function report(next = state): void {
		state = next;
		const [inputs, outputs] = [connected(midi?.inputs.values()), connected(midi?.outputs.values())];
		post({ type: 'devices', devices: { ...state, inputs, outputs }, now: performance.now() });
	}

	async function request(): Promise<void> {
		if (state.access === 'asking' || midi) return;
		if (!('requestMIDIAccess' in navigator))
			return report({ access: 'failed', fault: UNSUPPORTED });
		report({ access: 'asking', fault: '' });
		try {
			// Show Control and full-frame timecode are System Exclusive messages.
			midi = await navigator.requestMIDIAccess({ sysex: true });
			if (stopped) return;
			midi.onstatechange = () => report();
			ticker = setInterval(() => post({ type: 'tick', now: performance.now() }), TICK);
			report({ access: 'granted', fault: '' });
		} catch (error) {
			const refused = error instanceof Error && /NotAllowed|Security/.test(error.name);
			report({
				access: 'failed',
				fault: refused ? REFUSED : `The browser could not start MIDI: ${messageOf(error)}`
			});
		}
	}

	function listen(ids: string[]): void {
		for (const input of midi?.inputs.values() ?? []) {
			if (ids.includes(input.id)) {
				input.onmidimessage = ({ data, timeStamp: time }) => {
					if (data)
						post({ type: 'message', input: input.id, bytes: data, time, now: performance.now() });
				};
			} else if (listened.includes(input.id)) {
				input.onmidimessage = null;
				void input.close();
			}
		}
		listened = ids;
	}

	port.onmessage = ({ data }: MessageEvent<ToPage>) => {
		if (data.type === 'request') void request();
		else if (data.type === 'listen') listen(stopped ? [] : data.inputs);
		else {
			const output = midi?.outputs.get(data.output);
			if (output?.state !== 'connected') return;
			for (const { bytes, time } of data.messages) output.send(bytes, time);
		}
	};
	worker.attachPort('midi', port2);

	// The port stays open, since a show's last notes are ended as its worker shuts down.
	return () => {
		stopped = true;
		clearInterval(ticker);
		listen([]);
		if (midi) midi.onstatechange = null;
	};
};
