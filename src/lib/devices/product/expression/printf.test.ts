import { expect, it } from 'vitest';
import * as script from '$lib/values/placeholders';
import * as product from './printf';

const integer = (value) => ({ type: 'integer', value });
const inProduct = (format, value) =>
	product.fillTemplate(product.parseTemplate(format), [integer(value)], {});
const inScript = (format, value) =>
	script
		.parseTemplate(format)
		.map((piece) => (piece.letter ? script.fillPlaceholder(piece, integer(value), {}) : piece))
		.join('');

it.each([
	['%02X', -1, 'FFFFFFFF', 'FF'],
	['%x', -2, 'fffffffe', 'fe'],
	['%X', 10, '0A', '0A'],
	['%05d', -42, '-0042', '-0042'],
	['%-4i|', 7, '7   |', '7   |'],
	['%.3d', 7, '7', '007'],
	['%.0f', 7, '7', '7'],
	['%+d', 7, '%+d', '+7'],
	['%lu', 7, '%lu', '7'],
	['%d%% 50%AD', 7, '7% 50%AD', '7% 50%AD']
])('%s of %d is %s in a script, and %s in a product file', (format, value, one, other) => {
	expect(inScript(format, value)).toBe(one);
	expect(inProduct(format, value)).toBe(other);
});

it('leaves an unknown letter as text in a script, and refuses it in a product file', () => {
	expect(inScript('%3q', 1)).toBe('%3q');
	expect(() => inProduct('%3q', 1)).toThrow('There is no placeholder %3q.');
});
