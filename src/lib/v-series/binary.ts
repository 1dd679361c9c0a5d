import type { Engine } from '$lib/engine/engine';
import type { SequenceAction } from '$lib/engine/program';
import { toBytes, type ByteString } from '$lib/text/bytes';
import { formatLiteral } from '$lib/text/literal';
import { InputError } from '$lib/text/problem';
import { execute } from './commands/events';

// The V16+'s 8-bit frames: F5, target, response, length, opcode, data, sum. Every index counts from 0.

export const GOOD = '\xAA';
export const BAD = '\x55';
const FIRST_FLAG = 0x40;

const hex = (byte: number) => byte.toString(16).toUpperCase().padStart(2, '0');

function nth<Item>(items: readonly Item[], index: number, what: string): Item {
	const item = items[index];
	if (item === undefined) throw new InputError(`The script has no ${what} ${index + 1}.`);
	return item;
}

const variable = ({ program }: Engine, index: number) =>
	nth(program.script.variables, index, 'variable').name;

/** The older units' flags are the script's Boolean variables. */
function point({ program }: Engine, index: number): string {
	if (index < FIRST_FLAG) return nth(program.symbols.outputs, index, 'output').name;
	const flags = program.script.variables.filter(({ type }) => type === 'boolean');
	return nth(flags, index - FIRST_FLAG, 'Boolean variable').name;
}

interface Opcode {
	/** How many bytes of data it takes. With `counted`, the last of them says how many more follow. */
	size: number;
	counted?: boolean;
	run(engine: Engine, first: number, second: number, rest: ByteString): void;
}

function event(
	name: string,
	size: number,
	cells: (engine: Engine, first: number, second: number) => string[]
): Opcode {
	return {
		size,
		run: (engine, first, second) =>
			execute(engine, { device: '', event: name, data: cells(engine, first, second) })
	};
}

const switching = (name: string) => event(name, 1, (engine, index) => [point(engine, index)]);
const timed = (name: string) =>
	event(name, 2, (engine, index, frames) => [point(engine, index), `${frames}`]);
const withConstant = (name: string) =>
	event(name, 2, (engine, index, value) => [variable(engine, index), `${value}`]);
const withVariable = (name: string) =>
	event(name, 2, (engine, to, from) => [variable(engine, to), variable(engine, from)]);

function control(action: SequenceAction): Opcode {
	return {
		size: 1,
		run({ sequences }, index) {
			const { source } = nth(sequences.runs, index, 'sequence').sequence;
			if (source.disabled && action === 'start')
				throw new InputError(`Sequence ${index + 1} is disabled.`);
			sequences.control(index, action);
		}
	};
}

const NOTHING: Opcode = { size: 0, run() {} };

const OPCODES: Record<number, Opcode | undefined> = {
	0x01: NOTHING,
	0x02: switching('On'),
	0x03: switching('Off'),
	0x04: timed('Blink'),
	0x05: timed('Pulse'),
	0x06: switching('Toggle'),
	0x0c: {
		size: 1,
		counted: true,
		run: ({ display }, _length, _none, text) => display.writeAt(text, 1, 1)
	},
	0x0d: {
		size: 2,
		counted: true,
		run(engine, port, _length, message) {
			const device = engine.program.symbols.findDevice(`serial${port + 1}`);
			if (!device) throw new InputError(`The script has no device on serial${port + 1}.`);
			execute(engine, {
				device: '',
				event: 'Message Out',
				data: [device.name, formatLiteral(message)]
			});
		}
	},
	0x18: control('start'),
	// The older units' Stop is our Pause, and their Pause is our Stop Loop.
	0x19: control('pause'),
	0x1a: control('stopLoop'),
	0x1b: control('reset'),
	0x20: event('Out Port', 2, (_engine, bank, value) => [`Bank${bank + 1}`, `${value}`]),
	0x28: withConstant('Set Variable ='),
	0x2f: withConstant('Add'),
	0x30: withConstant('Subtract'),
	0x31: withVariable('Set Variable ='),
	0x38: withVariable('Add'),
	0x39: withVariable('Subtract'),
	0x42: NOTHING
};

export const targetOf = (frame: ByteString) => frame.charCodeAt(1);

/** What its response field asks for: nothing, the verdict, or the frame and then the verdict. */
export function answerTo(frame: ByteString, verdict: ByteString): ByteString | undefined {
	return [undefined, verdict, frame + verdict][frame.charCodeAt(2)];
}

/** Throws an `InputError` for a frame that is damaged, or that names what the script lacks. */
export function runFrame(engine: Engine, frame: ByteString): void {
	const bytes = toBytes(frame);
	const sum = bytes.subarray(1, -1).reduce((total, byte) => total + byte, 0) & 0xff;
	if (sum !== bytes.at(-1)) throw new InputError(`Its sum should be ${hex(sum)}.`);
	const [code = 0, ...data] = bytes.subarray(4, -1);
	const opcode = OPCODES[code];
	if (!opcode) throw new InputError(`There is no opcode ${hex(code)}.`);
	const size = opcode.size + (opcode.counted ? (data[opcode.size - 1] ?? 0) : 0);
	if (data.length !== size)
		throw new InputError(`Opcode ${hex(code)} takes ${size} bytes here, not ${data.length}.`);
	opcode.run(engine, data[0] ?? 0, data[1] ?? 0, frame.slice(5 + opcode.size, -1));
}
