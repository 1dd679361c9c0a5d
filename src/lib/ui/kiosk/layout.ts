import { clamp, inReadingOrder, type Grid } from '$lib/panels/arrange';
import type { Widget, WidgetKind } from '$lib/panels/model';
import { WIDGETS } from '$lib/panels/widgets';

export interface Layout {
	/** The grid's CSS. */
	style: string;
	cells: { widget: Widget; style: string }[];
}

/** In CSS pixels: a finger's 44, and the gap around it. */
const LEAST_TARGET = 56;
const PHONE_WIDTH = 560;
const STACKED_HEIGHTS: Partial<Record<WidgetKind, number>> = {
	heading: 44,
	display: 160,
	health: 180,
	image: 140,
	clock: 190,
	hints: 320,
	screen: 220
};

function placed(widgets: readonly Widget[]): Layout['cells'] {
	return inReadingOrder(widgets).map((widget) => {
		const area = `${widget.y + 1} / ${widget.x + 1} / span ${widget.h} / span ${widget.w}`;
		return { widget, style: `grid-area: ${area}; z-index: ${widgets.indexOf(widget)}` };
	});
}

/** Exactly as it was drawn, stretched over the screen. */
export function asDrawn(
	widgets: readonly Widget[],
	grid: Grid,
	width: number,
	height: number,
	leastRow = 0
): Layout {
	const text = clamp(Math.sqrt(width * height) / 42, leastRow > 0 ? 15 : 8, 80);
	return {
		style:
			`font-size: ${text.toFixed(1)}px; grid-template: repeat(${grid.rows}, minmax(${leastRow}px, 1fr))` +
			` / repeat(${grid.columns}, minmax(0, 1fr))`,
		cells: placed(widgets)
	};
}

/** As drawn while every control stays large enough for a finger; otherwise stacked in reading order. */
export function forScreen(
	widgets: readonly Widget[],
	grid: Grid,
	width: number,
	height: number
): Layout {
	const controls = widgets.filter((widget) => WIDGETS[widget.kind].control);
	const least = (side: 'w' | 'h') => Math.min(...controls.map((widget) => widget[side]));
	const narrow = (least('w') * width) / grid.columns < LEAST_TARGET;
	if (!narrow && (width >= PHONE_WIDTH || grid.columns < grid.rows)) {
		return asDrawn(widgets, grid, width, height, Math.max(16, LEAST_TARGET / least('h')));
	}
	return stacked(inReadingOrder(widgets), grid, width < PHONE_WIDTH ? 2 : 4);
}

/** Small widgets go in pairs. One that has no partner takes the room of both. */
function stacked(widgets: readonly Widget[], grid: Grid, columns: number): Layout {
	const isSmall = (widget?: Widget) =>
		widget !== undefined &&
		widget.w / grid.columns <= 1 / 3 &&
		!['health', 'clock', 'hints', 'puzzle', 'screen'].includes(widget.kind);
	let halfFull = false;
	return {
		style: `font-size: 17px; align-content: start; grid-template-columns: repeat(${columns}, minmax(0, 1fr))`,
		cells: widgets.map((widget, index) => {
			const paired = isSmall(widget) && (halfFull || isSmall(widgets[index + 1]));
			halfFull = paired && !halfFull;
			const tall = STACKED_HEIGHTS[widget.kind] ?? (paired ? 104 : 92);
			return { widget, style: `grid-column: span ${paired ? 1 : 2}; min-height: ${tall}px` };
		})
	};
}
