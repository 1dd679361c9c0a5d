import { builtInEventOf, findEvent } from '$lib/engine/events/table';
import { timeCellsOf } from '$lib/engine/refactor/lengths';
import { freeName } from '$lib/engine/refactor/rename';
import { newSequence } from '$lib/script/create';
import type { Sequence } from '$lib/script/model';
import type { Separator } from '$lib/script/sheet/csv';
import { readCues, type CueOptions } from '$lib/script/sheet/cue-sheet';
import {
	guessLayout,
	withTimeForm,
	type Sheet,
	type SheetColumn,
	type SheetLayout
} from '$lib/script/sheet/layout';
import {
	likeliestSheet,
	openSheetFile,
	sequenceNameFor,
	type SheetFile
} from '$lib/script/sheet/open';
import { followMarkers, reviseMarkers } from '$lib/script/sheet/revise';
import type { TimeForm } from '$lib/script/sheet/time-forms';
import { columnsTitled } from '$lib/script/sheet/titles';
import { messageOf } from '$lib/text/problem';
import type { Rate } from '$lib/time/rate';
import { framesIn } from '$lib/time/read';
import type { ShowDocument } from '$lib/ui/document/document.svelte';

/** A file that has been read, or pasted cells. */
export interface SheetSource extends SheetFile {
	name: string;
	/** The file itself, to read again with another separator or encoding. */
	file?: Blob;
	/** Where pasted rows go. The end, if absent. */
	at?: number;
}

const NO_SHEET: Sheet = { name: '', table: [] };

/** An import while it is previewed. The show is untouched until `apply`. */
export class SheetDraft {
	readonly #doc: ShowDocument;
	source: SheetSource;
	index: number;
	codePage = $state('');
	fault = $state('');
	destination: 'append' | 'replace' | 'new';
	named: NonNullable<CueOptions['named']>;
	/** The sheet's time at which the sequence begins, as a label. */
	start = $state('');
	moveRows = $state(true);
	removeMissing = $state(false);

	readonly sheet: Sheet;
	layout: SheetLayout;

	constructor(doc: ShowDocument, source: SheetSource) {
		this.#doc = doc;
		this.source = $state.raw(source);
		this.index = $state(likeliestSheet(source.sheets));
		this.destination = $state(!doc.sequence || doc.sequence.locked ? 'new' : 'append');
		// A revised list would otherwise add each of its notes again.
		this.named = $state(doc.sequence?.markers.length ? 'markers' : 'both');
		this.sheet = $derived(this.source.sheets[this.index] ?? NO_SHEET);
		this.layout = $derived(
			guessLayout(this.sheet.table, doc.rate, this.sheet, (text) => !!findEvent(text))
		);
	}

	readonly cues = $derived.by(() => {
		const { rate, checker } = this.#doc;
		return readCues(this.sheet, { ...this.layout, start: framesIn(this.start, rate) }, rate, {
			named: this.named,
			timeCells: (row) => timeCellsOf(row, checker.symbols)
		});
	});

	/** Only where the sequence has markers already, and the sheet brings some. */
	readonly revision = $derived.by(() => {
		const { sequence, rate, checker } = this.#doc;
		const { markers } = this.cues;
		if (this.destination === 'new' || !sequence?.markers.length || markers.length === 0)
			return undefined;
		const changes = reviseMarkers(sequence.markers, markers, rate);
		const rows = this.destination === 'replace' ? [] : sequence.rows;
		// The order of branches and Delays is their meaning.
		const plain = rows.every((row) => {
			const event = builtInEventOf(row, checker.symbols);
			return !event?.flow && event?.name !== 'Delay';
		});
		return { ...changes, followed: followMarkers(rows, changes, rate, plain) };
	});

	async reread(chosen: { separator?: Separator; codePage?: string }): Promise<void> {
		const { separator = this.source.separator, codePage = this.codePage } = chosen;
		if (!this.source.file) return;
		this.codePage = codePage;
		try {
			this.source = {
				...this.source,
				...(await openSheetFile(this.source.file, { separator, codePage }))
			};
			this.fault = '';
		} catch (error) {
			this.source = { ...this.source, sheets: [], separator };
			this.fault = messageOf(error);
		}
	}

	setHeader(header: number): void {
		this.#rearrange({ header, columns: columnsTitled(this.sheet.table[header] ?? []) });
	}

	place(index: number, column: SheetColumn | undefined): void {
		const before = this.layout.columns;
		const columns = Array.from({ length: Math.max(index + 1, before.length) }, (_, at) =>
			at === index ? column : before[at] === column ? undefined : before[at]
		);
		if (columns.indexOf('time') === before.indexOf('time'))
			this.layout = { ...this.layout, columns };
		else this.#rearrange({ columns });
	}

	setForm(times: TimeForm): void {
		this.layout = { ...this.layout, times, why: 'you chose that', doubt: undefined };
	}

	setRate(rate: Rate): void {
		this.layout = { ...this.layout, rate };
	}

	/** One step of Undo. False if the sequence is locked. */
	apply(): boolean {
		const doc = this.#doc;
		const { rows, markers } = this.cues;
		const label = `import ${this.source.name}`;
		if (this.destination !== 'new' && doc.sequence)
			return doc.replaceSequence(label, this.#merged(doc.sequence), { select: { rows: [] } });
		const name = freeName(sequenceNameFor(this.source.name), doc.checker.symbols);
		const sequences = [...doc.script.sequences, newSequence({ name, rows, markers })];
		doc.replace(
			label,
			{ ...doc.script, sequences },
			{ select: { sequence: sequences.length - 1 } }
		);
		return true;
	}

	#merged(sequence: Sequence): Sequence {
		const { revision, cues } = this;
		const own = revision && this.moveRows ? revision.followed.rows : sequence.rows;
		const at = this.source.at ?? own.length;
		const rows =
			this.destination === 'replace'
				? cues.rows
				: [...own.slice(0, at), ...cues.rows, ...own.slice(at)];
		if (!revision) return { ...sequence, rows, markers: [...sequence.markers, ...cues.markers] };
		const markers = this.removeMissing ? cues.markers : [...revision.kept, ...revision.added];
		const frameOf = ({ time }: { time: string }) => framesIn(time, this.#doc.rate) ?? 0;
		return { ...sequence, rows, markers: markers.toSorted((a, b) => frameOf(a) - frameOf(b)) };
	}

	#rearrange(changed: Partial<SheetLayout>): void {
		this.layout = withTimeForm(
			this.sheet.table,
			{ ...this.layout, ...changed },
			this.#doc.rate,
			this.sheet
		);
	}
}
