import { produce } from 'immer';
import { readPanel, writePanel } from '$lib/panels/file';
import {
	createPage,
	createPanel,
	type Panel,
	type PanelPage,
	type Widget
} from '$lib/panels/model';
import type { Controller } from '$lib/runtime/controller';
import { encodeUtf8, toBytes } from '$lib/text/bytes';
import { InputError, messageOf, type Problem } from '$lib/text/problem';
import type { ShowDocument } from '$lib/ui/document/document.svelte';

interface Snapshot {
	panel: Panel;
	pageIndex: number;
}

/** One panel in the designer. Each edit is stored at once, and never over someone else's. */
export class PanelDraft {
	readonly path: string;
	panel = $state.raw(createPanel());
	loaded = $state(false);
	/** Why the file cannot be read. */
	problems = $state.raw<Problem[]>([]);
	/** Why the newest edit is not stored. */
	fault = $state('');
	saving = $state(false);
	pageIndex = $state(0);
	selectedIds = $state.raw<string[]>([]);
	revision = '';
	readonly #doc: ShowDocument;
	readonly #controller: Pick<Controller, 'call'>;
	#saved = Promise.resolve();

	constructor(doc: ShowDocument, path: string) {
		this.#doc = doc;
		this.#controller = doc.card.controller;
		this.path = path;
	}

	get page(): PanelPage {
		return this.panel.pages[this.pageIndex] ?? createPage();
	}

	get selected(): Widget[] {
		return this.page.widgets.filter(({ id }) => this.selectedIds.includes(id));
	}

	/** Takes the card's version, if that is another, or if `discard` gives up what is not stored. */
	async load(discard = false): Promise<void> {
		const before = this.panel;
		const file = await this.#controller.call('card.read', { path: this.path });
		const edited = this.panel !== before || this.saving || this.fault !== '';
		if (!file || (!discard && (edited || file.revision === this.revision))) return;
		const { panel, problems } = readPanel(toBytes(file.bytes));
		this.panel = panel ?? createPanel();
		this.pageIndex = Math.min(this.pageIndex, this.panel.pages.length - 1);
		this.revision = file.revision;
		this.problems = panel ? [] : problems;
		this.fault = '';
		this.loaded = true;
	}

	edit(change: (panel: Panel) => void): void {
		const panel = produce(this.panel, (draft) => void change(draft));
		if (writePanel(panel) === writePanel(this.panel)) return;
		const before = this.#snapshot();
		const after = { ...before, panel };
		this.#doc.record({
			label: 'edit panel',
			undo: () => this.#turn(after, before),
			redo: () => this.#turn(before, after)
		});
		this.#show(after);
	}

	editPage(change: (page: PanelPage) => void): void {
		this.edit(({ pages }) => {
			const page = pages[this.pageIndex];
			if (page) change(page);
		});
	}

	/** Replaces the widgets that have these ids. */
	update(widgets: readonly Widget[]): void {
		const updated = withWidgets(this.page, widgets).widgets;
		this.editPage((page) => (page.widgets = updated));
	}

	showPage(index: number): void {
		this.pageIndex = index;
		this.selectedIds = [];
	}

	/** After a fault: stores this version over whatever is on the card. */
	async overwrite(): Promise<void> {
		this.revision = (await this.#controller.call('card.read', { path: this.path }))?.revision ?? '';
		await this.#save();
	}

	#snapshot(): Snapshot {
		return { panel: this.panel, pageIndex: this.pageIndex };
	}

	async #turn(from: Snapshot, to: Snapshot): Promise<void> {
		await this.#saved;
		await this.load();
		if (writePanel(this.panel) !== writePanel(from.panel))
			throw new InputError('Someone else has changed it since.');
		this.#show(to);
		await this.#saved;
		if (this.fault) throw new InputError(this.fault);
	}

	#show({ panel, pageIndex }: Snapshot): void {
		[this.panel, this.pageIndex] = [panel, pageIndex];
		if (!this.saving) this.#saved = this.#save();
	}

	async #save(): Promise<void> {
		if (this.saving) return;
		this.saving = true;
		try {
			for (let saved: Panel | undefined; saved !== this.panel;) {
				const bytes = encodeUtf8(writePanel((saved = this.panel)));
				const { path, revision } = this;
				this.revision = (
					await this.#controller.call('card.write', { path, bytes, revision })
				).revision;
			}
			this.fault = '';
		} catch (error) {
			this.fault = messageOf(error);
		}
		this.saving = false;
	}
}

const drafts = new WeakMap<ShowDocument, Record<string, PanelDraft>>();

/** The same one for as long as the show is open, since Undo may come from any screen. */
export function draftOf(doc: ShowDocument, path: string): PanelDraft {
	const ofShow = drafts.get(doc) ?? {};
	drafts.set(doc, ofShow);
	return (ofShow[path] ??= new PanelDraft(doc, path));
}

export function withWidgets(page: PanelPage, widgets: readonly Widget[]): PanelPage {
	return {
		...page,
		widgets: page.widgets.map((old) => widgets.find(({ id }) => id === old.id) ?? old)
	};
}
