import { openXmlFile, type FileFormat } from '$lib/text/file-format';
import { suggestion } from '$lib/text/names';
import { problemFrom, quote, type Problem } from '$lib/text/problem';
import { attachComments, withComments, xmlFile } from '$lib/text/xml-comments';
import type { XmlElement } from '$lib/text/xml-reader';
import { attribute, element } from '$lib/text/xml-writer';
import { ATTRIBUTES, type ElementName } from './attributes';
import { compileSchedule } from './compile';
import * as model from './model';

export const SCHEDULE_FILE: FileFormat = {
	root: 'schedule',
	noun: 'schedule',
	version: model.SCHEDULE_FORMAT,
	limits: { bytes: 8 * 1024 * 1024, elements: 20_000 }
};

const PLACE_TEXTS = ['zone', 'latitude', 'longitude'] as const;
const ROOT_ATTRIBUTES = [...PLACE_TEXTS, 'format', 'name'];
const CHILDREN: Record<string, readonly string[] | undefined> = {
	schedule: ['entry', 'period', 'programme', 'closed'],
	programme: ['on', 'entry', 'period']
};

export interface ReadSchedule {
	/** There is none only if the file is not a schedule at all. */
	schedule?: model.Schedule;
	problems: Problem[];
}

/** Reads and checks a schedule. */
export function readSchedule(source: Uint8Array | string): ReadSchedule {
	const { schedule, problems } = parseSchedule(source);
	if (!schedule) return { problems };
	const all = problems.concat(compileSchedule(schedule).problems);
	return { schedule, problems: all.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)) };
}

/** Reads without checking. Its problems are the parts that saving the schedule would lose. */
export function parseSchedule(source: Uint8Array | string): ReadSchedule {
	let root: XmlElement;
	try {
		root = openXmlFile(source, SCHEDULE_FILE);
	} catch (error) {
		return { problems: [problemFrom(error, 1)] };
	}

	const problems: Problem[] = [];
	checkNesting(root, problems);
	for (const name of root.attributes.keys()) {
		if (ROOT_ATTRIBUTES.includes(name)) continue;
		const message = `<schedule> has no attribute ${quote(name)}.${suggestion(name, ROOT_ATTRIBUTES)}`;
		problems.push({ severity: 'error', message, line: root.line });
	}
	const schedule = model.createSchedule({
		line: root.line,
		...readTimetable(root),
		closed: childrenOf(root, 'closed').map((each) => readItem('closed', each, model.createDays())),
		programmes: childrenOf(root, 'programme').map((each) => ({
			...readItem('programme', each, model.createProgramme()),
			...readTimetable(each),
			on: childrenOf(each, 'on').map((on) => readItem('on', on, model.createDays()))
		}))
	});
	for (const name of PLACE_TEXTS)
		schedule[name] = root.attributes.get(name)?.trim() || schedule[name];
	giveIds(schedule);
	attachComments(schedule, root);
	return { schedule, problems };
}

function nameOf({ name }: XmlElement): string {
	return name === 'program' ? 'programme' : name;
}

function childrenOf(parent: XmlElement, name: ElementName): XmlElement[] {
	return parent.children.filter((child) => nameOf(child) === name);
}

function checkNesting(parent: XmlElement, problems: Problem[]): void {
	const allowed = CHILDREN[nameOf(parent)];
	for (const child of parent.children) {
		if (allowed?.includes(nameOf(child))) {
			checkNesting(child, problems);
			continue;
		}
		const names = allowed?.map((name) => `<${name}>`).join(', ');
		const message = allowed
			? `A ${nameOf(parent)} holds ${names}, and not <${child.name}>.${suggestion(child.name, allowed)}`
			: `<${child.name}> cannot be inside <${parent.name}>. End that with "/>".`;
		problems.push({ severity: 'error', message, line: child.line });
	}
}

function readTimetable(parent: XmlElement): model.Timetable {
	return {
		periods: childrenOf(parent, 'period').map((each) =>
			readItem('period', each, model.createPeriod())
		),
		entries: childrenOf(parent, 'entry').map((each) => readItem('entry', each, model.createEntry()))
	};
}

function readItem<Item extends model.Item>(name: ElementName, from: XmlElement, blank: Item): Item {
	const { texts, flags } = ATTRIBUTES[name];
	const read: Record<string, string | boolean> = {};
	const unread: [string, string][] = [];
	for (const [key, written] of from.attributes) {
		const text = written.trim();
		const field = texts.find((each) => each.toLowerCase() === key);
		const flag = flags.find((each) => each.toLowerCase() === key);
		if (field) read[field] = text;
		else if (flag && /^(true|on|yes|1)$/i.test(text)) read[flag] = true;
		else if (!flag || !/^(false|off|no|0|)$/i.test(text)) unread.push([flag ?? key, text]);
	}
	const item = { ...blank, ...read, line: from.line };
	return unread.length > 0 ? { ...item, unread: Object.fromEntries(unread) } : item;
}

/** Hand-written items have no id, and copied lines share one. */
function giveIds(schedule: model.Schedule): void {
	const timed = model.timedItems(schedule);
	const written = new Set([...timed, ...schedule.programmes].map(({ id }) => id));
	const given = new Set(['']);
	const lists = {
		e: timed.filter((item) => !model.isPeriod(item)),
		p: timed.filter(model.isPeriod),
		g: schedule.programmes
	};
	for (const [prefix, items] of Object.entries(lists)) {
		let next = 0;
		for (const item of items) {
			if (given.has(item.id)) {
				do item.id = `${prefix}${++next}`;
				while (written.has(item.id));
			}
			given.add(item.id);
		}
	}
}

function writeItem(name: ElementName, item: model.Item, depth: number, inner: string[] = []) {
	const { texts, flags } = ATTRIBUTES[name];
	const values = new Map<string, unknown>(Object.entries(item));
	const known = new Map([...texts, ...flags].map((key) => [key.toLowerCase(), key]));
	const written = [...known.values()].flatMap((key) =>
		values.get(key) ? attribute(key, String(values.get(key))) : []
	);
	for (const [key, text] of Object.entries(item.unread ?? {})) {
		if (!values.get(known.get(key.toLowerCase()) ?? '')) written.push(attribute(key, text));
	}
	return withComments(item, element(name, written.join(''), inner, depth));
}

function writeTimetable({ periods, entries }: model.Timetable, depth: number): string[] {
	return [
		...periods.map((each) => writeItem('period', each, depth)),
		...entries.map((each) => writeItem('entry', each, depth))
	];
}

/** One item a line, written the same way each time. */
export function writeSchedule(schedule: model.Schedule): string {
	const children = [
		...writeTimetable(schedule, 1),
		...schedule.programmes.map((each) =>
			writeItem('programme', each, 1, [
				...each.on.map((on) => writeItem('on', on, 2)),
				...writeTimetable(each, 2)
			])
		),
		...schedule.closed.map((each) => writeItem('closed', each, 1))
	];
	const place = PLACE_TEXTS.map((name) => (schedule[name] ? attribute(name, schedule[name]) : ''));
	const head = attribute('format', String(model.SCHEDULE_FORMAT)) + place.join('');
	return xmlFile(schedule, element('schedule', head, children, 0));
}
