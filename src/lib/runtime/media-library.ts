import { Catalogue, mediaInCard } from '$lib/media/catalogue';
import { messageOf } from '$lib/text/problem';
import type { Core } from './core';
import { TaskQueue } from './task-queue';

/** What the controller knows of its media files. It never holds their bytes. */
export class MediaLibrary {
	/** Another object after each change. */
	catalogue = new Catalogue();
	readonly #queue = new TaskQueue();

	constructor(private readonly core: Core) {}

	/** If the store cannot be read, what was known stays. */
	refresh(): Promise<void> {
		const { card, platform, alerts } = this.core;
		return this.#queue.run(async () => {
			try {
				const stored = (await platform.media?.list()) ?? [];
				const found = new Catalogue([...(await mediaInCard(card.files)), ...stored]);
				if (JSON.stringify(found.files) !== JSON.stringify(this.catalogue.files))
					this.catalogue = found;
				alerts.set('media:store', '');
			} catch (error) {
				alerts.set('media:store', `The media files could not be read: ${messageOf(error)}`);
			}
		});
	}
}
