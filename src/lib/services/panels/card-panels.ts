import { pathsOfKind } from '$lib/card/card';
import { readPanel } from '$lib/panels/file';
import type { Panel } from '$lib/panels/model';
import type { Caller } from '$lib/runtime/controller';
import type { Core } from '$lib/runtime/core';
import { InputError, quote } from '$lib/text/problem';
import { parsedOnce } from '../parsed-once';

export interface CardPanel extends Panel {
	path: string;
	revision: string;
}

/** The card's panels, and who may see which. */
export class CardPanels {
	/** Both are new lists when a panel changes. */
	all: CardPanel[] = [];
	published: CardPanel[] = [];
	readonly #parse = parsedOnce(readPanel);
	#stamp = '';

	constructor(private readonly core: Core) {}

	refresh(): void {
		const { card, log } = this.core;
		const files = pathsOfKind(card.files, 'panel').map((path) => ({
			path,
			revision: card.revision(path)
		}));
		if (this.#stamp === JSON.stringify(files)) return;
		this.#stamp = JSON.stringify(files);
		this.all = files.flatMap((file) => {
			const { panel, problems } = this.#parse(card.read(file.path) ?? new Uint8Array());
			const [problem] = problems;
			if (problem) log.system('error', `${file.path}:${problem.line ?? 1}: ${problem.message}`);
			return panel ? [{ ...panel, ...file }] : [];
		});
		this.published = this.all.filter((panel) => panel.published);
	}

	visibleTo(caller: Caller): CardPanel[] {
		return caller.role === 'administrator' ? this.all : this.published;
	}

	find(path: string, caller: Caller): CardPanel {
		const panel = this.visibleTo(caller).find((each) => each.path === path);
		if (!panel) throw new InputError(`There is no published panel ${quote(path)}.`);
		return panel;
	}
}
