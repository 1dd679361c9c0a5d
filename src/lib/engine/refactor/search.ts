import { cellText, columnsWith } from '$lib/script/edit/cells';
import { describeRow } from '$lib/script/edit/compare';
import type { Script } from '$lib/script/model';
import { describeTrigger } from '../compile/trigger';
import type { ScriptPlace } from './references';

const LISTS = ['variables', 'devices', 'inputs', 'buttons', 'outputs', 'sequences'] as const;

/** Every name, comment, trigger and row that holds the text, in any letter case. */
export function searchScript(script: Script, query: string, most = Infinity): ScriptPlace[] {
	const pattern = new RegExp(
		query.trim().replace(/[^\p{L}\d ]/gu, (mark) => `\\u{${mark.codePointAt(0)?.toString(16)}}`),
		'iu'
	);
	const holds = (text: string) => text !== '' && pattern.test(text);
	const places: ScriptPlace[] = [];
	if (query.trim() === '') return places;
	for (const section of LISTS) {
		script[section].forEach(({ name, comment }, index) => {
			if (holds(name) || holds(comment)) places.push({ section, index });
		});
	}
	const section = 'sequences';
	for (const [index, { triggers, rows }] of script.sequences.entries()) {
		if (places.length >= most) break;
		triggers.forEach((written, trigger) => {
			if (holds(describeTrigger(written))) places.push({ section, index, trigger });
		});
		rows.forEach((written, row) => {
			const { label, time, device, event, data, group, comment } = written;
			if (!data.some(holds) && ![label, time, device, event, group, comment].some(holds)) return;
			const cell = columnsWith(data.length).find(
				(column) => column !== 'disabled' && holds(cellText(written, column))
			);
			places.push({ section, index, row, cell });
		});
	}
	return places.slice(0, most);
}

/** `MainShow, row 4`, and what stands there. */
export function describePlace(
	script: Script,
	{ section, index = -1, row, trigger }: ScriptPlace
): { where: string; what: string } {
	if (section === 'script') return { where: 'Script', what: '' };
	if (section === 'timecode') return { where: 'Timecode', what: '' };
	const item = script[section][index];
	const name = item?.name || (item && 'number' in item ? String(item.number) : '');
	const sequence = section === 'sequences' ? script.sequences[index] : undefined;
	const [writtenRow, writtenTrigger] = [
		sequence?.rows[row ?? -1],
		sequence?.triggers[trigger ?? -1]
	];
	if (row !== undefined)
		return { where: `${name}, row ${row + 1}`, what: writtenRow ? describeRow(writtenRow) : '' };
	if (trigger !== undefined)
		return {
			where: `${name}, trigger ${trigger + 1}`,
			what: writtenTrigger ? describeTrigger(writtenTrigger) : ''
		};
	return {
		where: `${section.charAt(0).toUpperCase()}${section.slice(1, -1)} ${name}`,
		what: item?.comment ?? ''
	};
}
