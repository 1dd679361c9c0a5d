/* eslint-disable svelte/prefer-svelte-reactivity -- these collections are replaced whole, never watched by key */
import { createContext, untrack } from 'svelte';
import * as v from 'valibot';
import type { Card } from '$lib/card/card';
import { prepareImport, withManifest } from '$lib/card/import';
import { blobReader, type Readable } from '$lib/media/probe';
import { askHost } from '$lib/remote/host/discovery';
import { hostReader } from '$lib/remote/host/media';
import type { Mode } from '$lib/runtime/api';
import { TaskQueue } from '$lib/runtime/task-queue';
import { writeScript } from '$lib/script/write';
import { openCardStore } from '$lib/storage/card-store';
import { listMedia, readMedia } from '$lib/storage/media-store';
import { createShow, listShows } from '$lib/storage/shows';
import { messageOf } from '$lib/text/problem';
import { fetchCard } from '$lib/ui/controller/card-transfer';
import { connectToHost } from '$lib/ui/controller/connect';
import type { ControllerLink } from '$lib/ui/controller/link.svelte';
import { localShow } from '$lib/ui/controller/local.svelte';
import { chosen, type Place } from '$lib/ui/controller/switch.svelte';
import { RemoteSession } from '$lib/ui/document/remote-session.svelte';
import { BrowserSession, type Session } from '$lib/ui/document/session.svelte';
import { askToConfirm, Preference } from '$lib/ui/kit';
import { loadStarter } from '$lib/ui/starters/starters';

const FIRST_SHOW = 'tutorial';
/** In `sessionStorage`: a reload keeps this tab's choice, and a new tab opens the host's show. */
const LEFT_HOST = 'cuewright.v1.leftHost';
const HOST_PATIENCE = 1000;

/** Which show is open: a host's, a unit's, or the one of this browser's own that all its tabs run. */
export class Library {
	session = $state.raw<Session>();
	/** Why no show is open. */
	fault = $state('');
	/** That of this browser's own show; nothing while it has not been started. */
	browserMode = $state<Mode>();
	/** Whose show is open, or being opened. A chosen unit is watched beside this browser's at first. */
	owner = $state<Place>('browser');
	readonly #last = new Preference('show', v.string(), '');
	readonly #hostRuns = new Preference('hostRuns', v.nullable(v.boolean()), null);
	readonly #queue = new TaskQueue();
	#wanted = '';
	#openings = 0;

	/** Call while a component is set up. */
	start(): void {
		void this.#openFirst();
		$effect(() => localShow.link.watch('status', ({ mode }) => (this.browserMode = mode)));
		$effect(() => {
			const running = localShow.showId;
			if (running && running !== this.#wanted) untrack(() => void this.#follow(running));
		});
		$effect(() => {
			// Each connection, as after a login, is a new chance to open the host's show.
			if (chosen.host?.generation)
				untrack(() => this.owner === 'host' && !this.session && void this.reopen());
		});
	}

	/** The chosen controller. */
	get link(): ControllerLink | undefined {
		return chosen.place === 'unit' ? chosen.unit : this.session?.link;
	}

	/** Of this browser's shows, the one that was open last. */
	get lastId(): string {
		return this.#last.value;
	}

	/** Opens one of this browser's shows. Resolves to false if the user would rather stay. */
	async open(id: string): Promise<boolean> {
		if (id !== this.session?.doc.showId) {
			if (id !== this.#wanted && !(await this.#mayLeave())) return false;
			localShow.open(id);
			this.owner = 'browser';
			await this.#follow(id);
		}
		this.#choose('browser');
		return true;
	}

	/** Moves the switch, and opens the show that belongs there. No show is stopped. */
	async switchTo(place: Place, owner = place): Promise<void> {
		if (owner === this.owner && this.session?.place === owner) return this.#choose(place);
		this.owner = owner;
		await this.#load(() => this.#choose(place));
	}

	/** After the card's active script has changed. */
	reopen(): Promise<void> {
		return this.#load();
	}

	/** With the open script as the editor has it, saved or not. */
	async readCard(id: string): Promise<Card> {
		const { session } = this;
		const open = session?.doc.showId === id ? session : undefined;
		const card = new Map(
			open && open.place !== 'browser' ? await fetchCard(open.link) : await openCardStore(id).read()
		);
		if (open && !open.file.saved)
			card.set(open.doc.path, new TextEncoder().encode(writeScript(open.doc.script)));
		return withManifest(card);
	}

	/** A show's media files, none of which is read until it is opened. */
	async readMedia(
		id: string
	): Promise<{ name: string; size: number; open(): Promise<Readable> }[]> {
		const { doc, place = 'browser' } = this.session?.doc.showId === id ? this.session : {};
		const files = place === 'browser' ? await listMedia(id) : (doc?.checker.media?.files ?? []);
		return files.map((file) => ({
			...file,
			open: async () =>
				place === 'browser' ? blobReader(await readMedia(id, file.name)) : hostReader(file)
		}));
	}

	#choose(place: Place): void {
		chosen.place = place;
		if (place === 'host') sessionStorage.removeItem(LEFT_HOST);
		else if (chosen.host) sessionStorage.setItem(LEFT_HOST, 'true');
	}

	async #openFirst(): Promise<void> {
		// This page may have come from the cache while its host is down, and a show must not wait for that.
		const known = this.#hostRuns.value;
		const asking = askHost().then(
			(info) => this.#meetHost(info?.command === 'run'),
			() => {}
		);
		if (known === null) await asking;
		else await Promise.race([asking, new Promise((resume) => setTimeout(resume, HOST_PATIENCE))]);
		this.#meetHost(this.#hostRuns.value);
		if (chosen.host && !sessionStorage.getItem(LEFT_HOST)) chosen.place = this.owner = 'host';
		if (this.owner === 'browser' || chosen.host?.state === 'connected') await this.#load();
	}

	#meetHost(runs: boolean | null): void {
		this.#hostRuns.value = runs;
		if (runs) chosen.host ??= connectToHost();
	}

	async #openOwn(): Promise<Session> {
		const choose = async () => {
			const shows = await listShows();
			const known =
				shows.find(({ id }) => id === (localShow.showId || this.#last.value)) ?? shows[0];
			if (known) return known.id;
			const { card, script } = prepareImport(await loadStarter(FIRST_SHOW));
			return createShow(script.name, card);
		};
		if (!this.#wanted) {
			const id = await (navigator.locks?.request('cuewright-first-show', choose) ?? choose());
			localShow.open((this.#last.value = this.#wanted = id));
		}
		return BrowserSession.open(this.#wanted);
	}

	async #mayLeave(): Promise<boolean> {
		const { doc, file } = this.session?.place === 'browser' ? this.session : {};
		await file?.save();
		const stakes = [
			this.browserMode === 'live' && 'It is live, and will stop.',
			file?.saved === false && 'Its last edits could not be saved, and will be lost.'
		].filter(Boolean);
		const question = {
			title: `Close ${doc?.script.name ?? "this browser's show"}?`,
			message: stakes.join(' '),
			action: 'Close it',
			danger: true
		};
		return stakes.length === 0 || askToConfirm(question);
	}

	async #follow(id: string): Promise<void> {
		this.#last.value = this.#wanted = id;
		if (this.owner === 'browser') await this.#load();
	}

	/** `opened` runs as the show changes, so that the switch never names one while another is shown. */
	#load(opened?: () => void): Promise<void> {
		const turn = ++this.#openings;
		const { owner } = this;
		const link = owner === 'host' ? chosen.host : chosen.unit;
		const take = (session: Session | undefined, fault = '') => {
			if (turn !== this.#openings) return;
			[this.session, this.fault] = [session, fault];
			opened?.();
		};
		// Only this browser's shows wait their turn: a link that hangs must not hold them up.
		const open = async () => {
			if (turn !== this.#openings) return;
			try {
				await this.session?.file.save();
				if (owner === 'browser' || !link) return take(await this.#openOwn());
				take(undefined);
				take(await RemoteSession.open(owner, link));
			} catch (error) {
				take(undefined, messageOf(error));
			}
		};
		return owner === 'browser' ? this.#queue.run(open) : open();
	}
}

export const [useLibrary, provideLibrary] = createContext<Library>();
