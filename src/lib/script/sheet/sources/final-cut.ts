import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { InputError, messageOf } from '$lib/text/problem';
import type { Sheet } from '../layout';
import { markerList, secondsCell, type ListedMarker } from './marker-list';

interface Element {
	name: string;
	attributes: Record<string, string | undefined>;
	children: Element[];
	text: string;
}

/** A node as fast-xml-parser gives it when it keeps their order. */
type Parsed = { ':@'?: Element['attributes']; '#text'?: string } & Record<string, unknown>;

const MOST_ELEMENTS = 500_000;
const WHAT = 'a Final Cut XML file';

/** The markers of each timeline in Final Cut Pro's FCPXML, or in the older XML that Premiere and Resolve also write. */
export function readFinalCut(text: string): Sheet[] {
	const root = parse(text);
	const modern = root.name === 'fcpxml';
	const found = modern ? fcpxmlTimelines(root) : xmemlTimelines(root);
	const timelines = found.filter(({ markers }) => markers.length > 0);
	if (timelines.length === 0)
		throw new InputError(`This is ${WHAT}, but its timelines have no markers.`);
	const notes = [
		"Times count from the timeline's start, whatever its timecode is there.",
		modern
			? 'Markers that are trimmed away, or inside a compound clip, are left out.'
			: "Clips' own markers are left out."
	];
	return timelines.map(({ name, markers }) =>
		markerList(WHAT, markers, { times: 'seconds' }, { name, notes })
	);
}

function parse(written: string): Element {
	const text = written.trimStart();
	if (!/<(fcpxml|xmeml)[\s>]/.test(text.slice(0, 4096)))
		throw new InputError(
			'This XML is no list of markers: only Final Cut XML is read. Save the cues as CSV.'
		);
	if (text.includes('<!ENTITY'))
		throw new InputError('The file declares entities, which are not read.');
	if (text.split('<', 2 * MOST_ELEMENTS + 1).length > 2 * MOST_ELEMENTS)
		throw new InputError(
			`The file is too large: the limit is ${MOST_ELEMENTS} elements. Export one timeline.`
		);
	const checked = XMLValidator.validate(text);
	if (checked !== true)
		throw new InputError(
			`The XML is damaged or cut short: ${checked.err.msg.slice(0, 120)}`,
			checked.err.line
		);
	const parser = new XMLParser({
		preserveOrder: true,
		ignoreAttributes: false,
		attributeNamePrefix: '',
		parseTagValue: false,
		htmlEntities: true
	});
	try {
		const root = elementsOf(parser.parse(text) as Parsed[]).find(
			({ name }) => name === 'fcpxml' || name === 'xmeml'
		);
		if (root) return root;
		throw new Error('it is not Final Cut XML');
	} catch (error) {
		throw new InputError(`The XML cannot be read: ${messageOf(error)}.`);
	}
}

function elementsOf(nodes: Parsed[]): Element[] {
	return nodes.flatMap((node) => {
		const name = Object.keys(node).find((key) => key !== ':@' && key !== '#text');
		if (!name) return [];
		const inside = node[name] as Parsed[];
		const text = inside.map((child) => child['#text'] ?? '').join('');
		return { name, attributes: node[':@'] ?? {}, children: elementsOf(inside), text };
	});
}

const child = (element: Element | undefined, name: string) =>
	element?.children.find((each) => each.name === name);

/** The outermost elements of this name. */
function findAll(element: Element, name: string): Element[] {
	return element.children.flatMap((each) => (each.name === name ? each : findAll(each, name)));
}

/** `1001/30000s` or `5s` */
function seconds(written = '0s'): number {
	const [top, bottom = '1'] = written.replace(/s$/, '').split('/');
	return Number(top) / Number(bottom);
}

function fcpxmlTimelines(root: Element) {
	const speeds = new Map(
		findAll(root, 'format').map(({ attributes }) => [
			attributes.id,
			1 / seconds(attributes.frameDuration)
		])
	);
	const projects = findAll(root, 'project').map((project) => ({
		project,
		sequence: child(project, 'sequence')
	}));
	const outside = root.children.filter(({ name }) => name !== 'resources');
	const loose = projects.length > 0 ? [] : findAll({ ...root, children: outside }, 'sequence');
	return [...projects, ...loose.map((sequence) => ({ project: sequence, sequence }))].map(
		({ project, sequence }) => {
			const { tcStart, format } = sequence?.attributes ?? {};
			const markers: ListedMarker[] = [];
			const timeline = { markers, speed: speeds.get(format) ?? NaN };
			if (sequence) gather(sequence, (time) => time - seconds(tcStart), timeline);
			return { name: project.attributes.name ?? '', markers };
		}
	);
}

/** Every clip has a clock of its own, which reads `start` where its parent's reads `offset`. */
function gather(
	parent: Element,
	onTimeline: (time: number) => number,
	timeline: { markers: ListedMarker[]; speed: number }
): void {
	// Of an audition's clips, only the first plays.
	for (const element of parent.children.slice(0, parent.name === 'audition' ? 1 : undefined)) {
		const { offset, start, duration, value = '', note, enabled } = element.attributes;
		if (element.name === 'marker' || element.name === 'chapter-marker') {
			const time = onTimeline(seconds(start));
			if (time > -1e-6 && time < Infinity)
				timeline.markers.push({ time: secondsCell(Math.max(0, time)), name: value, comment: note });
			continue;
		}
		if (enabled === '0') continue;
		// The main storyline shares the sequence's clock, and an audition's clip lies at its offset.
		const from = parent.name === 'audition' ? 0 : seconds(offset);
		// A transition does not say so, but its clock begins at an hour.
		const hour = (3600 * Math.round(timeline.speed)) / timeline.speed;
		const begins = element.name === 'transition' && !start ? hour : seconds(start);
		const scale = conformed(element, timeline.speed);
		const inside = (time: number) => {
			const into = time * scale - begins;
			// A marker on a part of the clip that was trimmed away is not on the timeline.
			const shown = duration === undefined || (into > -1e-6 && into <= seconds(duration) + 1e-6);
			return { at: onTimeline(from + into), shown };
		};
		const isMarker = ({ name }: Element) => name.endsWith('marker');
		const own = { ...element, children: element.children.filter(isMarker) };
		gather(own, (time) => (inside(time).shown ? inside(time).at : NaN), timeline);
		const rest = { ...element, children: element.children.filter((each) => !isMarker(each)) };
		gather(rest, (time) => inside(time).at, timeline);
	}
}

/** A clip of nearly the timeline's rate is played frame for frame, which stretches its clock. */
function conformed(clip: Element, speed: number): number {
	const { srcFrameRate = '', scaleEnabled = '1' } = child(clip, 'conform-rate')?.attributes ?? {};
	const written = parseFloat(srcFrameRate);
	const source = Number.isInteger(written) ? written : Math.round(written) / 1.001;
	const ratio = source / speed;
	return scaleEnabled === '1' && Math.abs(ratio - 1) < 0.05 ? ratio : 1;
}

function xmemlTimelines(root: Element) {
	return findAll(root, 'sequence').map((sequence) => {
		const number = (element: Element | undefined, name: string) =>
			Number(child(element, name)?.text);
		const rate = child(sequence, 'rate');
		const speed =
			number(rate, 'timebase') / (/^true$/i.test(child(rate, 'ntsc')?.text ?? '') ? 1.001 : 1);
		const markers = sequence.children
			.filter(({ name }) => name === 'marker')
			.map((marker) => ({
				time: secondsCell(number(marker, 'in') / speed),
				name: child(marker, 'name')?.text ?? '',
				comment: child(marker, 'comment')?.text
			}));
		return { name: child(sequence, 'name')?.text ?? '', markers };
	});
}
