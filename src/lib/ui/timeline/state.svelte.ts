/* eslint-disable svelte/prefer-svelte-reactivity -- each set and map is derived anew, never changed */
import { resolveDevice } from '$lib/devices/resolve';
import { newSequence } from '$lib/script/create';
import type { Group } from '$lib/script/model';
import { nameKey } from '$lib/text/names';
import type { Rate } from '$lib/time/rate';
import type { ShowDocument } from '$lib/ui/document/document.svelte';
import { clipMaker, type Clip, type DeviceFacts } from './rules/clips';
import { defaultGroup, isHidden, lanesOf } from './rules/groups';
import type { SnapPoint } from './rules/snap';
import { framesIn } from '$lib/time/read';
import { timeRows } from './rules/timing';
import { fitView, limitView, panView, revealFrame, zoomView, type View } from './rules/view';
import { asMediaItems } from './screen-media';

export interface Lane {
	group: Group;
	/** In time order. */
	clips: Clip[];
}

/** A drag as it stands, before the drop makes it an edit. */
export interface Preview {
	/** Frames by which the selection is moved, or the grasped clip lengthened. */
	shift: number;
	stretched?: Clip;
	/** Pixels down, and the lane there. */
	drop?: number;
	lane?: string;
	guide?: SnapPoint;
}

const SHORTEST_SECONDS = 10;
const NO_SEQUENCE = newSequence();
/** Frames are drawn from an origin near the view, since a day at full zoom is too wide for a page. */
const ORIGIN_STEP = 32_768;
const WINDOW_STEP = 64;

/** What the timeline shows of the selected sequence. */
export class TimelineState {
	readonly doc: ShowDocument;
	#view = $state.raw<View>();
	/** Where the user last clicked: New Event goes there. */
	cursor = $state.raw<{ frame: number; lane?: string }>({ frame: 0 });
	preview = $state.raw<Preview>();
	/** Whether the view keeps up with the playhead. */
	following = $state(true);
	/** Until the user zooms or scrolls, the whole sequence stays in view as the pane is resized. */
	fitted: boolean;

	constructor(doc: ShowDocument, view?: View) {
		this.doc = doc;
		this.#view = view;
		this.fitted = !view;
	}

	readonly sequence = $derived.by(() => this.doc.sequence ?? NO_SEQUENCE);
	readonly rate: Rate = $derived.by(() => this.doc.rate);
	readonly selected = $derived.by(() => new Set(this.doc.selection.rows));
	// Each stands alone, so that an edit elsewhere in the script leaves what depends on it be.
	readonly #rows = $derived(this.sequence.rows);
	readonly #clock = $derived(this.sequence.clock);
	readonly #devices = $derived.by(() => this.doc.script.devices);
	readonly #controller = $derived.by(() => this.doc.script.controller);
	readonly #groups = $derived.by(() => this.doc.script.groups);

	readonly devices: DeviceFacts[] = $derived.by(() => {
		const { findProduct } = this.doc;
		const context = { rate: this.rate, zone: 'UTC', controller: this.#controller, findProduct };
		return this.#devices.map((device) => {
			const { type } = resolveDevice(device, context);
			const files =
				type?.link.kind === 'screen' ? asMediaItems(this.doc.checker.media, this.rate) : [];
			const declared = device.media.filter(
				({ id }) => !files.some((file) => nameKey(file.id) === nameKey(id))
			);
			return { name: device.name, media: [...files, ...declared], commands: type?.commands ?? [] };
		});
	});

	readonly #makeClips = $derived(clipMaker(this.devices, this.rate));
	readonly timing = $derived(timeRows({ rows: this.#rows, clock: this.#clock }, this.rate));
	/** One for each row. */
	readonly clips = $derived(this.#makeClips(this.#rows, this.timing));

	readonly lanes: Lane[] = $derived.by(() => {
		const groups = lanesOf(this.#groups, this.#rows);
		const lanes = new Map<string, Lane>(
			groups.map((g) => [nameKey(g.name), { group: g, clips: [] }])
		);
		for (const clip of this.clips.toSorted((a, b) => a.start - b.start)) {
			lanes.get(nameKey(this.laneOf(clip)))?.clips.push(clip);
		}
		return [...lanes.values()].filter(({ group }) => !isHidden(this.sequence, group.name));
	});

	/** Those in lanes that are shown, in time order. */
	readonly shown = $derived(
		this.lanes.flatMap((lane) => lane.clips).sort((a, b) => a.start - b.start || a.index - b.index)
	);

	readonly markers = $derived(
		this.sequence.markers
			.map(({ name, time }, index) => ({ name, index, frame: framesIn(time, this.rate) ?? -1 }))
			.filter(({ frame }) => frame >= 0)
			.sort((a, b) => a.frame - b.frame)
	);

	/** From the first thing in it to the last. A timecode show may well begin at 01:00:00.00. */
	readonly extent = $derived.by(() => {
		const first = this.#clock === 'timecode' ? this.timing.find((row) => row.written) : undefined;
		const from = first?.written ?? 0;
		const least = Math.max(
			from + this.rate.nominal * SHORTEST_SECONDS,
			this.markers.at(-1)?.frame ?? 0
		);
		return { from, to: this.clips.reduce((to, c) => Math.max(to, c.start + c.length), least) };
	});

	get view(): View {
		return this.#view ?? { left: 0, scale: 1, width: 0 };
	}

	set view(view: View) {
		this.#view = limitView(view, this.rate);
		this.fitted = false;
	}

	readonly scale = $derived(this.view.scale);
	readonly #width = $derived(this.view.width);
	/** Pixels from frame 0 to the left edge. */
	readonly scrolled = $derived(Math.round(this.view.left * this.scale));
	readonly origin = $derived(Math.floor(Math.max(0, this.scrolled) / ORIGIN_STEP) * ORIGIN_STEP);
	/** The pixels that are drawn. They change in steps, so most frames of a scroll only slide them. */
	readonly drawnFrom = $derived((Math.floor(this.scrolled / WINDOW_STEP) - 0.5) * WINDOW_STEP);
	readonly drawnTo = $derived(this.drawnFrom + this.#width + 2 * WINDOW_STEP);

	laneOf({ row }: Clip): string {
		return row.group || defaultGroup(this.#groups).name;
	}

	resize(width: number): void {
		if (width <= 0) return;
		if (this.fitted) this.fit(width);
		else this.view = { ...this.view, width };
	}

	fit(width = this.view.width): void {
		this.view = fitView(width, this.extent.from, this.extent.to, this.rate);
		this.fitted = true;
	}

	zoom(factor: number, x = this.#zoomCentre()): void {
		this.view = zoomView(this.view, factor, x, this.rate);
	}

	pan(pixels: number): void {
		this.following = false;
		this.view = panView(this.view, pixels, this.rate);
	}

	reveal(frame: number): void {
		const view = revealFrame(this.view, frame, this.rate);
		if (view !== this.view && view.width > 0) this.view = view;
	}

	/** Selects the first, last, previous or next event. */
	step(to: 'first' | 'previous' | 'next' | 'last'): void {
		const at = this.shown.findIndex(({ index }) => this.selected.has(index));
		const last = this.shown.length - 1;
		const place = { first: 0, previous: Math.max(0, at - 1), next: Math.min(last, at + 1), last };
		const clip = this.shown[place[to]];
		if (!clip) return;
		this.doc.selectRows([clip.index]);
		this.cursor = { frame: clip.start, lane: this.laneOf(clip) };
		this.reveal(clip.start);
	}

	/** The selected event if it is in sight, and otherwise the cursor, or the middle. */
	#zoomCentre(): number {
		const frames = [this.clips[this.doc.selection.rows[0] ?? -1]?.start, this.cursor.frame];
		const places = frames.map((frame = -Infinity) => frame * this.scale - this.scrolled);
		return places.find((x) => x >= 0 && x <= this.#width) ?? this.#width / 2;
	}
}
