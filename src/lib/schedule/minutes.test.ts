import { expect, it } from 'vitest';
import { readMinutes } from './fields';

it('an offset or a grace is minutes, or a length with its unit', () => {
	const read = (text) => readMinutes(text, 'offset', -100, 100);
	expect(['30', '-1h30m', '90s'].map(read)).toEqual([30, -90, 1.5]);
	expect(() => read('2h')).toThrow('"2h"');
});
