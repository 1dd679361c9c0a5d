const LABEL = '.tile-label, strong, h2';
const SMALLEST = 9;
const STEP = 0.9;

/** Wraps a widget's label that would be clipped, and makes it smaller until all of it shows. */
export function fitLabel(cell: HTMLElement): () => void {
	function fit(): void {
		const tile = cell.firstElementChild;
		const label = cell.querySelector<HTMLElement>(LABEL);
		if (!tile || !label || label.closest('dialog')) return;
		const clipped = () =>
			label.scrollWidth > label.clientWidth + 1 ||
			tile.scrollHeight > tile.clientHeight + 1 ||
			label.offsetHeight > tile.clientHeight;
		label.style.fontSize = label.style.whiteSpace = label.style.overflowWrap = '';
		if (!clipped()) return;
		Object.assign(label.style, { whiteSpace: 'normal', overflowWrap: 'anywhere' });
		let size = parseFloat(getComputedStyle(label).fontSize);
		while (clipped() && size > SMALLEST)
			label.style.fontSize = `${(size = Math.max(SMALLEST, size * STEP))}px`;
	}
	const observer = new ResizeObserver(fit);
	observer.observe(cell);
	void document.fonts.ready.then(fit);
	return () => observer.disconnect();
}
