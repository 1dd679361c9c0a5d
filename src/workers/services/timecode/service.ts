import * as v from 'valibot';
import { whenChanged } from '$lib/runtime/service';
import { midiBridgeOf } from '$lib/services/midi/bridge-of';
import { connectMtc } from '$lib/services/midi/mtc';
import type { AudioState } from '$lib/services/timecode/api';
import { ltcCue, timecodeService } from '$lib/services/timecode/service';
import { Follower } from '$lib/services/timecode/follower';
import { DEFAULT_ROUTING, ROUTING_SCHEMA } from '$lib/services/timecode/routing';
import { ForeignClock } from '$lib/time/foreign-clock';
import type { Playhead } from '$lib/time/playhead';
import type { CreateWorkerService } from '../../context';

/** Timecode in a browser. The page only sets the audio worklets up; they then talk straight to this. */
export const timecodeInWorker: CreateWorkerService = (core, worker) => {
	const stored = core.documents.open('timecode', ROUTING_SCHEMA, { scope: 'controller' });
	const follower = new Follower(core);
	let routing = DEFAULT_ROUTING;
	let audio: AudioState = {
		inputs: [],
		outputs: [],
		inputFault: '',
		outputFault: '',
		heldBack: false
	};
	let sendLtc: ((playhead: Playhead | undefined) => void) | undefined;
	const mtc = connectMtc(midiBridgeOf(core), follower, () => routing);

	worker.onPort('ltc-reader', (port) => {
		const hear = follower.openLtc();
		port.onmessage = (event) => routing.source === 'ltc' && hear(event.data);
	});

	worker.onPort('ltc-writer', (port) => {
		const audioClock = new ForeignClock();
		const send = (playhead: Playhead | undefined) =>
			port.postMessage(
				playhead && ltcCue(core, routing, playhead, audioClock.toTheirs(playhead.time))
			);
		port.onmessage = (event: MessageEvent<number>) => {
			audioClock.note(event.data, core.platform.clock.now());
			sendLtc = send;
		};
	});

	worker.onPort('audio-state', (port) => {
		port.onmessage = ({ data }: MessageEvent<AudioState>) => {
			for (const fault of ['inputFault', 'outputFault'] as const) {
				if (data[fault] && data[fault] !== audio[fault])
					core.log.system('error', data[fault], 'timecode');
			}
			audio = data;
		};
	});

	const service = timecodeService(core, follower, {
		routing: () => routing,
		send(playhead) {
			if (routing.ltcOutput) sendLtc?.(playhead);
			mtc.send(playhead);
		}
	});

	return {
		...service,
		async start() {
			routing = (await stored.read()) ?? DEFAULT_ROUTING;
			mtc.rewire();
		},
		calls: {
			...service.calls,
			'timecode.wire': {
				role: 'administrator',
				input: v.partial(ROUTING_SCHEMA),
				run(change) {
					routing = v.parse(ROUTING_SCHEMA, { ...routing, ...change });
					stored.write(routing);
					mtc.rewire();
				}
			}
		},
		topics: {
			...service.topics,
			'timecode.wiring': { role: 'administrator', open: () => whenChanged(() => routing) },
			'timecode.audio': { role: 'administrator', open: () => whenChanged(() => audio) }
		}
	};
};
