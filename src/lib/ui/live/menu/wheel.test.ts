import { expect, it } from 'vitest';
import { numberEntry, passwordEntry } from './entry';
import { CLOSED, draw, press, turn, type MenuItem } from './wheel';

const MENU: MenuItem = {
	label: 'Top',
	items: [
		{
			label: 'Time',
			value: '23:05',
			entry: () =>
				numberEntry('23:05', [
					[0, 23],
					[0, 59]
				]),
			command: (text) => `${text}TI`
		},
		{ label: 'Password', entry: passwordEntry, command: (text) => `${text}PW` },
		{ label: 'Reload', asks: true, command: () => 'XX' },
		{ label: 'Many', items: Array.from({ length: 20 }, (_, at) => ({ label: `Item ${at + 1}` })) }
	]
};

/** A number turns the wheel, and `!` presses it. */
function use(...moves: (number | '!')[]) {
	let state = CLOSED;
	const commands = [];
	for (const move of moves) {
		const pressed = move === '!' ? press(state, MENU) : { state: turn(state, MENU, move) };
		state = pressed.state;
		if (pressed.command) commands.push(pressed.command);
	}
	return { state, commands, screen: draw(state, MENU, '') };
}

it('ends each menu in Exit, which goes up one level', () => {
	expect(use('!', -1).screen[5]).toBe('> Exit'.padEnd(40));
	expect(use('!', 3, '!', -1, '!').state).toEqual({ path: [3] });
	expect(use('!', -1, '!').state).toEqual(CLOSED);
});

it('scrolls a long menu within eight rows of forty', () => {
	const { screen } = use('!', 3, '!', 11);
	expect(screen.map((row) => row.length)).toEqual(Array(8).fill(40));
	expect(screen.find((row) => row.startsWith('>'))).toContain('Item 12');
});

it('sets a value a part at a time, or leaves it on Cancel', () => {
	expect(use('!', '!', 1).screen[2]?.trim()).toBe('[00]:05');
	expect(use('!', '!', 1, '!', -6, '!', '!').commands).toEqual(['00:59TI']);
	expect(use('!', '!', 1, '!', '!', 1, '!').commands).toEqual([]);
});

it('stars out a password, which a blank ends', () => {
	expect(use('!', 1, '!', 1, '!', 2).screen[2]?.trim()).toBe('*[b]');
	expect(use('!', 1, '!', 1, '!', 2, '!', '!', '!').commands).toEqual(['abPW']);
});

it('does not stop the show on presses alone', () => {
	expect(use('!', 2, '!', '!').commands).toEqual([]);
	expect(use('!', 2, '!', 1, '!').commands).toEqual(['XX']);
});
