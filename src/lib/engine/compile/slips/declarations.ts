import type { Script } from '$lib/script/model';
import { quote } from '$lib/text/problem';
import type { Rate } from '$lib/time/rate';
import { splitItems } from '$lib/values/list-initial';
import type { ScriptProblem } from '../../program';
import type { ProblemPlace } from '../reporter';
import { curlySlip, numberAsTextSlip, timeSlip } from './text';

/** The likely slips in all of a script but its sequences' rows and triggers. */
export function declarationSlips(script: Script, rate: Rate): ScriptProblem[] {
	const found: ScriptProblem[] = [];
	const warn = (place: ProblemPlace, cell: string, message: string | undefined | false) => {
		if (message) found.push({ severity: 'warning', message, cell, ...place });
	};
	for (const field of ['preroll', 'start', 'end'] as const)
		warn(
			{ section: 'timecode', line: script.timecode.line },
			field,
			timeSlip(script.timecode[field], rate)
		);
	script.variables.forEach((variable, index) => {
		warn(
			{ section: 'variables', index, line: variable.line },
			'initial',
			initialSlip(variable, rate)
		);
	});
	script.sequences.forEach(({ params, locals, disabled }, index) => {
		for (const own of disabled ? [] : [...params, ...locals])
			warn({ section: 'sequences', index, line: own.line }, 'initial', initialSlip(own, rate));
	});
	script.devices.forEach(({ settings, media }, index) => {
		const section = 'devices';
		for (const { value, line } of settings)
			warn({ section, index, line }, 'settings', curlySlip(value));
		for (const { length, line } of media)
			warn({ section, index, line }, 'media', timeSlip(length, rate));
	});
	for (const section of ['inputs', 'outputs'] as const) {
		script[section].forEach((point, index) => {
			const name = quote(point.name || `${section.slice(0, -1)}${point.number}`);
			const message = `${name} has "invert", which only a wire heeds: that of an I/O device, or of a connected unit. Name its device, or remove "invert".`;
			warn(
				{ section, index, line: point.line },
				'invert',
				point.invert && !point.device && message
			);
		});
	}
	return found;
}

function initialSlip(
	{ type, initial, size = '' }: { type: string; initial: string; size?: string },
	rate: Rate
): string | undefined {
	if (initial === '') return undefined;
	const items = Number(size) > 1 ? splitItems(initial) : [initial];
	if (type === 'timecode') return items.map((item) => timeSlip(item, rate)).find(Boolean);
	if (type !== 'string' && type !== 'display') return undefined;
	const quoted = items.every((item) => item.startsWith('"'));
	const bare = items.every((item) => !item.includes('"'));
	if (items.length > 1 && (items.length === Number(size) ? bare : quoted)) {
		return `${quote(initial)} is one value, which fills all ${size} elements. To give each its own, write ${size} values, each in quotes.`;
	}
	return curlySlip(initial) ?? numberAsTextSlip(initial, false);
}
