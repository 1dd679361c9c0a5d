import type { Choice } from '$lib/services/midi/choice';
import { InputError, quote } from '$lib/text/problem';
import type { WorkletSettings } from '../../../../workers/audio/ltc.worklet';
import workletUrl from '../../../../workers/audio/ltc.worklet?worker&url';
import type { ShowWorker } from '../worker';

export const DEFAULT_OUTPUT: Choice = { id: 'default', name: 'System default' };

/** The browser knows its output's latency only once it has played for a moment. */
const LATENCY_SETTLES = 1000;

/** What an audio graph is built with. All that it opens goes into `closers`. */
export interface GraphParts {
	worker: ShowWorker;
	context: AudioContext;
	closers: (() => void)[];
	/** The device has gone. */
	lost(): void;
}

async function addWorklet(
	{ context, worker }: GraphParts,
	name: 'ltc-reader' | 'ltc-writer',
	channel: number,
	options: AudioWorkletNodeOptions
) {
	await context.audioWorklet.addModule(workletUrl);
	const node = new AudioWorkletNode(context, name, {
		channelInterpretation: 'discrete',
		...options
	});
	const { port1, port2 } = new MessageChannel();
	const settings = (): WorkletSettings => ({
		channel,
		latency: 1000 * (context.baseLatency + (context.outputLatency || 0))
	});
	node.port.postMessage(settings(), [port1]);
	worker.attachPort(name, port2);
	return { node, update: () => node.port.postMessage(settings()) };
}

/** `device` is absent for the system's default. */
export async function readLtc(parts: GraphParts, device: Choice | undefined, channel: number) {
	const { node } = await addWorklet(parts, 'ltc-reader', channel, { numberOfOutputs: 0 });
	const stream = await navigator.mediaDevices.getUserMedia({
		audio: {
			deviceId: device && { exact: device.id },
			channelCount: { ideal: Math.max(2, channel) },
			// Each of these would take timecode for noise, and remove it.
			echoCancellation: false,
			noiseSuppression: false,
			autoGainControl: false
		}
	});
	for (const track of stream.getTracks()) {
		parts.closers.push(() => track.stop());
		track.onended = parts.lost;
		checkChannel(track.label, channel, track.getSettings().channelCount ?? channel);
	}
	const source = parts.context.createMediaStreamSource(stream);
	source.connect(node);
	parts.closers.push(() => source.disconnect());
}

export async function writeLtc(parts: GraphParts, device: Choice, channel: number) {
	const { context, closers } = parts;
	if (device.id !== DEFAULT_OUTPUT.id) {
		if (!('setSinkId' in context && typeof context.setSinkId === 'function')) {
			throw new InputError("This browser plays only to the system's default output.");
		}
		await context.setSinkId(device.id);
	}
	const { destination } = context;
	checkChannel(device.name, channel, destination.maxChannelCount);
	destination.channelCount = destination.maxChannelCount;
	destination.channelInterpretation = 'discrete';
	const { node, update } = await addWorklet(parts, 'ltc-writer', channel, {
		numberOfInputs: 0,
		outputChannelCount: [destination.channelCount]
	});
	node.connect(destination);

	let timer = setTimeout(update, LATENCY_SETTLES);
	context.addEventListener('statechange', () => {
		if (context.state === 'running') timer = setTimeout(update, LATENCY_SETTLES);
	});
	context.addEventListener('error', parts.lost);
	closers.push(() => clearTimeout(timer));
}

function checkChannel(device: string, channel: number, count: number): void {
	if (channel <= count) return;
	throw new InputError(`${quote(device)} has no channel ${channel}: the browser offers ${count}.`);
}
