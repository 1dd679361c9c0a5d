import { expect, test } from 'vitest';
import { createSimulation } from '$lib/runtime/simulation';
import { readScript } from '$lib/script/read';
import { rehearseService } from '$lib/services/rehearse/service';
import { loadStarter } from '$lib/ui/starters/starters';
import { clockReading, hintReading } from '$lib/services/panels/game';
import { operate } from '$lib/services/panels/actions';
import { readPanel } from '$lib/panels/file';
import { widgetsOf } from '$lib/panels/model';
import { restoreSnapshot, takeSnapshot } from '$lib/engine/snapshot';

async function room() {
	const card = await loadStarter('escape-room');
	const { script } = readScript(card.get('escape-room.ami'));
	const simulation = await createSimulation({ script, card, start: 0 });
	const { engine } = simulation.core;
	const widgets = widgetsOf(readPanel(card.get('game-master.panel')).panel);
	const run = (frames) => Array.from({ length: frames }, () => simulation.step());
	return {
		core: simulation.core,
		engine,
		run,
		clock: () => clockReading(engine, 'tcLeft'),
		value: (name) => engine.store.get(engine.program.symbols.find(name).slot),
		press(label, value, text) {
			const widget = widgets.find((each) => (each.label || each.kind) === label);
			engine.arrive('test', () => operate(engine, widget, value, text));
			run(1);
		}
	};
}

async function gameUnderWay() {
	const game = await room();
	game.run(1);
	game.press('Start game');
	game.run(30 * 30);
	return game;
}

test('a game clock pauses, is adjusted, and ends the game at zero', async () => {
	const { press, run, clock, engine } = await gameUnderWay();
	expect(clock()).toMatchObject({ text: '59:50', state: 'running' });
	press('Time left', undefined, 'pause');
	press('Time left', undefined, 'more');
	run(300);
	expect(clock()).toMatchObject({ text: '60:50', state: 'paused' });
	press('Time left', undefined, 'run');
	press('Time left', undefined, 'less');
	run(300);
	expect(clock()).toMatchObject({ text: '59:40', state: 'running' });
	for (let minute = 0; minute < 65; minute++) press('Time left', undefined, 'less');
	expect([clock().state, hintReading(engine, 'Window').text]).toEqual(['out', 'Time is up']);
});

test('a game goes on from its checkpoint', async () => {
	const before = await gameUnderWay();
	const resources = before.engine.program.symbols.variables;
	const snapshot = takeSnapshot(before.engine, { hasSequence: () => false, resources });
	const { engine, run, clock, value } = await room();
	engine.arrive('test', () => restoreSnapshot(engine, snapshot, () => false));
	run(300);
	expect([clock().text, value('intStage'), value('Window.State')]).toEqual(['59:40', 1, 'playing']);
});

test('a hint is shown as typed, with a chime, and a puzzle can be overridden', async () => {
	const { press, run, engine, value } = await gameUnderWay();
	const hint = '<b>"café"</b> \\n =1';
	press('hints', undefined, hint);
	expect([hintReading(engine, 'Window').text, value('Window.Sounds')]).toEqual([hint, 1]);
	press('1. Fuse', 1);
	run(1);
	expect(value('intStage')).toBe(2);
});

test('a rehearsal holds a screen on its frame', async () => {
	const { core, engine, run, value } = await room();
	const service = rehearseService(core);
	core.services.push(service);
	core.platform.clock.after = (_, resume) => (queueMicrotask(resume), () => {});
	run(1);
	const point = { sequence: 'Intro', frame: 8 * 30 };
	engine.arrive('test', () =>
		engine.sequences
			.find('Intro')
			.place({ state: 'paused', next: 99, clock: point.frame, delay: 0, lastPass: false })
	);
	const applied = service.calls['rehearse.apply'].run(point);
	await new Promise((resume) => setTimeout(resume));
	run(10);
	await applied;
	expect([value('Window.State'), value('Window.Position')]).toEqual(['paused', 60]);
	expect(hintReading(engine, 'Window').text).toBe('A storm is coming');
});
