import { openXmlFile, type FileFormat } from '$lib/text/file-format';
import { suggestion } from '$lib/text/names';
import { problemFrom, quote, type Problem } from '$lib/text/problem';
import { attachComments, withComments, xmlFile } from '$lib/text/xml-comments';
import type { XmlElement } from '$lib/text/xml-reader';
import { attribute, element } from '$lib/text/xml-writer';
import { compileSchedule } from './compile';
import { createEntry, createSchedule, SCHEDULE_FORMAT, type Entry, type Schedule } from './model';
import { RULE_FIELDS } from './rule';

export const SCHEDULE_FILE: FileFormat = {
	root: 'schedule',
	noun: 'schedule',
	version: SCHEDULE_FORMAT,
	limits: { bytes: 8 * 1024 * 1024, elements: 20_000 }
};

const PLACE_TEXTS = ['zone', 'latitude', 'longitude'] as const;
const ENTRY_TEXTS = ['sequence', ...RULE_FIELDS, 'skip', 'note', 'id'] as const;
const ENTRY_FLAGS = ['whenClosed', 'disabled'] as const;
const CLOSURE_TEXTS = ['date', 'until', 'note'] as const;

/** Reads and checks a schedule. There is none only if the file is not a schedule at all. */
export function readSchedule(source: Uint8Array | string): {
	schedule?: Schedule;
	problems: Problem[];
} {
	let root: XmlElement;
	try {
		root = openXmlFile(source, SCHEDULE_FILE);
	} catch (error) {
		return { problems: [problemFrom(error, 1)] };
	}

	const problems: Problem[] = [];
	checkAttributes(root, [...PLACE_TEXTS, 'format', 'name'], problems);
	const schedule = createSchedule({ line: root.line });
	for (const name of PLACE_TEXTS) schedule[name] = textOf(root, name) || schedule[name];

	for (const child of root.children) {
		const { line } = child;
		if (child.name === 'entry') schedule.entries.push(readEntry(child, problems));
		else if (child.name === 'closed') {
			checkAttributes(child, CLOSURE_TEXTS, problems);
			const [date = '', until = '', note = ''] = CLOSURE_TEXTS.map((name) => textOf(child, name));
			schedule.closed.push({ date, until, note, line });
		} else {
			const message = `A schedule holds <entry> and <closed>, not <${child.name}>.`;
			problems.push({ severity: 'error', message, line });
		}
		for (const inner of child.children) {
			const message = `<${inner.name}> cannot be inside <${child.name}>. End that with "/>".`;
			problems.push({ severity: 'error', message, line: inner.line });
		}
	}
	giveIds(schedule.entries);
	attachComments(schedule, root);
	const all = problems.concat(compileSchedule(schedule).problems);
	return { schedule, problems: all.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)) };
}

function textOf({ attributes }: XmlElement, name: string): string {
	return attributes.get(name.toLowerCase())?.trim() ?? '';
}

function readEntry(source: XmlElement, problems: Problem[]): Entry {
	checkAttributes(source, [...ENTRY_TEXTS, ...ENTRY_FLAGS], problems);
	const entry = createEntry({ line: source.line });
	for (const name of ENTRY_TEXTS) entry[name] = textOf(source, name);
	for (const name of ENTRY_FLAGS) {
		const text = textOf(source, name);
		entry[name] = /^(true|on|yes|1)$/i.test(text);
		if (entry[name] || /^(false|off|no|0|)$/i.test(text)) continue;
		const message = `The ${name} ${quote(text)} is neither true nor false.`;
		problems.push({ severity: 'error', message, line: source.line });
	}
	return entry;
}

/** A misspelt `until` or `except` would run a show on the wrong day, so it is an error. */
function checkAttributes(source: XmlElement, known: readonly string[], problems: Problem[]): void {
	for (const name of source.attributes.keys()) {
		if (known.some((each) => each.toLowerCase() === name)) continue;
		const message = `<${source.name}> has no attribute ${quote(name)}.${suggestion(name, known)}`;
		problems.push({ severity: 'error', message, line: source.line });
	}
}

/** Hand-written entries have no id, and copied lines share one. */
function giveIds(entries: Entry[]): void {
	const written = new Set(entries.map((entry) => entry.id));
	const given = new Set(['']);
	let next = 0;
	for (const entry of entries) {
		if (given.has(entry.id)) {
			do entry.id = `e${++next}`;
			while (written.has(entry.id));
		}
		given.add(entry.id);
	}
}

/** One entry a line, written the same way each time. */
export function writeSchedule(schedule: Schedule): string {
	const texts = <Name extends string>(from: Record<Name, string>, names: readonly Name[]) =>
		names.map((name) => (from[name] === '' ? '' : attribute(name, from[name]))).join('');
	const flags = (entry: Entry) =>
		ENTRY_FLAGS.map((name) => (entry[name] ? attribute(name, 'true') : '')).join('');
	const children = [
		...schedule.entries.map((each) =>
			withComments(each, element('entry', texts(each, ENTRY_TEXTS) + flags(each), [], 1))
		),
		...schedule.closed.map((each) =>
			withComments(each, element('closed', texts(each, CLOSURE_TEXTS), [], 1))
		)
	];
	const head = attribute('format', String(SCHEDULE_FORMAT)) + texts(schedule, PLACE_TEXTS);
	return xmlFile(schedule, element('schedule', head, children, 0));
}
