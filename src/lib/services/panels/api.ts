import type { Resources } from '$lib/panels/check';
import type { Panel } from '$lib/panels/model';
import type {
	Call,
	DeviceState,
	NoInput,
	SequenceAction,
	SequenceStatus,
	ValueStatus
} from '$lib/runtime/api';

/** A panel as a kiosk gets it, without its PIN. */
export interface OfferedPanel extends Omit<Panel, 'pin'> {
	path: string;
	revision: string;
	hasPin: boolean;
	/** Whether this connection must still give the PIN. */
	locked: boolean;
}

export interface DeviceHealth {
	name: string;
	state: DeviceState | 'failing';
}

/** What the controller says of one thing that a widget shows. */
export type Reading =
	| { kind: 'value'; text: string; on: boolean; forced: boolean; stale?: true }
	/** Times are in seconds. */
	| { kind: 'sequence'; state: SequenceStatus['state']; elapsed: number; length: number }
	/** `at` is in milliseconds since 1970, and `when` is that on the schedule's wall clock. */
	| { kind: 'next'; sequence: string; at: number; when: string }
	| { kind: 'clock'; text: string; state: 'running' | 'paused' | 'out' }
	/** What is in the middle of a screen. */
	| { kind: 'hint'; text: string }
	| { kind: 'display'; rows: string[] }
	| { kind: 'health'; devices: DeviceHealth[] };

export interface PanelReadings {
	/** The controller's running time, sent each second at least. A gesture must quote a recent one. */
	beat: number;
	/** Whether `readings` replaces all that came before. */
	whole: boolean;
	/** By `readingKey`. `null` when there is no such thing. */
	readings: Record<string, Reading | null>;
}

export const LONGEST_HINT = 1000;

export interface Gesture {
	panel: string;
	revision: string;
	widget: string;
	/** A hold must be kept up with `keep`, or the controller releases it. */
	phase: 'press' | 'keep' | 'release';
	/** For a slider or number; for a toggle, 1 or 0 as the state that is wanted. */
	value?: number;
	/** A hint; or for a game clock, `run`, `pause`, `more` or `less`. */
	text?: string;
	beat: number;
}

declare module '$lib/runtime/controller' {
	interface Calls {
		'panel.operate': Call<Gesture>;
		'panel.unlock': Call<{ panel: string; pin: string }>;
		'panel.lock': Call<{ panel: string }>;
		/** A panel's image, as a data URL. */
		'panel.image': Call<{ path: string }, string>;
		/** These three allow what the published panels do, less the controls behind a PIN. */
		'offered.read': Call<NoInput, { values: ValueStatus[]; sequences: SequenceStatus[] }>;
		'offered.control': Call<{ sequence: string; action: SequenceAction }>;
		'offered.set': Call<{ name: string; value: string }>;
	}
	interface Topics {
		/** The published panels; for an administrator, drafts too. */
		panels: OfferedPanel[];
		'panels.readings': PanelReadings;
		/** For the designer. */
		'panels.resources': Resources;
	}
}
