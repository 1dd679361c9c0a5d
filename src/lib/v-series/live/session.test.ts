import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { commandBench } from '../../../../tests/support/command-bench';

it('sends every sequence state on opening, then each change, until it is closed', async () => {
	const { ask, run } = await commandBench();
	const states = [0, 0, 0, 0, 0, 0, 0, 1].map((state, index) => `s|${index}|${state}|0LV`);
	run();
	expect(ask('1LV')).toEqual(['R', ...states]);
	expect(ask('1PL')).toEqual(['R', 's|0|1|0LV']);
	expect(ask('1PA')).toEqual(['R', 's|0|2|0LV']);
	expect(ask('0LV', '1RJ')).toEqual(['R', 'R']);
	expect(run(90)).toEqual([]);
});

it('tells of a sequence that begins and ends in one frame, and of its log line', async () => {
	const { ask } = await commandBench();
	ask('1LV');
	expect(ask('FlashPL')).toEqual(['R', 's|5|1|0LV', 's|5|0|0LV', 'l|w|Lamp 1234 | hotLV']);
});

it('beats once a second while it has nothing else to say, and never answers a beat', async () => {
	const { ask, run } = await commandBench();
	ask('1LV', 'v|1|1|-1|-1LV');
	expect([...ask('3LV'), ...run(27)]).toEqual([]);
	expect(run(3)).toEqual(['LV']);
	ask('mySeqPL');
	expect(run(60)).not.toContain('LV');
});

it('keeps a client that beats, and drops one that is silent for five seconds', async () => {
	const { ask, run } = await commandBench();
	ask('1LV', 'v|1|1|-1|-1LV');
	for (let beat = 0; beat < 5; beat++) expect([...ask('3LV'), ...run(62)]).toContain('LV');
	run(100);
	expect([...run(60), ...ask('3LV', 'myVar|5VA')]).toEqual(['R']);
});

it('counts list elements as the list does, and watches a whole list', async () => {
	const { ask } = await commandBench();
	expect(ask('scores[1]|5VA', 'v|1|4|-1|1LV')).toEqual(['R', 'R', 'v|4|-1|5|1LV']);
	expect(ask('v|1|5|-1|-1LV')).toEqual(['R', 'v|5|-1|0|0LV', 'v|5|-1|0|1LV']);
});

it('looks up every kind of name', async () => {
	const { ask } = await commandBench();
	expect(
		ask('eighthNL', 'scores[2]NL', 'V16Pro.HoursNL', 'MYOUTPUTNL', 'button3NL', 'Sport1NL')
	).toEqual([
		'v|7|-1|-1NL',
		'v|4|-1|2NL',
		'v|11|0|-1NL',
		'o|1|0|-1NL',
		'b|2|0|-1NL',
		'c|1|-1|-1NL'
	]);
});

it('reports the display, and the traffic of a watched device', async () => {
	const { ask } = await commandBench();
	ask('d|1|1|-1LV', 'c|1|1|-1LV');
	expect(ask('"Hi"|2|3DI', 'Player|"1PL\\r"SS').slice(2)).toEqual([
		'd|1|-1|  HiLV',
		'c|1|-1|sent "1PL\\r"LV'
	]);
});

it('reports a device error with its command and sequence', async () => {
	const [script, product] = ['lobby.ami', 'projector.prd'].map((name) =>
		readFileSync(`tests/fixtures/${name}`, 'utf8')
	);
	const { ask, run, core } = await commandBench({ script, files: { 'projector.prd': product } });
	core.links.answers = () => false;
	core.restart('tester');
	ask('1LV', 'MainShowPL');
	expect(run(40)).toContain('x|t|0|1|MainShowLV');
});

it('carries its watches through a reboot', async () => {
	const { ask, run } = await commandBench();
	ask('1LV', 'myVar|5VA', 'v|1|1|-1|-1LV');
	expect([...ask('XX'), ...run()]).toEqual(
		expect.arrayContaining(['K', 'v|1|-1|0|-1LV', 's|7|1|0LV'])
	);
});

it('merges changes that a slow serial line could not carry', async () => {
	const { ask, run } = await commandBench({ peer: { baud: 1200 } });
	ask('ES', 'v|1|0|0|-1LV', 'v|1|1|-1|-1LV');
	const lines = [...run(30), ...ask('myVar|5VA'), ...run(89)];
	expect(lines).toContain('v|1|-1|5|-1LV');
	expect(lines.join('\r').length).toBeLessThanOrEqual(4 * 120 + 50);
	expect(lines.at(-1)).toMatch(/00:00:0(3\.2|4)/);
});
