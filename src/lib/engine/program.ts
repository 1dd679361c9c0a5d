import type { DeviceType } from '$lib/devices/contract';
import type { Venue, Rule } from '$lib/schedule/rule';
import type { Device, Input, Output, Row, Script, Sequence, Trigger } from '$lib/script/model';
import type { ByteString } from '$lib/text/bytes';
import type { Problem } from '$lib/text/problem';
import type { TimeContext, Value, ValueType } from '$lib/values/types';
import type { Operand, Reference } from './compile/operands';
import type { NamedSequence, Symbols } from './compile/symbols';
import type { Engine } from './engine';
import type { Run } from './run';

/** A compiled script. It holds no state, so one program can be checked, run and simulated at once. */
export interface Program {
	script: Script;
	symbols: Symbols;
	time: TimeContext;
	place: Venue;
	timecode: TimecodeProgram;
	onStopAll: NamedSequence | undefined;
	/** One for each of the script's, disabled ones included. */
	sequences: CompiledSequence[];
}

/** Anything that holds a value: a variable, a list or a point. */
export interface Resource {
	kind: 'variable' | 'input' | 'button' | 'output';
	/** `intShows`, `Projector.LampHours`, or a point's given name. */
	name: string;
	type: ValueType;
	initial: Value;
	/** Only for a list whose elements begin with values of their own. */
	initials?: readonly Value[];
	/** Its first place in the engine's store. Below 0, a place among the running sequence's own. */
	slot: number;
	/** How many elements a list has; 0 for anything else. */
	size: number;
	firstIndex: 0 | 1;
	/** The name of its device; the model for the controller's variables; otherwise ''. */
	device: string;
	/** From 0, among its kind and device. */
	index: number;
	readOnly: boolean;
	help: string;
	/** The frames for which an input must hold a state before it counts. */
	debounce?: number;
	/** What the script says of this input or output. */
	wiring?: Partial<Input & Output>;
	/** It is a parameter or a local, and only its own sequence knows it. */
	local?: boolean;
	/** For a parameter: the resource that it stands for in the running sequence. */
	bound?(engine: Engine): Resource;
}

export interface CompiledDevice {
	index: number;
	name: string;
	source: Device;
	/** Absent only in a script with errors. The same object for as long as the device is not edited. */
	type: DeviceType | undefined;
	variables: Resource[];
	inputs: Resource[];
	outputs: Resource[];
	/** For a parameter: the device that it stands for in the running sequence. */
	bound?(engine: Engine): CompiledDevice;
}

/** What a row does. `run` is absent when one event is executed by itself. */
export interface Step {
	(engine: Engine, run: Run | undefined): void;
	/** What a Wait Until waits for, so that a wait can be taken up again without running its row. */
	wait?: Wait;
}

export interface Wait {
	condition: Operand;
	/** The condition as it was written. */
	text: string;
	/** Where it jumps when it gives up. */
	target: number | undefined;
}

export interface CompiledRow {
	/** Its place among the sequence's rows, disabled ones included. */
	index: number;
	time: number;
	source: Row;
	step: Step;
	/** Whether its step depends on where other rows are. */
	jumps: boolean;
}

export interface CompiledSequence {
	index: number;
	source: Sequence;
	/** The source's clock and loop, which every frame asks for. */
	chases: boolean;
	loops: boolean;
	offset: number;
	/** The time of its latest row. */
	length: number;
	/** Only the rows that run. */
	rows: CompiledRow[];
	triggers: CompiledTrigger[];
	/** The indexes of its Call rows. */
	calls: number[];
	startsTimecode: boolean;
	problems: ScriptProblem[];
}

export type SequenceAction = Trigger['action'];

type Groups = (ByteString | undefined)[];

export type TriggerCause =
	/** Fires when `read` turns true or, with `anyChange`, gives something new. */
	| { kind: 'value'; watched: Resource[]; read(engine: Engine): Value; anyChange: boolean }
	| { kind: 'timecode'; read(engine: Engine): Value }
	| { kind: 'message'; device: number; message: string; matches(name: string): boolean }
	| { kind: 'text'; device: number; text: ByteString }
	| { kind: 'pattern'; device: number; match(text: ByteString): Groups | undefined }
	| { kind: 'calendar'; rule: Rule };

export interface CompiledTrigger {
	sequence: number;
	action: SequenceAction;
	/** For the log: `btnRunShow on`. */
	description: string;
	cause: TriggerCause;
	guard?: Guard;
	/** On one firing of a pattern: what its groups took. */
	groups?: Groups;
}

export interface Guard {
	/** Tells its trigger from the others, through edits and on a standby. */
	key: string;
	when?: Operand;
	holdOff?(engine: Engine): number;
	/** `for` */
	lasting?(engine: Engine): number;
	into: { reference: Reference; convert(text: ByteString): Value }[];
}

export interface TimecodeProgram {
	/** Whether enabling timecode starts the generator, or listens. */
	generates: boolean;
	preroll: number | undefined;
	start: number;
	end: number;
	tolerance: number;
	freewheel: number;
}

export type ScriptSection =
	'script' | 'timecode' | 'inputs' | 'buttons' | 'outputs' | 'variables' | 'devices' | 'sequences';

/** A problem with its place in the document. Indexes count from 0. */
export interface ScriptProblem extends Problem {
	section: ScriptSection;
	/** Within the section's list. */
	index?: number;
	row?: number;
	trigger?: number;
	/** Among a sequence's parameters, and then its locals. */
	own?: number;
	/** The model's field, or the index of a Data cell. */
	cell?: string | number;
	/** In an expression: the offset of the character at fault. */
	at?: number;
}
