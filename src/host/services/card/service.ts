import { pathsOfKind } from '$lib/card/card';
import { readPanel } from '$lib/panels/file';
import { followCard } from '$lib/runtime/card-switch';
import { parsedOnce } from '$lib/services/parsed-once';
import { messageOf, quote } from '$lib/text/problem';
import type { CreateHostService } from '../../context';

const LOOK_EVERY = 500;
/** A large card on a slow disk is looked at less often: it rests this many times as long as a look took. */
const REST = 20;
const LONGEST_REST = 10_000;
const MOST_NAMED = 10;
const CAUSE = 'card folder';

const panelFault = parsedOnce((bytes) => {
	const { panel, problems } = readPanel(bytes);
	return { fault: panel ? '' : problems[0]?.message };
});

/** Notices what a text editor or a copy does to the card's folder. Polling works on shares and FAT too. */
export const cardOnHost: CreateHostService = (core) => {
	const { card, alerts, platform } = core;
	let cancel = () => {};

	function tellFaults(): void {
		const { script, schedule } = card.manifest;
		const missing =
			schedule && !card.read(schedule)
				? `The active schedule, ${quote(schedule)}, is not on the card, so nothing is scheduled. Choose another.`
				: '';
		const unread =
			card.noteFault && `card.xml cannot be read, so ${quote(script)} runs. ${card.noteFault}`;
		alerts.set('card:note', unread || missing, 'Card');

		const panels = pathsOfKind(card.files, 'panel').flatMap((path) => {
			const bytes = card.files.get(path);
			const fault = bytes && panelFault(bytes).fault;
			return fault ? `The panel ${quote(path)} cannot be shown. ${fault}` : [];
		});
		alerts.set('card:panels', panels.join(' '), 'Card');
	}

	async function look(): Promise<void> {
		const began = platform.clock.now();
		const fault = await card.refresh().then(() => '', messageOf);
		if (core.stopping) return;
		alerts.set(
			'card:folder',
			fault &&
				`The card's folder cannot be read, so the show goes on with the files that it had. ${fault}`,
			'Card'
		);
		tellFaults();
		const rest = Math.min(LONGEST_REST, LOOK_EVERY + REST * (platform.clock.now() - began));
		cancel = platform.clock.after(rest, () => void look());
	}

	return {
		start() {
			card.onOutsideChange = (change) => {
				const paths = [...new Set([...change.before.keys(), ...card.files.keys()])];
				const changed = paths.filter((path) => change.before.get(path) !== card.files.get(path));
				if (changed.length > 0)
					core.log.system(
						'info',
						`Changed on disk: ${changed.slice(0, MOST_NAMED).join(', ')}.`,
						CAUSE
					);
				for (const [path, note] of change.notes) alerts.happened(`conflict:${path}`, note, 'Card');
				followCard(core, change, CAUSE).catch((error: unknown) =>
					core.log.system('error', `Internal error: ${messageOf(error)}`, CAUSE)
				);
			};
			cancel = platform.clock.after(0, () => void look());
		},
		stop: () => cancel()
	};
};
