import type { ByteString } from '$lib/text/bytes';
import type { Problem } from '$lib/text/problem';
import type { Parameter } from '$lib/values/parameter';
import type { TimeContext, TypedValue, Value, ValueType } from '$lib/values/types';
import type { Line } from './line';
import type { LinkSpec } from './link';

// All that the engine knows of a device. Drivers and simulators are as pure as the engine: they
// count frames, and reach the world only through what they are handed.

/** One device of a script, with its product file and settings resolved. */
export interface DeviceType {
	link: LinkSpec;
	/** Devices with the same one share a wire, and take turns on it. A serial port's name is one already. */
	line?: string;
	/** Its USB adapter takes bytes as fast as they come, whatever the baud rate. */
	ignoresBaud?: boolean;
	/** Where `host.sendWake` sends. */
	wakeLink?: LinkSpec;
	/** Variations share a name; a row takes the first whose `check` passes. */
	commands: readonly DeviceCommand[];
	variables: readonly DeviceVariable[];
	/** What the editor offers for a trigger's `message`. */
	messages: readonly string[];
	/** A test of the names given to `host.message`; nothing if no such message can come. */
	matchMessage(message: string): ((received: string) => boolean) | undefined;
	/** What is allowed in a trigger's `message`, but may not work. */
	doubtMessage?(message: string): string | undefined;
	/** How many points it adds to the script's I/O lists. */
	inputs: number;
	outputs: number;
	createDriver(host: DriverHost): Driver;
	/** Absent when the device has nothing to say: simulated, it takes messages in silence. */
	createSimulator?(host: SimulatorHost): Simulator;
}

export interface ResolvedDevice {
	/** Absent when the problems are too bad to tell what the device is. */
	type?: DeviceType;
	problems: Problem[];
}

/** The text of a product file by its name, from the script, the card or the library. */
export type FindProduct = (name: string) => string | undefined;

export interface DeviceCommand {
	name: string;
	/** Another name that a row may use. It wins over any command's `name`. */
	id?: string;
	variation: string;
	help: string;
	parameters: readonly Parameter[];
	/** It sets a state that lasts, such as a level or an input, so sending it again is harmless. */
	lasting?: boolean;
	/** Names the state that these cells set, such as `route 2`. Commands that set the same one agree. */
	stateOf?(args: readonly Argument[]): string;
	/** What is wrong with a row's Data cells. The value of a variable is not known yet: use its type. */
	check(args: readonly Argument[]): ArgumentFault[];
	/** As `check`, for what is only worth a warning. */
	doubt?(args: readonly Argument[]): ArgumentFault[];
	/** For cells such as `level=n`: the end of the cell that may be a variable or an expression, or ''. */
	valueIn?(cell: string): string;
}

/** A Data cell: its text, and the variable's type and value if it names one. '' is an empty cell. */
export interface Argument {
	text: string;
	variable?: TypedValue;
}

export interface ArgumentFault {
	/** Of the Data cell, from 0. */
	index: number;
	message: string;
}

export interface DeviceVariable {
	name: string;
	type: ValueType;
	initial: Value;
	help: string;
	/** The device has a fault while this holds one of `when`, or none of `unless`. */
	fault?: { when: readonly string[]; unless: readonly string[] };
}

export type LogLevel = 'info' | 'warning' | 'error';

/** The kinds of device error that Live Mode reports. */
export type DeviceFaultKind = 'timeout' | 'connect' | 'invalid' | 'refused' | 'unsolicited';

export interface DriverHost extends TimeContext {
	readonly frame: number;
	/**
	 * The bytes leave at the end of this frame, as one datagram where the link has those. The log
	 * shows `logAs` in their place, and nothing at all for `null`.
	 */
	send(bytes: Uint8Array, logAs?: Uint8Array | null): void;
	/** Asks for one call of `wake`, in place of any asked for before. An idle driver costs nothing. */
	wakeAt(frame: number): void;
	getVariable(name: string): Value;
	/** With `quiet`, no trigger fires on the change. */
	setVariable(name: string, value: Value, quiet?: boolean): void;
	/** The state on the wire of an input, from 0. The engine debounces and inverts. */
	setInput(index: number, on: boolean): void;
	/** A message that the product knows has arrived: fires `message` triggers. */
	message(name: string): void;
	/** Any other whole message, less its line end: fires `text` triggers. */
	text(message: ByteString): void;
	/** A valid reply came this many frames after its request. Clears the fault in the device's health. */
	replied(frames: number): void;
	/** Logs an error, and shows it in the device's health. `command` is its index in `commands`. */
	fault(kind: DeviceFaultKind, message: string, command?: number): void;
	log(level: LogLevel, message: string): void;
	/**
	 * Closes the link, and opens it again: soon, or after `restSeconds` or a change of password. With a
	 * rest of 0 it is redialled at once, and does not count as offline.
	 */
	reconnect(reason: string, restSeconds?: number): void;
	/** A request is waiting, so a connection that is down is worth trying now. */
	needLink?(): void;
	/** Sends one datagram to the device's `wakeLink`. */
	sendWake?(bytes: Uint8Array): void;
	/** The wire, when other devices are on it too. */
	readonly line?: Line;
	/** The link has gone, and `linkChanged` is about to say so. What is sent now is lost. */
	readonly linkEnding?: boolean;
	/** Present when the far end is real. `id` is this controller's own, and outlasts a restart. */
	readonly live?: { id: string };
	/** One of this device's passwords, from the controller's settings; '' if it is not set. */
	secret(name: string): string;
	/** A whole number from 0 to 2³² - 1, from the engine's seeded generator. */
	random(): number;
	/** The seconds that one of the show's media files lasts; nothing if that is not known. */
	mediaLength?(file: string): number | undefined;
	timecode?(): DriverTimecode;
}

/** The controller's timecode, in frames. */
export interface DriverTimecode {
	position: number;
	running: boolean;
	/** While a timecode sequence's row runs: the timecode at which it was due. */
	due?: number;
}

export interface Driver {
	/**
	 * Runs a row's command. Calls `done` exactly once, at its reply or failure, or at once if it
	 * has no reply; or throws an `InputError` for a bad argument, and never calls it.
	 */
	run(command: DeviceCommand, args: readonly Argument[], done: () => void): void;
	/** Message Out: these very bytes, with no reply awaited. */
	sendRaw(bytes: Uint8Array): void;
	/** On a `tcpServer` link, `peer` tells the connections apart. */
	receive(bytes: Uint8Array, peer?: number): void;
	/** That connection has ended, and its number may be given to another. */
	peerLeft?(peer: number): void;
	/** Asked before `receive`: whether these bytes, such as a poll's reply, need no line in the log. */
	isRoutine?(bytes: Uint8Array): boolean;
	/** A driver starts with its link down. One that is ready at load comes up before frame 0's rows. */
	linkChanged(up: boolean): void;
	/** The link is up after an outage, which a hang-up between two requests is not. */
	cameBack?(): void;
	/** Called after the frame's arrivals, and before its triggers. */
	wake?(): void;
	/** The state for the wire of an output, from 0: for each at the start, then for each change. */
	setOutput?(index: number, on: boolean): void;
	/** After each load and edit: the `message` of every trigger on this device. */
	listenFor?(messages: readonly string[]): void;
	/** Called after the rows of any frame in which the driver was called, so that polls follow cues. */
	flush?(): void;
	/** Stop All: drop queued commands, calling their `done`, and stop fades. */
	cancel?(): void;
	/** What the device cannot be asked for, such as lighting levels, for a checkpoint or a standby. Asked in each frame. */
	memory?(): string;
	/** The levels of each universe that it is sending. */
	universes?(): Map<number, Uint8Array>;
	/** Whether that memory is of something still under way, such as a fade. */
	moving?(): boolean;
	/** Takes up another driver's `memory`. Its frame numbers are `shift` behind this driver's. */
	recall?(memory: string, shift: number): void;
	/** Whether an output may not be as it was set. A live show that ends keeps such a driver running a while. */
	unsettled?(): boolean;
	/** The show is ending or the device was removed; what is sent now still leaves. */
	close?(): void;
}

/** A simulator itself heeds only `error`. The rest are what a healthy device and its wire may do. */
export const SIMULATOR_MODES = [
	'normal',
	'silent',
	'error',
	'hangup',
	'echo',
	'chatter',
	'late',
	'split'
] as const;
export type SimulatorMode = (typeof SIMULATOR_MODES)[number];

export interface SimulatorHost extends TimeContext {
	readonly frame: number;
	readonly mode: SimulatorMode;
	/** The bytes reach the driver in the next frame, or `after` frames later. Dropped while `silent`. */
	reply(bytes: Uint8Array, after?: number): void;
	/** Runs this just before a later frame, for what a device does by itself. */
	later(frame: number, run: () => void): void;
}

/** The far end of a link, in place of the real device. */
export interface Simulator {
	connected?(): void;
	receive(bytes: Uint8Array): void;
	/** A message that the device might send unasked, where an unknown line of text would not do. */
	chatter?(): Uint8Array | undefined;
	/** What it is doing, for the user to see: `{ Power: 'on' }`. */
	state?(): Record<string, string>;
}
