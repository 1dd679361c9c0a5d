import { encodeUtf8 } from '$lib/text/bytes';
import { quote } from '$lib/text/problem';

const LONGEST_TOPIC = 1024;

function textFault(topic: string): string | undefined {
	if (topic === '') return 'A topic cannot be empty.';
	if (encodeUtf8(topic).length > LONGEST_TOPIC) return 'A topic holds at most 1,024 bytes.';
	// A broker drops the connection of a client that sends one.
	return /\p{Cc}/u.test(topic) ? `The topic ${quote(topic)} has a control character.` : undefined;
}

/** What is wrong with a topic to publish to. */
export function topicFault(topic: string): string | undefined {
	if (!/[+#]/.test(topic)) return textFault(topic);
	return `The topic ${quote(topic)} has a wildcard. + and # are only for subscribing.`;
}

/** What is wrong with a filter to subscribe to. */
export function filterFault(filter: string): string | undefined {
	const misplaced = filter
		.split('/')
		.some((level, index, { length }) =>
			level === '#' ? index < length - 1 : level !== '+' && /[+#]/.test(level)
		);
	if (!misplaced) return textFault(filter);
	return `In ${quote(filter)}, + must be a whole level, and # the whole last level.`;
}

export function matchesFilter(filter: string, topic: string): boolean {
	// Wildcards do not reach the broker's own topics.
	if (topic.startsWith('$') && !filter.startsWith('$')) return false;
	const wanted = filter.split('/');
	const levels = topic.split('/');
	const open = wanted.at(-1) === '#';
	if (open) wanted.pop();
	if (open ? levels.length < wanted.length : levels.length !== wanted.length) return false;
	return wanted.every((level, index) => level === '+' || level === levels[index]);
}

/** Leaves out each filter that another one covers, since a broker may send a copy for each. */
export function fewestFilters(filters: readonly string[]): string[] {
	const distinct = [...new Set(filters)];
	const covers = (wide: string, narrow: string) =>
		wide !== narrow && (wide.endsWith('#') || !narrow.endsWith('#')) && matchesFilter(wide, narrow);
	// Of two that seem to cover each other, such as # and +/#, the shorter is the wider.
	return distinct.filter(
		(narrow) =>
			!distinct.some(
				(wide) => covers(wide, narrow) && !(narrow.endsWith('#') && depth(wide) > depth(narrow))
			)
	);
}

const depth = (filter: string) => filter.split('/').length;

/** One filter for all that either matches, if some topic matches both. */
function joined(first: string, second: string): string | undefined {
	if (first.startsWith('$') !== second.startsWith('$')) return undefined;
	const [ours, theirs] = [first.split('/'), second.split('/')];
	const levels: string[] = [];
	for (let at = 0; at < Math.max(ours.length, theirs.length); at++) {
		const [one, other] = [ours[at], theirs[at]];
		if (one === '#' || other === '#') return [...levels, '#'].join('/');
		if (one === undefined || other === undefined) return undefined;
		if (one !== other && one !== '+' && other !== '+') return undefined;
		levels.push(one === other ? one : '+');
	}
	return levels.join('/');
}

/** Filters of which no two match one topic, so that no broker sends a copy for each. They may match more. */
export function separateFilters(filters: readonly string[]): string[] {
	const separate: string[] = [];
	for (let filter of fewestFilters(filters)) {
		for (let at = 0; at < separate.length; at++) {
			const wider = joined(filter, separate[at] ?? '');
			if (wider === undefined) continue;
			separate.splice(at, 1);
			[filter, at] = [wider, -1];
		}
		separate.push(filter);
	}
	return separate;
}
