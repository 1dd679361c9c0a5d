import type { RuleFields } from '$lib/schedule/rule';
import type { Commented, CommentedFile } from '$lib/text/xml-comments';
import type { RateName } from '$lib/time/rate';
import { VALUE_TYPES, type ValueType } from '$lib/values/types';
import type { ControllerModel } from './controllers';

// The document, as plain data that is never changed in place. Whatever a user types is kept as
// text, right or wrong, so that nothing is lost; the compiler gives it meaning. '' means not given.

export interface Script extends CommentedFile {
	name: string;
	author: string;
	description: string;
	controller: ControllerModel;
	rate: RateName;
	/** With no zone or place, the controller's own settings apply. */
	zone: string;
	latitude: string;
	longitude: string;
	/** `immediate` answers each arrival when it comes; `frame` waits for the next scan. */
	react: (typeof REACTIONS)[number];
	/** The sequence that starts after every Stop All. */
	onStopAll: string;
	timecode: TimecodeSettings;
	/** Only the points that differ from their defaults are listed. */
	inputs: Input[];
	buttons: Button[];
	outputs: Output[];
	variables: Variable[];
	devices: Device[];
	groups: Group[];
	sequences: Sequence[];
	/** Product files carried inside the script. They win over the library's. */
	products: EmbeddedProduct[];
}

export const REACTIONS = ['frame', 'immediate'] as const;
export const TIMECODE_MODES = ['auto', 'read', 'generate'] as const;

export interface TimecodeSettings extends Commented {
	/** `auto` reads timecode from outside, unless the script has a Timecode Start row. */
	mode: (typeof TIMECODE_MODES)[number];
	autostart: boolean;
	preroll: string;
	start: string;
	end: string;
	loop: boolean;
	muteWhenStopped: boolean;
	/** Frames that may be lost before a dropout is counted. */
	tolerance: string;
	/** Frames that the clock runs on by itself after the signal goes. */
	freewheel: string;
}

export interface Point extends Commented {
	/** From 1, within the controller or within `device`. */
	number: number;
	name: string;
	comment: string;
}

export interface WiredPoint extends Point {
	/** The I/O device that has this point; '' for the controller's own. */
	device: string;
	/** The wire carries the opposite of the state that the script sees. */
	invert: boolean;
}

export interface Input extends WiredPoint {
	/** Frames for which the wire must hold a new state before it counts. */
	debounce: string;
}

export interface Button extends Point {
	couple: boolean;
}

export const SAFE_STATES = ['off', 'on', 'hold'] as const;

export interface Output extends WiredPoint {
	initial: boolean;
	/** The state after Stop All or a clean shutdown. */
	safe: (typeof SAFE_STATES)[number];
	/** It is kept in checkpoints, and comes back after a crash. */
	resume: boolean;
}

export interface Variable extends Commented {
	name: string;
	type: ValueType;
	initial: string;
	/** Makes it a list of this many elements. */
	size: string;
	zeroIndexed: boolean;
	/** A standby controller follows it. */
	redundant: boolean;
	/** It is kept in checkpoints, and comes back after a crash. */
	resume: boolean;
	comment: string;
}

export interface Device extends Commented {
	name: string;
	/** A product file's name; '' for a device that takes plain messages. */
	product: string;
	/** A Companion module's id, in place of a product file. */
	module: string;
	/** A copy of what that module offers, as JSON, so that no host is needed to check the script. */
	definitions: string;
	/** Which of the product's protocols; '' for the first that fits the port. */
	protocol: string;
	/** `serial1`…, `udp`, `tcp`, `tcpServer`, `midi` or `http`. */
	port: string;
	baud: string;
	dataBits: string;
	parity: string;
	stopBits: string;
	host: string;
	remotePort: string;
	localPort: string;
	comment: string;
	/** Values for the product's set-up variables. */
	settings: Setting[];
	bindings: Binding[];
	media: Media[];
}

export interface Setting extends Commented {
	name: string;
	value: string;
}

/** A device variable that the user adds, filled from a topic, address or register. */
export interface Binding extends Commented {
	name: string;
	type: ValueType;
	source: string;
}

export interface Media extends Commented {
	/** What a play command calls it: a clip number or a file name. */
	id: string;
	title: string;
	length: string;
	path: string;
}

/** A lane of the timeline. */
export interface Group extends Commented {
	name: string;
	color: string;
	default: boolean;
}

export const CLOCKS = ['internal', 'logical', 'timecode'] as const;

export interface Sequence extends Commented {
	name: string;
	clock: (typeof CLOCKS)[number];
	/** Taken from the timecode to give a `timecode` sequence's clock. */
	offset: string;
	autostart: boolean;
	loop: boolean;
	restart: boolean;
	/** Absent means true for a `logical` sequence, and otherwise false. */
	wait?: boolean;
	/** It continues from its checkpoint after a crash. */
	resume: boolean;
	disabled: boolean;
	/** The editor refuses to change it. */
	locked: boolean;
	/** What the schedule page calls it. Once any sequence has one, staff are offered only those. */
	staffName: string;
	comment: string;
	params: Param[];
	locals: Local[];
	triggers: Trigger[];
	markers: Marker[];
	hiddenGroups: HiddenGroup[];
	rows: Row[];
}

/** A variable of one sequence. Each copy that a Call runs has its own. */
export interface Local extends Commented {
	name: string;
	type: ValueType;
	initial: string;
	comment: string;
}

export const RESOURCE_TYPES = ['input', 'output', 'sequence', 'device'] as const;
export const PARAM_TYPES = [...VALUE_TYPES, ...RESOURCE_TYPES] as const;

/** What a Call hands to a sequence. `initial` serves when the argument is left out. */
export interface Param extends Omit<Local, 'type'> {
	type: (typeof PARAM_TYPES)[number];
	/** For a `device`: the product file that its rows are checked against. */
	product: string;
}

export interface Marker extends Commented {
	time: string;
	name: string;
}

export interface HiddenGroup extends Commented {
	group: string;
}

export interface Row extends Commented {
	label: string;
	time: string;
	/** '' or the controller's model for a built-in event. */
	device: string;
	/** The `do` attribute. A row without one does nothing, and can carry a comment. */
	event: string;
	/** Data1, Data2, … with no empty cells at the end. */
	data: string[];
	group: string;
	disabled: boolean;
	comment: string;
}

export const TRIGGER_ACTIONS = ['start', 'reset', 'pause', 'stopLoop'] as const;
export const TRIGGER_OPERATORS = ['=', '!=', '>', '>=', '<', '<=', 'changes'] as const;

/** One cause is filled in: `io`, `variable`, `device`, those of a schedule entry, or `when` alone. */
export interface Trigger extends Commented, RuleFields {
	action: (typeof TRIGGER_ACTIONS)[number];
	io: string;
	edge: 'on' | 'off';
	variable: string;
	op: (typeof TRIGGER_OPERATORS)[number];
	value: string;
	device: string;
	message: string;
	text: string;
	/** A regular expression for a whole message. Its groups fill the variables in `into`. */
	pattern: string;
	into: string;
	/** A condition that must hold. */
	when: string;
	/** How long an edge or a condition must have lasted. */
	for: string;
	/** How long it ignores its cause after firing. */
	holdOff: string;
	disabled: boolean;
}

export interface EmbeddedProduct extends Commented {
	name: string;
	xml: string;
}
