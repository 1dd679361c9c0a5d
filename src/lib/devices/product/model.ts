import { shape, type NodeOf } from './shape';

const DESCRIPTION = 'description comment help desc';
const INIT = 'init initial default';
const DEVICE_VAR = 'device_var device_variable';
const REGEXP = 'regexp_format regex_format regexp regex';

const text = (tags: string, wrapper?: string) =>
	shape({ tags, wrapper, fields: { value: 'value name type' }, lists: {}, content: 'value' });

export const START = text(
	'start_character start_char incoming_start_character incoming_start_char'
);
export const END = text(
	'end_character end_char incoming_end_character incoming_end_char terminator'
);

export const RULE = shape({
	tags: 'integer decimal string bool percent timecode datetime option regexp boolean int regex',
	wrapper: 'rules rule',
	kind: 'kind',
	content: 'value',
	compact: true,
	fields: {
		kind: '',
		value: 'value',
		min: 'min minimum',
		max: 'max maximum',
		regexp: 'regexp regex pattern regexp_format',
		match: 'match',
		replace: 'replace'
	},
	lists: {}
});

export const PARAM = shape({
	tags: 'param parameter',
	wrapper: 'params parameters',
	fields: {
		name: 'name',
		description: DESCRIPTION,
		init: INIT,
		deviceVar: DEVICE_VAR,
		role: 'role',
		raw: 'raw'
	},
	flags: ['deviceVar', 'raw'],
	lists: { rules: RULE }
});

export const OPERATION = shape({
	tags: 'operation',
	wrapper: 'operations',
	content: 'result',
	fields: { name: 'name', description: DESCRIPTION, result: 'result', deviceVar: DEVICE_VAR },
	flags: ['deviceVar'],
	lists: {}
});

export const INPUT = shape({
	tags: 'input',
	compact: true,
	fields: { point: 'point', state: 'state', count: 'count' },
	lists: {}
});

export const MESSAGE = shape({
	tags: 'message',
	wrapper: 'messages',
	fields: {
		name: 'name',
		description: DESCRIPTION,
		incoming: 'incoming',
		when: 'when',
		format: 'format printf_format',
		regexp: REGEXP,
		check: 'check',
		more: 'more',
		error: 'error',
		means: 'means',
		first: 'first',
		optional: 'optional',
		timeout: 'timeout',
		skipOtherLines: 'skip_other_lines'
	},
	flags: ['incoming', 'more', 'error', 'first', 'optional', 'skipOtherLines'],
	lists: { params: PARAM, operations: OPERATION, inputs: INPUT }
});

export const COMMAND = shape({
	tags: 'command',
	wrapper: 'commands',
	fields: {
		name: 'name',
		variation: 'variation',
		description: DESCRIPTION,
		unsolicited: 'unsolicited',
		lasting: 'lasting',
		state: 'state',
		retries: 'retries retry',
		timeout: 'timeout',
		poll: 'poll',
		pollWhen: 'poll_when'
	},
	flags: ['unsolicited', 'lasting'],
	lists: { params: PARAM, operations: OPERATION, messages: MESSAGE }
});

export const VARIABLE = shape({
	tags: 'var variable',
	wrapper: 'variables vars device_variables',
	fields: {
		name: 'name',
		description: 'comment description help',
		init: INIT,
		setup: 'setup',
		secret: 'secret',
		hidden: 'hidden',
		faultWhen: 'fault_when',
		faultUnless: 'fault_unless'
	},
	flags: ['setup', 'secret', 'hidden'],
	lists: { rules: RULE }
});

export const BINDING = shape({
	tags: 'binding',
	wrapper: 'bindings',
	compact: true,
	fields: { name: 'name', type: 'type', source: 'source' },
	lists: {}
});

export const LENGTH_FIELD = shape({
	tags: 'length_field',
	compact: true,
	fields: { offset: 'offset', size: 'size', order: 'order byte_order', mask: 'mask', add: 'add' },
	lists: {}
});

export const POINTS = shape({
	tags: 'points',
	compact: true,
	fields: { inputs: 'inputs', outputs: 'outputs', write: 'write', read: 'read', every: 'every' },
	lists: {}
});

export const ASSIGNMENT = shape({
	tags: 'set',
	compact: true,
	content: 'value',
	fields: { name: 'name', value: 'value' },
	lists: {}
});

export const REPLY = shape({
	tags: 'reply',
	compact: true,
	content: 'format',
	fields: { format: 'format', after: 'after' },
	lists: {}
});

export const ANSWER = shape({
	tags: 'on',
	fields: { command: 'command', format: 'format', regexp: REGEXP, when: 'when', after: 'after' },
	lists: { params: PARAM, sets: ASSIGNMENT, replies: REPLY }
});

export const SIMULATOR = shape({
	tags: 'simulator',
	fields: { greeting: 'greeting', wrap: 'wrap', errorReply: 'error_reply' },
	lists: { state: { ...ASSIGNMENT, tags: 'state' }, answers: ANSWER }
});

export const PORT_NAME = text('port port_type port_name', 'ports');

export const PROTOCOL = shape({
	tags: 'protocol',
	fields: {
		name: 'name',
		description: DESCRIPTION,
		driver: 'driver',
		fixedLength: 'fixed_length',
		check: 'check',
		wrap: 'wrap',
		retries: 'retries',
		timeout: 'timeout',
		gap: 'gap',
		echo: 'echo',
		ticket: 'ticket'
	},
	flags: ['echo'],
	lists: {
		ports: PORT_NAME,
		starts: START,
		ends: END,
		lengthFields: LENGTH_FIELD,
		variables: VARIABLE,
		bindings: BINDING,
		points: POINTS,
		setup: { ...MESSAGE, wrapper: 'setup_messages' },
		errors: { ...MESSAGE, wrapper: 'error_messages errors' },
		commands: COMMAND,
		simulators: SIMULATOR
	}
});

export const PORT_OPTION = shape({
	tags: 'port_option option',
	fields: {
		name: 'name',
		type: 'type protocol ethernet_type',
		baud: 'baud baud_rate',
		dataBits: 'data_bits',
		parity: 'parity',
		stopBits: 'stop_bits',
		host: 'ip ip_address host address',
		udpPort: 'udp_port',
		tcpPort: 'tcp_port',
		remotePort: 'remote_port port port_number',
		localPort: 'local_port'
	},
	lists: { starts: START, ends: END }
});

export const PORT = shape({
	tags: 'port',
	fields: { type: 'type', name: 'name', description: DESCRIPTION },
	lists: { options: PORT_OPTION, starts: START, ends: END }
});

export const HARDWARE = shape({
	tags: 'hardware',
	fields: { type: 'type' },
	lists: { ports: PORT }
});

export const PRODUCT = shape({
	tags: 'product',
	fields: {
		make: 'make manufacturer',
		model: 'model',
		version: 'version',
		author: 'author',
		category: 'category',
		description: DESCRIPTION,
		source: 'source',
		changes: 'changes'
	},
	lists: { hardware: HARDWARE, protocols: PROTOCOL }
});

export type ProductNode = NodeOf<typeof PRODUCT>;
export type PortNode = NodeOf<typeof PORT>;
export type PortOptionNode = NodeOf<typeof PORT_OPTION>;
export type ProtocolNode = NodeOf<typeof PROTOCOL>;
export type VariableNode = NodeOf<typeof VARIABLE>;
export type CommandNode = NodeOf<typeof COMMAND>;
export type MessageNode = NodeOf<typeof MESSAGE>;
export type ParamNode = NodeOf<typeof PARAM>;
export type OperationNode = NodeOf<typeof OPERATION>;
export type RuleNode = NodeOf<typeof RULE>;
export type SimulatorNode = NodeOf<typeof SIMULATOR>;
export type AnswerNode = NodeOf<typeof ANSWER>;
export type TextNode = NodeOf<typeof END>;
