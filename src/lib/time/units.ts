import type { Rate } from './rate';

const AMOUNT = String.raw`(\d{1,12}(?:\.\d{0,12})?|\.\d{1,12})`;
const part = (unit: string) => `(?:${AMOUNT} ?(?:${unit}) ?)?`;
const UNITS = new RegExp(
	'^(?=[.\\d])' +
		['h|hrs?|hours?', 'm|mins?|minutes?', 's|secs?|seconds?', 'ms|msecs?', 'f|fr|frames?']
			.map(part)
			.join('') +
		'$',
	'i'
);

/** Amounts are counted in this many parts, since floating point would misplace half a frame. */
const ONE = 10n ** 12n;
const MILLISECONDS = [3_600_000n, 60_000n, 1000n, 1n];

function exactly(amount = ''): bigint {
	const [whole = '', fraction = ''] = amount.split('.');
	return BigInt(whole + fraction.padEnd(12, '0'));
}

/** Whether the text is amounts with units, largest first: `5s`, `500ms`, `45f`, `1m30s`, `1 h`. */
export function looksLikeUnits(text: string): boolean {
	return UNITS.test(text.trim());
}

/** Real time, to the nearest frame; a half goes up. Nothing for any other text. */
export function readUnits(text: string, rate: Rate): number | undefined {
	const match = UNITS.exec(text.trim());
	if (!match) return undefined;
	const milliseconds = MILLISECONDS.reduce(
		(sum, size, index) => sum + size * exactly(match[index + 1]),
		0n
	);
	const perFrame = 1000n * BigInt(rate.denominator);
	const total = milliseconds * BigInt(rate.numerator) + exactly(match[5]) * perFrame;
	return Number((2n * total + perFrame * ONE) / (2n * perFrame * ONE));
}
