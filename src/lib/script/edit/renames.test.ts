import { expect, it } from 'vitest';
import { newOutput, newRow, newScript, newSequence, newVariable } from '../create';
import { renamesBetween } from './renames';

const sequence = (name, event) => newSequence({ name, rows: [newRow({ event })] });

it('finds what was renamed, and not what was replaced', () => {
	const now = newScript({
		sequences: [
			sequence('Added', 'Toggle'),
			sequence('Film', 'On'),
			sequence('Kept', 'Nop'),
			sequence('New', 'Delay')
		],
		variables: [newVariable({ name: 'score' })],
		outputs: [newOutput({ number: 1, name: 'Gate' }), newOutput({ number: 2, name: 'Fog' })]
	});
	const then = newScript({
		sequences: [sequence('Show', 'On'), sequence('Kept', 'Nop'), sequence('Old', 'Off')],
		variables: [newVariable({ name: 'points' })],
		outputs: [newOutput({ number: 1, name: 'Doors' })]
	});
	expect(renamesBetween(now, then).map(({ from, to }) => `${from} ${to}`)).toEqual([
		'Film Show',
		'score points',
		'Gate Doors',
		'Fog output2'
	]);
});
