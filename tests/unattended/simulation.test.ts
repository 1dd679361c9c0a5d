import { expect, test } from 'vitest';
import { runFaultSchedule } from './fault-schedules';
import { CARD, TIMEOUT, World } from './simulation';

// The benchmark runs a thousand.
const SCHEDULES = Number(process.env.CUEWRIGHT_FAULT_SCHEDULES ?? 12);

test.each(Array.from({ length: SCHEDULES }, (_, seed) => seed + 1))(
	'schedule of faults %d loses no edit, winds nothing back and has one sender',
	async (seed) => {
		const { wrong, story } = await runFaultSchedule(seed);
		expect(wrong, story.join('\n')).toEqual([]);
	}
);

const roles = (world) => world.nodes.map(({ role }) => role);
const start = (node, sequence) =>
	void node.life.controller.call('sequence.control', { sequence, action: 'start' });
const stateOf = (node, name) => node.life.core.engine.sequences.find(name).state;
const cut = (world) => (world.muted = new Set(world.nodes));

test.each([false, true])(
	'a standby that stalls leaves a healthy master alone (asleep: %s)',
	async (asleep) => {
		const world = await World.paired();
		const [master, standby] = world.nodes;
		standby.freeze(10 * TIMEOUT, asleep);
		await world.run(5 * TIMEOUT);
		start(master, 'Game');
		await world.run(10 * TIMEOUT);
		expect([...roles(world), stateOf(master, 'Game')]).toEqual(['master', 'standby', 'running']);
		expect(world.cues.every(({ node }) => node === master)).toBe(true);
	}
);

test.each([false, true])(
	'a master that wakes after a takeover sends nothing (asleep: %s)',
	async (asleep) => {
		const world = await World.paired();
		const [first] = world.nodes;
		first.freeze(3 * TIMEOUT, asleep);
		const sent = world.cues.length;
		await world.run(6 * TIMEOUT);
		expect(roles(world)).toEqual(['standby', 'master']);
		expect(world.cues.slice(sent).filter(({ node }) => node === first)).toEqual([]);
	}
);

test('a takeover comes within the takeover time and two frames, in time, even from a state that was read late', async () => {
	const world = await World.paired();
	const [first, second] = world.nodes;
	first.kill();
	const killedAt = world.now;
	await world.run(2 * TIMEOUT);
	expect(world.cues.find(({ node }) => node === second).at - killedAt).toBeLessThan(TIMEOUT + 67);

	void first.boot();
	await world.run(TIMEOUT);
	first.freeze(4000);
	await world.run(3900);
	second.kill();
	await world.run(3 * TIMEOUT);
	const [oldest, newest] = [world.cues[0], world.cues.at(-1)];
	expect(newest.node).toBe(first);
	expect(Math.abs(newest.count - oldest.count - (newest.at - oldest.at) * 0.03)).toBeLessThan(1.5);
});

test('a master that reboots at once does not start its own show over a standby that has the real one', async () => {
	const world = await World.paired();
	const [first, second] = world.nodes;
	start(first, 'Game');
	await world.run(100);
	first.kill();
	first.wallAhead = -60_000;
	void first.boot();
	await world.run(4 * TIMEOUT);
	expect([...roles(world), stateOf(second, 'Game')]).toEqual(['standby', 'master', 'running']);
});

test.each([0, 1])(
	'of two masters, the one on which a game was started wins (node %d)',
	async (at) => {
		const world = await World.paired();
		cut(world);
		await world.run(3 * TIMEOUT);
		start(world.nodes[at], 'Game');
		await world.run(TIMEOUT);
		world.muted.clear();
		await world.run(TIMEOUT);
		expect([world.nodes[at].role, world.nodes[1 - at].role]).toEqual(['master', 'standby']);
		expect(stateOf(world.nodes[at], 'Game')).toBe('running');
	}
);

test('a node that boots while cut off gives way to the show that has been running', async () => {
	const world = await World.paired();
	await world.run(2000);
	world.nodes[1].kill();
	cut(world);
	world.nodes[1].wallAhead = -60_000;
	void world.nodes[1].boot();
	await world.run(3 * TIMEOUT);
	world.muted.clear();
	await world.run(TIMEOUT);
	expect(roles(world)).toEqual(['master', 'standby']);
});

test('a pair says that it is behind, and a conflict keeps both sides on both', async () => {
	const world = await World.paired();
	const write = ({ life }, bytes) =>
		void life.controller.call('card.write', { path: 'notes.txt', bytes, revision: '' });
	expect(world.nodes[0].life.pair.readiness()).toEqual({ ready: true, reason: '' });
	cut(world);
	world.nodes.forEach((node) => write(node, `from ${node.name}`));
	await world.run(3 * TIMEOUT);
	expect(world.nodes[0].life.pair.readiness().reason).toContain('have not reached the partner');
	world.muted.clear();
	await world.run(3 * TIMEOUT);
	for (const node of world.nodes) {
		const texts = [...(await node.card.read()).values()].map((bytes) => String(Buffer.from(bytes)));
		expect(texts).toEqual(expect.arrayContaining(['from A', 'from B']));
		expect(node.life.core.alerts.open.map(({ key }) => key)).toContain('pair:conflict');
		expect(node.life.pair.readiness().ready).toBe(true);
	}
});

test("a new standby takes the master's card over a bad network, and its own files are kept aside", async () => {
	const film = 'abcdefg'.repeat(30_000);
	const world = await World.paired(1, [
		{ ...CARD, 'film.bin': film },
		{ 'a.ami': '<script name="Old"/>' }
	]);
	Object.assign(world, { loss: 0.1, delay: 10 });
	await world.run(10 * TIMEOUT);
	const [master, standby] = world.nodes;
	expect((await standby.text('film.bin')) === film).toBe(true);
	expect([master.life.core.scripts.path, standby.life.core.scripts.path]).toEqual([
		'show.ami',
		'show.ami'
	]);
	expect([...(await master.card.read()).keys()]).toContainEqual(
		expect.stringMatching(/^conflicts\/a\.ami\./)
	);
	expect(master.life.pair.readiness().ready).toBe(true);
});

test('a saved variable survives a partner that was away, and comes back first', async () => {
	const world = await World.paired();
	const [first, second] = world.nodes;
	const save = async (value) => {
		void first.life.controller.call('value.set', { name: 'score', value });
		start(first, 'Save');
		await world.run(TIMEOUT);
	};
	const saved = async ({ state }) => (await state.read('saved-variables-live')).data[0][1].value;
	await save('5');
	expect(await saved(second)).toBe(5);
	second.kill();
	await save('9');
	first.kill();
	for (const node of [second, first]) {
		void node.boot();
		await world.run(3 * TIMEOUT);
	}
	expect([second.role, await saved(first), await saved(second)]).toEqual(['master', 9, 9]);
});
