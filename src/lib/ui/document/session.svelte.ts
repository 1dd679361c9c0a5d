/* eslint-disable svelte/prefer-svelte-reactivity -- these collections are replaced whole, never watched by key */
import { liveQuery } from 'dexie';
import { createContext, untrack } from 'svelte';
import { readManifest } from '$lib/card/card';
import { fileRevisions, readCardFile } from '$lib/storage/card-files';
import { openCardStore } from '$lib/storage/card-store';
import type { ControllerLink } from '$lib/ui/controller/link.svelte';
import type { Place } from '$lib/ui/controller/switch.svelte';
import { localShow } from '$lib/ui/controller/local.svelte';
import { attempt } from '$lib/ui/kit/toast.svelte';
import { afterPaint } from './after-paint';
import { ShowDocument } from './document.svelte';
import { loadScript } from './load-script';
import { OpenCard } from './open-card.svelte';
import { ScriptFile } from './script-file.svelte';
import { ScriptSender } from './script-sender';
import type { ScriptStore } from './script-store';
import { controllerOfShow } from './show-controller';

/** One script while it is open: each edit is checked, saved, and applied to the running show. */
export interface Session {
	/** Where the show is kept and runs, and the way there. */
	readonly place: Place;
	readonly link: ControllerLink;
	readonly doc: ShowDocument;
	readonly file: ScriptStore;
	/** Call while a component is set up. `onother` hears that the card now has another active script. */
	keepInStep(onother: () => void): void;
}

export class BrowserSession implements Session {
	readonly place = 'browser';
	readonly link = localShow.link;
	readonly doc: ShowDocument;
	readonly file: ScriptFile;
	readonly #sender: ScriptSender;

	private constructor(doc: ShowDocument, revision: number, file: Uint8Array) {
		this.doc = doc;
		this.file = new ScriptFile(doc, revision);
		this.#sender = new ScriptSender(controllerOfShow(doc.showId), { script: doc.script, file });
	}

	static async open(showId: string): Promise<BrowserSession> {
		// Revisions first: if a write comes between the two reads, it is then read again.
		const revisions = await fileRevisions(showId);
		const { path, script, file, notice, recovered } = await loadScript(
			showId,
			await openCardStore(showId).read()
		);
		const card = new OpenCard(
			showId,
			path,
			controllerOfShow(showId),
			async (wanted) => (await readCardFile(showId, wanted))?.bytes
		);
		await card.refresh(revisions);
		const session = new BrowserSession(
			new ShowDocument(card, path, script, `?show=${showId}`),
			revisions.get(path) ?? 0,
			file
		);
		session.file.notice = notice;
		// The controller may have started from the unreadable file.
		if (recovered) void session.apply();
		return session;
	}

	/** A controller that is starting takes the script from the file instead. */
	apply(): Promise<void> {
		return this.#sender.send(this.doc.script).catch(() => {});
	}

	keepInStep(onother: () => void): void {
		const { doc, file } = this;
		$effect(() => doc.checker.watch());
		$effect(() => doc.checker.followMedia(this.link));
		$effect(() => {
			// A new worker has read the file, which may be a moment behind this tab.
			if (localShow.link.generation > 0 && this.#sender.forget()) untrack(() => void this.apply());
		});
		$effect(() => {
			const { script } = doc;
			// What came from the file has been applied by whoever wrote it.
			if (file.takeLoaded(script)) return;
			file.saveSoon();
			return afterPaint(() => void this.apply());
		});
		$effect(() => {
			const watching = liveQuery(() => fileRevisions(doc.showId)).subscribe((revisions) =>
				attempt(async () => {
					await doc.card.refresh(revisions);
					const files = new Map(
						[...revisions.keys()].map((path) => [
							path,
							doc.card.files.get(path) ?? new Uint8Array()
						])
					);
					if (readManifest(files).script !== doc.path) return onother();
					await file.follow(revisions.get(doc.path) ?? 0);
				})
			);
			return () => {
				watching.unsubscribe();
				file.close();
			};
		});
	}
}

export const [useSession, provideSession] = createContext<Session>();
