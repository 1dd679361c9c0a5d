import { untrack } from 'svelte';
import type { FileKind } from '$lib/card/card';
import type { Topics } from '$lib/runtime/controller';
import { TaskQueue } from '$lib/runtime/task-queue';
import { fetchRunning } from '$lib/services/editing/sync';
import { toBytes } from '$lib/text/bytes';
import { firstValue, type ControllerLink } from '$lib/ui/controller/link.svelte';
import { ShowDocument } from './document.svelte';
import { OpenCard } from './open-card.svelte';
import { RemoteScript } from './remote-script.svelte';
import type { Session } from './session.svelte';
import { readUnsent } from './unsent';

/** What the editor reads of a card. The rest may be large, and stays where it is. */
const KINDS_READ: readonly FileKind[] = [
	'manifest',
	'product',
	'schedule',
	'panel',
	'test',
	'page'
];
const LARGEST_READ = 1024 * 1024;
const NOT_TEXT = /\.(png|jpe?g|gif|webp|avif|ico|woff2?|ttf|otf|mp[34]|webm|ogg|wav|pdf|zip)$/i;

function revisionsOf({ files }: Topics['card']): Map<string, string> {
	const read = files.filter(
		({ path, kind, size }) =>
			KINDS_READ.includes(kind) && size <= LARGEST_READ && !NOT_TEXT.test(path)
	);
	return new Map(read.map(({ path, revision }) => [path, revision]));
}

/** The script that a host or a unit runs, open for editing in place. */
export class RemoteSession implements Session {
	private constructor(
		readonly place: 'host' | 'unit',
		readonly link: ControllerLink,
		readonly doc: ShowDocument,
		readonly file: RemoteScript
	) {}

	static async open(place: 'host' | 'unit', link: ControllerLink): Promise<RemoteSession> {
		const running = await fetchRunning(link);
		const card = new OpenCard(place, running.path, link, async (path) => {
			const file = await link.call('card.read', { path });
			return file ? toBytes(file.bytes) : undefined;
		});
		await card.refresh(revisionsOf(await firstValue(link, 'card')));
		// A browser that refuses storage can still edit.
		const unsent = await readUnsent(place, running.path).catch(() => undefined);
		const doc = new ShowDocument(card, running.path, unsent?.mine ?? running.script, '');
		return new RemoteSession(place, link, doc, new RemoteScript(doc, link, running, unsent));
	}

	keepInStep(onother: () => void): void {
		const { doc, file, link } = this;
		const reads = new TaskQueue();
		$effect(() => doc.checker.watch());
		if (this.place === 'host') $effect(() => doc.checker.followMedia(link));
		$effect(() => {
			void [doc.script, file.holding];
			untrack(() => void file.save());
		});
		$effect(() => {
			void doc.card.files;
			untrack(() => void file.retry());
		});
		$effect(() => {
			const stops = [
				link.watch('script.head', ({ path, revision }) =>
					path === doc.path ? file.heard(revision) : onother()
				),
				// After a lost link, the card is heard of again.
				link.watch('card', (card) =>
					reads.run(() => doc.card.refresh(revisionsOf(card))).catch(() => {})
				),
				() => file.close()
			];
			return () => stops.forEach((stop) => stop());
		});
	}
}
