/* eslint-disable svelte/prefer-svelte-reactivity -- these collections are replaced whole, never watched by key */
import { createContext, untrack } from 'svelte';
import * as v from 'valibot';
import type { Card } from '$lib/card/card';
import { prepareImport, withManifest } from '$lib/card/import';
import type { Status } from '$lib/runtime/api';
import { TaskQueue } from '$lib/runtime/task-queue';
import { writeScript } from '$lib/script/write';
import { openCardStore } from '$lib/storage/card-store';
import { createShow, listShows } from '$lib/storage/shows';
import { messageOf } from '$lib/text/problem';
import { localShow } from '$lib/ui/controller/local.svelte';
import { Session } from '$lib/ui/document/session.svelte';
import { askToConfirm, Preference } from '$lib/ui/kit';
import { loadStarter } from '$lib/ui/starters/starters';

const FIRST_SHOW = 'tutorial';

/** Which of this browser's shows is open. Every tab has the same one open: the one that runs. */
export class Library {
	session = $state.raw<Session>();
	/** Why no show is open. */
	fault = $state('');
	readonly #last = new Preference('show', v.string(), '');
	readonly #queue = new TaskQueue();
	#wanted = '';
	#status: Status | undefined;

	/** Call while a component is set up. */
	start(): void {
		this.#openFirst().catch((error) => (this.fault = messageOf(error)));
		$effect(() => localShow.link.watch('status', (status) => (this.#status = status)));
		$effect(() => {
			const running = localShow.showId;
			if (running && running !== this.#wanted) untrack(() => void this.#load(running));
		});
	}

	/** Resolves to false if the user would rather stay with the open show. */
	async open(id: string): Promise<boolean> {
		if (id === this.session?.doc.showId) return true;
		if (!(await this.#mayLeave())) return false;
		localShow.open(id);
		await this.#load(id);
		return true;
	}

	/** After the card's active script has changed. */
	reopen(): Promise<void> {
		return this.#load(this.#wanted);
	}

	/** With the open script as the editor has it, saved or not. */
	async readCard(id: string): Promise<Card> {
		const { doc, file } = this.session ?? {};
		const unsaved = doc?.showId === id && !file?.saved;
		const card = new Map(await openCardStore(id).read());
		if (unsaved) card.set(doc.path, new TextEncoder().encode(writeScript(doc.script)));
		return withManifest(card);
	}

	async #openFirst(): Promise<void> {
		const choose = async () => {
			const shows = await listShows();
			const known =
				shows.find(({ id }) => id === (localShow.showId || this.#last.value)) ?? shows[0];
			if (known) return known.id;
			const { card, script } = prepareImport(await loadStarter(FIRST_SHOW));
			return createShow(script.name, card);
		};
		const id = await (navigator.locks?.request('cuewright-first-show', choose) ?? choose());
		localShow.open(id);
		await this.#load(id);
	}

	async #mayLeave(): Promise<boolean> {
		const { doc, file } = this.session ?? {};
		await file?.save();
		const stakes = [
			this.#status?.mode === 'live' && 'It is live, and will stop.',
			file?.saved === false && 'Its last edits could not be saved, and will be lost.'
		].filter(Boolean);
		const question = {
			title: `Close ${doc?.script.name}?`,
			message: stakes.join(' '),
			action: 'Close it',
			danger: true
		};
		return stakes.length === 0 || askToConfirm(question);
	}

	#load(id: string): Promise<void> {
		this.#last.value = this.#wanted = id;
		return this.#queue.run(async () => {
			if (id !== this.#wanted) return;
			try {
				await this.session?.file.save();
				this.session = await Session.open(id);
				this.fault = '';
			} catch (error) {
				[this.session, this.fault] = [undefined, messageOf(error)];
			}
		});
	}
}

export const [useLibrary, provideLibrary] = createContext<Library>();
