import { findChoice, type Choice } from '$lib/services/midi/choice';
import type { AudioState } from '$lib/services/timecode/api';
import { DEFAULT_ROUTING } from '$lib/services/timecode/routing';
import { InputError, quote } from '$lib/text/problem';
import type { PageService } from '../worker';
import { toast } from '$lib/ui/kit/toast.svelte';
import { DEFAULT_OUTPUT, readLtc, writeLtc } from './audio-graph';
import { AudioPath } from './audio-path';

/** Other names for devices that are listed anyway. */
const ALIASES = ['', 'default', 'communications'];

async function listDevices(kind: MediaDeviceKind): Promise<Choice[]> {
	const all = isSecureContext ? await navigator.mediaDevices.enumerateDevices() : [];
	return all
		.filter((device) => device.kind === kind && !ALIASES.includes(device.deviceId))
		.map(({ deviceId, label }) => ({ id: deviceId, name: label }));
}

/** Never another device in its place: timecode through the house speakers is very loud. */
async function pluggedIn(choice: Choice, kind: MediaDeviceKind): Promise<Choice> {
	const present = await listDevices(kind);
	// Until the microphone is allowed, no device is listed, but the id may still be good.
	const found = present.length === 0 ? choice : findChoice(choice, present);
	if (found) return found;
	throw new InputError(`${quote(choice.name)} is not plugged in.`);
}

/** Keeps the sound card's input and output as the timecode routing asks. */
export const timecodeOnPage: PageService = (worker) => {
	const { port1: toWorker, port2 } = new MessageChannel();
	const listeners = new AbortController();
	const { signal } = listeners;
	const input = new AudioPath('LTC input', worker, report);
	const output = new AudioPath('LTC output', worker, report);
	let routing = DEFAULT_ROUTING;
	let permission = '';
	let wasHeldBack = false;

	async function report(): Promise<void> {
		const [inputs, outputs] = await Promise.all([
			listDevices('audioinput'),
			listDevices('audiooutput')
		]);
		const heldBack = input.heldBack || output.heldBack;
		if (heldBack && !wasHeldBack) toast('Click anywhere to start timecode audio.', 'warn');
		wasHeldBack = heldBack;
		const state: AudioState = {
			inputs,
			outputs,
			heldBack,
			inputFault: input.fault,
			outputFault: output.fault
		};
		toWorker.postMessage(state);
	}

	function rewire(): void {
		const { source, ltcInput, inputChannel, ltcOutput, outputChannel } = routing;
		const blocked = permission === 'denied';
		input.want(
			source === 'ltc' ? JSON.stringify([ltcInput, inputChannel, blocked]) : '',
			async (parts) =>
				readLtc(parts, ltcInput ? await pluggedIn(ltcInput, 'audioinput') : undefined, inputChannel)
		);
		output.want(
			ltcOutput ? JSON.stringify([ltcOutput, outputChannel, blocked]) : '',
			async (parts) => {
				const chosen = ltcOutput && ltcOutput.id !== DEFAULT_OUTPUT.id;
				await writeLtc(
					parts,
					chosen ? await pluggedIn(ltcOutput, 'audiooutput') : DEFAULT_OUTPUT,
					outputChannel
				);
			}
		);
	}

	async function watchPermission(): Promise<void> {
		const status = await navigator.permissions.query({ name: 'microphone' });
		const changed = () => {
			permission = status.state;
			rewire();
			void report();
		};
		status.addEventListener('change', changed, { signal });
		changed();
	}

	worker.attachPort('audio-state', port2);
	for (const type of ['pointerup', 'keydown']) {
		addEventListener(type, () => [input, output].forEach((path) => path.resume()), {
			signal,
			capture: true
		});
	}
	navigator.mediaDevices?.addEventListener('devicechange', report, { signal });
	// Not every browser can be asked about the microphone.
	watchPermission().catch(report);
	const stopWatching = worker.controller.watch('timecode.wiring', (latest) => {
		routing = latest;
		rewire();
	});

	return () => {
		listeners.abort();
		stopWatching();
		routing = DEFAULT_ROUTING;
		rewire();
	};
};
