import type { Call } from '$lib/runtime/api';
import type { LockState } from '$lib/time/chase/chaser';
import type { RateName } from '$lib/time/rate';
import type { Choice } from '../midi/choice';
import type { TimecodeRouting } from './routing';

export const TRANSPORT_ACTIONS = ['start', 'pause', 'stop'] as const;

export interface TimecodeStatus {
	frames: number;
	rate: RateName;
	running: boolean;
	/** Whether the script makes its own timecode. */
	generates: boolean;
	generator: 'stopped' | 'running' | 'paused';
	/** False after Timecode Stop, `IS` or `DS`. */
	listening: boolean;
	/** While the timecode stands still: each armed sequence, and its clock. */
	armed: { sequence: string; frame: number }[];
	source: TimecodeRouting['source'];
	lock: LockState;
	dropouts: number;
	/** The input's peak in dBFS; `null` when no audio is coming in. */
	level: number | null;
	/** `null` without a signal. `speed` is 1 when the source keeps exact time. */
	incoming: { rate: RateName; rateDiffers: boolean; speed: number; userBits: number | null } | null;
	/** Why timecode is not being sent, though an output is chosen; otherwise ''. */
	outputHeld: string;
}

/** The sound card, as the page that runs the show sees it. */
export interface AudioState {
	/** Empty until the user allows the microphone, without which a browser names no devices. */
	inputs: Choice[];
	outputs: Choice[];
	inputFault: string;
	outputFault: string;
	/** The browser plays and hears nothing until someone clicks the page. */
	heldBack: boolean;
}

declare module '$lib/runtime/controller' {
	interface Calls {
		'timecode.control': Call<{ action: (typeof TRANSPORT_ACTIONS)[number] }>;
		'timecode.set': Call<{ frames: number }>;
		'timecode.clearDropouts': Call;
		/** Only in a browser. Under `cuewright run`, the command line sets the routing. */
		'timecode.wire': Call<Partial<TimecodeRouting>>;
	}
	interface Topics {
		timecode: TimecodeStatus;
		'timecode.wiring': TimecodeRouting;
		'timecode.audio': AudioState;
	}
}
