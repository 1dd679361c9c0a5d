import { InputError, quote } from '$lib/text/problem';
import type { CodeDriver, DeviceSetup } from '../../kit/code-driver';
import { defineCommand } from '../../kit/command';
import { Board, type PinPlan } from './board';
import { MODES } from './protocol';
import { createSimulator } from './simulator';

const LAST_PIN = 127;
const LED_PIN = 13;

/** An Arduino or the like that runs StandardFirmata. */
export const driver: CodeDriver = {
	bindingHelp: 'An analog input, from A0 to A15, read as an integer.',
	newSettings: { OutputPins: '8-12' },
	resolve(setup) {
		const [inputs, outputs] = [readPins(setup, 'InputPins'), readPins(setup, 'OutputPins')];
		const all = [...inputs, ...outputs];
		const twice = all.find((pin, index) => all.indexOf(pin) !== index);
		if (twice !== undefined) throw new InputError(`Pin ${twice} is listed twice.`);
		if (outputs.includes(LED_PIN)) {
			const message = `Pin ${LED_PIN} is an output, but it blinks whenever the board starts, as when its port opens. Wire no relay or lock to it, and leave it out of OutputPins.`;
			setup.problems.push({ severity: 'warning', message });
		}

		const level = (mode: number, name: string, help: string, what: string, max: number) => {
			const parameters = [
				{ name: 'pin', rules: [{ type: 'integer', min: 0, max: LAST_PIN }] },
				{ name: what, rules: [{ type: 'integer', min: 0, max }] }
			] as const;
			return { mode, command: defineCommand({ name, help, lasting: true, parameters }, setup) };
		};
		const pins: PinPlan = {
			inputs,
			outputs,
			pullUp: setup.setting('PullUp') === true,
			analog: readAnalog(setup),
			levels: [
				level(MODES.pwm, 'Set PWM', 'Dims a pin that has PWM.', 'level', 255),
				level(MODES.servo, 'Set Servo', 'Turns a servo, in degrees.', 'angle', 180)
			],
			overTcp: setup.link.kind === 'tcp'
		};
		return {
			inputs: inputs.length,
			outputs: outputs.length,
			commands: pins.levels.map(({ command }) => command),
			variables: [{ name: 'Firmware', type: 'string', initial: '', help: "The board's sketch." }],
			createDriver: (host) => new Board(host, pins),
			createSimulator
		};
	}
};

/** `2-5, 8` */
function readPins(setup: DeviceSetup, name: string): number[] {
	const parts = String(setup.setting(name) ?? '').split(',');
	return parts.flatMap((part) => {
		if (/^\s*(none)?\s*$/i.test(part)) return [];
		const [, from, to = from] = /^\s*(\d+)\s*(?:-\s*(\d+)\s*)?$/.exec(part) ?? [];
		const [first, last] = [Number(from), Number(to)];
		if (first <= last && last <= LAST_PIN) {
			return Array.from({ length: last - first + 1 }, (_, index) => first + index);
		}
		throw new InputError(
			`${name} has ${quote(part.trim())}. List pins from 0 to ${LAST_PIN}, as in 2-5, 8.`
		);
	});
}

function readAnalog({ bindings, problems }: DeviceSetup): PinPlan['analog'] {
	return bindings.flatMap(({ name, type, source, line }) => {
		const channel = /^A(\d|1[0-5])$/i.exec(source.trim())?.[1];
		if (channel && type === 'integer') return { name, channel: Number(channel) };
		const message = `${quote(name)} must be an integer whose source is A0 to A15, not ${quote(source)}.`;
		problems.push({ severity: 'error', message, line });
		return [];
	});
}
