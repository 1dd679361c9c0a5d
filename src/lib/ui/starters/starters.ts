import type { Card } from '$lib/card/card';
import { toBytes } from '$lib/text/bytes';
import { InputError, quote } from '$lib/text/problem';

export interface Starter {
	/** Its folder in static/examples. */
	id: string;
	title: string;
	summary: string;
}

export const STARTERS: readonly Starter[] = [
	{
		id: 'tutorial',
		title: 'My First Show',
		summary: 'A button plays a film, unless it is night. The show that the tutorial builds.'
	},
	{
		id: 'museum',
		title: 'Deep Ocean Theatre',
		summary: 'A museum theatre with doors, a film, in-room effects and a fire alarm.'
	},
	{
		id: 'gallery',
		title: 'Northern Lights Gallery',
		summary: 'A gallery that opens and closes itself: projectors, computers, lights and a film.'
	},
	{
		id: 'escape-room',
		title: 'The Lighthouse Keeper',
		summary: 'An escape room with five puzzles, locks, a game clock and hints.'
	},
	{
		id: 'timecode-show',
		title: 'Fountain Finale',
		summary: 'Video, lights and a router that chase timecode, with cues from a marker list.'
	},
	{
		id: 'buzzer',
		title: 'Quick Fire Quiz',
		summary: 'Game-show buzzers for three teams, with lock-out and scores.'
	}
];

// A page cannot list a folder, so the bundler does.
const FILES = import.meta.glob<string>(['../../../../static/examples/*/**', '!**/media/*'], {
	query: '?raw',
	import: 'default'
});

const MEDIA = import.meta.glob<string>('../../../../static/examples/*/media/*', {
	query: '?inline',
	import: 'default'
});

/** A starter show's card. */
export async function loadStarter(id: string): Promise<Card> {
	const folder = `../../../../static/examples/${id}/`;
	const files = Object.entries(FILES).filter(([path]) => path.startsWith(folder));
	if (files.length === 0) throw new InputError(`There is no starter show called ${quote(id)}.`);
	const encoder = new TextEncoder();
	const read = files.map(
		async ([path, load]) => [path.slice(folder.length), encoder.encode(await load())] as const
	);
	const media = Object.entries(MEDIA)
		.filter(([path]) => path.startsWith(folder))
		.map(
			async ([path, load]) =>
				[path.slice(folder.length), toBytes(atob((await load()).replace(/^.*,/, '')))] as const
		);
	return new Map(await Promise.all([...read, ...media]));
}
