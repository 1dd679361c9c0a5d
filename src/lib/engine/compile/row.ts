import type { Row } from '$lib/script/model';
import { InputError, quote } from '$lib/text/problem';
import { builtInEventOf, EVENTS, isBuiltInRow } from '../events/table';
import type { ScriptProblem, Step } from '../program';
import { Cells, findDevice, type Flow } from './cells';
import { compileDeviceRow } from './device-row';
import { Resolver } from './operands';
import { Reporter } from './reporter';
import type { Symbols } from './symbols';

export type EventCall = Pick<Row, 'device' | 'event' | 'data'>;

export const doNothing: Step = () => {};

/** Nothing when the row has an error, which has then been reported. */
export function compileRow(
	row: EventCall,
	waits: boolean,
	flow: Flow,
	resolver: Resolver,
	report: Reporter
): Step | undefined {
	if (row.event === '') {
		return row.data.length === 0
			? doNothing
			: report.error('event', 'This row has data, but no event.');
	}
	if (!isBuiltInRow(row, resolver.symbols)) {
		const device = report.attempt('device', () => findDevice(resolver, row.device));
		return device && compileDeviceRow(row, device, waits, resolver, report);
	}

	const event = builtInEventOf(row, resolver.symbols);
	if (!event) {
		const hint = resolver.suggest(
			row.event,
			EVENTS.map(({ name }) => name)
		);
		return report.error('event', `There is no event ${quote(row.event)}.${hint}`);
	}
	const { name, parameters } = event;
	const extra = parameters.at(-1)?.repeats
		? -1
		: row.data.findIndex((text, index) => text !== '' && index >= parameters.length);
	if (extra >= 0)
		report.error(
			extra,
			`${name} takes no Data${extra + 1}: remove ${quote(row.data[extra] ?? '')}.`
		);
	return event.compile(new Cells(name, parameters, row.data, resolver, report, flow));
}

export const NO_FLOW: Flow = {
	otherwise: 0,
	testsAgain: false,
	blockEnd: 0,
	label: () => {
		throw new InputError('A jump runs only inside its sequence.');
	}
};

/** Compiles one event to run by itself, or throws an `InputError` with what is wrong. */
export function compileEvent(row: EventCall, symbols: Symbols): Step {
	const problems: ScriptProblem[] = [];
	const report = new Reporter(problems, { section: 'script' });
	const step = compileRow(row, false, NO_FLOW, new Resolver(symbols), report);
	if (step && !report.failed) return step;
	throw new InputError(problems.map(({ message }) => message).join(' '));
}
