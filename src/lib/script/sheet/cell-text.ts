// A spreadsheet runs what begins like a formula, and rounds 00:00:01.15 as if it were 1.15 seconds.

const FORMULA = /^'*[=+\-@\t\r]/;
const NUMBER = /^[+-]\d+(\.\d+)?%?$/;

/** Spells a cell so that a spreadsheet leaves it as it is. */
export function toSheetText(cell: string): string {
	if (FORMULA.test(cell) && !NUMBER.test(cell)) return `'${cell}`;
	return cell.replace(/^(\d\d:\d\d:\d\d)\.(\d\d)$/, '$1:$2');
}

/** Takes away the mark that keeps text from being a formula. */
export function unguarded(cell: string): string {
	return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}

export function fromSheetLabel(cell: string): string {
	return cell.replace(/^(\d\d:\d\d:\d\d):(\d\d)$/, '$1.$2');
}

export function fromSheetText(cell: string): string {
	return fromSheetLabel(unguarded(cell));
}
