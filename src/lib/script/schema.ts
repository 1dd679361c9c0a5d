import type { CommentedFile } from '$lib/text/xml-comments';
import { RATE_NAMES } from '$lib/time/rate';
import { VALUE_TYPES } from '$lib/values/types';
import { always, Attributes, choice, count, flag, text, type Field } from './attributes';
import { CONTROLLER_MODELS } from './controllers';
import * as model from './model';

/** The attributes of an element: its model without its children and its place in the file. */
type Own<Model, Children extends keyof Model = never> = Omit<Model, keyof CommentedFile | Children>;

const word: Field<string> = { ...text, read: (written) => written.trim() };
const name = always(word);
const valueType = always(choice(VALUE_TYPES, 'integer'));

type ScriptLists = 'inputs' | 'buttons' | 'outputs' | 'variables' | 'devices' | 'groups';

export const SCRIPT = new Attributes<
	Own<model.Script, ScriptLists | 'timecode' | 'sequences' | 'products'>
>({
	name: always(text),
	author: text,
	description: text,
	controller: always(choice(CONTROLLER_MODELS, 'V16Pro')),
	rate: always(choice(RATE_NAMES, '30')),
	zone: word,
	latitude: word,
	longitude: word,
	react: choice(model.REACTIONS, 'frame'),
	onStopAll: word
});

export const TIMECODE = new Attributes<Own<model.TimecodeSettings>>({
	mode: choice(model.TIMECODE_MODES, 'auto'),
	autostart: flag,
	preroll: word,
	start: word,
	end: word,
	loop: flag,
	muteWhenStopped: flag,
	tolerance: word,
	freewheel: word
});

export const INPUT = new Attributes<Own<model.Input>>({
	device: word,
	number: count,
	name: word,
	invert: flag,
	debounce: word,
	comment: text
});

export const BUTTON = new Attributes<Own<model.Button>>({
	number: count,
	name: word,
	couple: flag,
	comment: text
});

export const OUTPUT = new Attributes<Own<model.Output>>({
	device: word,
	number: count,
	name: word,
	initial: { ...flag, write: (on) => (on ? 'on' : 'off'), expected: 'on or off' },
	safe: choice(model.SAFE_STATES, 'off'),
	resume: flag,
	invert: flag,
	comment: text
});

export const VARIABLE = new Attributes<Own<model.Variable>>({
	name,
	type: valueType,
	initial: text,
	size: word,
	zeroIndexed: flag,
	redundant: flag,
	resume: flag,
	comment: text
});

export const DEVICE = new Attributes<
	Own<model.Device, 'settings' | 'bindings' | 'media' | 'definitions'>
>({
	name,
	product: word,
	module: word,
	protocol: word,
	port: word,
	baud: word,
	dataBits: word,
	parity: word,
	stopBits: word,
	host: word,
	remotePort: word,
	localPort: word,
	comment: text
});

export const SETTING = new Attributes<Own<model.Setting>>({ name, value: always(text) });
export const BINDING = new Attributes<Own<model.Binding>>({ name, type: valueType, source: text });
export const MEDIA = new Attributes<Own<model.Media>>({
	id: word,
	title: text,
	length: word,
	path: text
});
export const GROUP = new Attributes<Own<model.Group>>({ name, color: word, default: flag });
export const MARKER = new Attributes<Own<model.Marker>>({ time: word, name: text });
export const HIDDEN_GROUP = new Attributes<Own<model.HiddenGroup>>({ group: name });
export const PRODUCT = new Attributes<Own<model.EmbeddedProduct, 'xml'>>({ name });

export const LOCAL = new Attributes<Own<model.Local>>({
	name,
	type: valueType,
	initial: text,
	comment: text
});

export const PARAM = new Attributes<Own<model.Param>>({
	name,
	type: always(choice(model.PARAM_TYPES, 'integer')),
	product: word,
	initial: text,
	comment: text
});

export const SEQUENCE = new Attributes<
	Own<model.Sequence, 'params' | 'locals' | 'triggers' | 'markers' | 'hiddenGroups' | 'rows'>
>({
	name,
	clock: choice(model.CLOCKS, 'internal'),
	offset: word,
	autostart: flag,
	loop: flag,
	restart: flag,
	wait: { ...flag, fallback: undefined },
	resume: flag,
	disabled: flag,
	locked: flag,
	staffName: word,
	comment: text
});

/** A row's Data cells are written between these two parts. */
export const ROW_HEAD = new Attributes<Pick<model.Row, 'label' | 'time' | 'device' | 'event'>>({
	label: word,
	time: word,
	device: word,
	event: { ...word, xmlName: 'do' }
});
export const ROW_TAIL = new Attributes<Pick<model.Row, 'group' | 'disabled' | 'comment'>>({
	group: word,
	disabled: flag,
	comment: text
});
export const ROW = new Attributes<Own<model.Row, 'data'>>({
	...ROW_HEAD.fields,
	...ROW_TAIL.fields
});

export const TRIGGER = new Attributes<Own<model.Trigger>>({
	action: always(choice(model.TRIGGER_ACTIONS, 'start')),
	io: word,
	edge: choice(['on', 'off'], 'on'),
	variable: word,
	op: choice(model.TRIGGER_OPERATORS, '='),
	value: word,
	device: word,
	message: word,
	text: word,
	pattern: text,
	into: word,
	date: word,
	time: word,
	offset: word,
	repeat: word,
	every: word,
	days: word,
	nth: word,
	months: word,
	between: word,
	easter: word,
	end: word,
	until: word,
	except: word,
	grace: word,
	when: word,
	for: word,
	holdOff: word,
	disabled: flag
});
