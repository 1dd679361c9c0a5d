import type { FileKind, Manifest } from '$lib/card/card';
import type { CardProblem } from '$lib/card/check';
import type { SimulatorMode } from '$lib/devices/contract';
import type { LinkSpec } from '$lib/devices/link';
import type { Note } from '$lib/engine/effects';
import type { ControllerModel } from '$lib/script/controllers';
import type { Row } from '$lib/script/model';
import type { ScriptPatch } from '$lib/script/patch';
import type { ByteString } from '$lib/text/bytes';
import type { RateName } from '$lib/time/rate';
import type { ValueType } from '$lib/values/types';
import type { Settings, SettingsChange } from './settings';

// The calls and topics of every controller. All need an administrator, but for the `status` topic.
// Resources go by name, and values as a user writes them: `on`, `1.5`, `"Hello\r"`.

export interface Call<Input = NoInput, Output = void> {
	input: Input;
	output: Output;
}
export type NoInput = Record<string, never>;

export type Mode = 'simulated' | 'live';
export type SequenceAction = 'start' | 'pause' | 'reset' | 'stopLoop';

export interface CoreCalls {
	/**
	 * Applies an edit to the running show, without storing it. `base` is the `revision` that the patch
	 * is against, the `fingerprint` of the file that was loaded, or `null` for a whole script.
	 * `stale` asks for the whole script; with `problems`,
	 * the last good version is still running.
	 */
	'script.apply': Call<
		{ base: number | string | null; patch: ScriptPatch },
		{ revision: number; result: 'applied' | 'stale' | 'problems' }
	>;
	/** The running script, as `.ami` text. */
	'script.read': Call<NoInput, string>;
	'show.setMode': Call<{ mode: Mode }>;
	/** Resets every sequence, ends pulses, drops queued commands and puts outputs in their safe state. */
	'show.stopAll': Call;
	/** Stop All, and no more frames until `show.restart`. */
	'show.halt': Call;
	/** Starts again from frame 0, as after a power cycle. */
	'show.restart': Call;
	'sequence.control': Call<{ sequence: string; action: SequenceAction }>;
	/** Moves a sequence's clock, running nothing on the way. A stopped sequence is left paused there. */
	'sequence.jump': Call<{ sequence: string; frame: number }>;
	/** Runs one event now. */
	'row.execute': Call<Pick<Row, 'device' | 'event' | 'data'>>;
	/** Sets an input, button, output, variable or list element. */
	'value.set': Call<{ name: string; value: string }>;
	/** Holds a value whatever the script or the wire says; `null` releases it. */
	'value.force': Call<{ name: string; value: string | null }>;
	'value.releaseAll': Call;
	/** An expression's value now, as that sequence sees it; or why it has none. */
	'expression.read': Call<{ text: string; sequence: string }, { value: string; fault: string }>;
	'device.send': Call<{ device: string; bytes: ByteString }>;
	/** Acts as if the device had sent these bytes. */
	'device.inject': Call<{ device: string; bytes: ByteString }>;
	'device.simulate': Call<{ device: string; mode: SimulatorMode }>;
	'settings.change': Call<SettingsChange>;
	/** Stores a password, which no call gives back; '' removes it. A device's is `Device.name`. */
	'secret.set': Call<{ name: string; value: string }>;
	/** Gives a renamed device the passwords of its old name, where it has none of its own. */
	'secret.copy': Call<{ from: string; to: string }>;
	'card.read': Call<{ path: string }, { bytes: ByteString; revision: string } | null>;
	/** `bytes: null` deletes. Refused unless `revision` is the file's own; '' for a new file. With `merge`, a schedule's entries are merged instead where they can be. */
	'card.write': Call<
		{ path: string; bytes: ByteString | null; revision: string; merge?: boolean },
		{ revision: string }
	>;
	/** Checks a whole card, switches to it atomically and starts it; or returns why not. What has changed here since the sender fetched or sent the card is kept. */
	'card.replace': Call<{ files: Record<string, ByteString> }, { problems: CardProblem[] }>;
	/** A new active script starts from frame 0. */
	'card.activate': Call<Partial<Manifest>>;
}

export interface CoreTopics {
	status: Status;
	/** All of them at first and after a load (`whole`), then only those that changed. */
	sequences: Changes<SequenceStatus>;
	values: Changes<ValueStatus>;
	/** Eight rows of forty characters. */
	display: string[];
	devices: DeviceStatus[];
	/** What each lighting device is sending: 512 bytes for each universe that is in use. */
	levels: { device: string; universe: number; levels: ByteString }[];
	/** The recent entries at first, then each new batch. */
	log: LogEntry[];
	settings: { settings: Settings; secrets: string[] };
	card: {
		manifest: Manifest;
		files: { path: string; kind: FileKind; size: number; revision: string }[];
	};
}

export interface Changes<Item> {
	whole: boolean;
	items: Item[];
}

export type { CardProblem };

export interface Status {
	state: 'booting' | 'running' | 'standby' | 'halted';
	mode: Mode;
	platform: 'browser' | 'host' | 'simulation' | 'unit';
	script: { name: string; path: string; controller: ControllerModel; rate: RateName; zone: string };
	/** Why the newest script is not the one running; '' when it is. */
	scriptFault: string;
	/** Why something could not be stored; '' when all is well. */
	storageFault: string;
	/** The controller's clock, in whole seconds since 1970. */
	time: number;
	running: number;
	forced: number;
	devicesOffline: number;
	/** How many alerts are open. A unit has none to report. */
	alerts?: number;
	/** How many devices are offline, stale or at fault, less those that are meant to be off. */
	devicesUnwell?: number;
	/** How late frames have left over the last ten seconds, in milliseconds. */
	lateness: { median: number; p99: number; max: number; lateFrames: number };
}

export interface SequenceStatus {
	/** Its place in the script, from 0. */
	index: number;
	name: string;
	state: 'stopped' | 'running' | 'paused' | 'armed';
	/** Its clock. */
	frame: number;
	/** The time of its last row. */
	length: number;
	/** The index of the row last run, or -1. */
	row: number;
	/** While a Call or a Wait Until holds that row: what for. */
	waiting?: string;
}

export interface ValueStatus {
	/** `outDoors`, `Projector.LampHours` or `scores[3]`. */
	name: string;
	kind: 'variable' | 'input' | 'button' | 'output';
	/** The device that it belongs to; '' for user variables and the controller's own points. */
	device: string;
	type: ValueType;
	/** Points are `on` or `off`. */
	value: string;
	forced: boolean;
	/** Its device is out of touch, so this is only the last that was heard. */
	stale?: true;
}

/**
 * `unconfirmed`: messages leave, but nothing shows that they arrive. `stale`: it has stopped
 * answering on a link that is open. `fault`: it answers, and says that something is wrong.
 */
export const DEVICE_STATES = [
	'simulated',
	'connecting',
	'online',
	'offline',
	'unconfirmed',
	'stale',
	'fault'
] as const;
export type DeviceState = (typeof DEVICE_STATES)[number];

export interface DeviceStatus {
	name: string;
	link: LinkSpec;
	state: DeviceState;
	/** Why it is not online. */
	reason: string;
	/** Whether its last exchange failed. */
	failing: boolean;
	lastError: string;
	/** Milliseconds, to the frame; `null` before any reply. */
	replyTime: number | null;
	sent: number;
	received: number;
	lineErrors: number;
	simulator: { mode: SimulatorMode; state: Record<string, string> } | null;
}

export interface LogEntry extends Note {
	/** Counts up. */
	id: number;
	frame: number;
	/** The controller's clock, in milliseconds since 1970. */
	time: number;
	/** It was kept from before the controller last booted. */
	earlier?: boolean;
}
