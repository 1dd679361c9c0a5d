import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it, onTestFinished } from 'vitest';
import { Signer } from '../../src/host/services/redundancy/messages';
import { eventually, present, Visitor } from '../host/client';
import { countingScript, listen, Unit } from './pair';

// Long enough that a loaded machine's stall is not taken for a death.
const TIMEOUT = 3000;

const status = (unit) => topic(unit, 'redundancy');

async function topic(unit, name) {
	const visitor = new Visitor(unit.host.url);
	unit.controllers ??= new Map();
	if (!unit.controllers.has(unit.host)) unit.controllers.set(unit.host, await visitor.controller());
	return present(unit.controllers.get(unit.host), name);
}

/** Two controllers whose heartbeats pass through a cable that can be cut. */
async function pair({ secondName, secondKey } = {}) {
	const cues = [];
	const device = await listen((cue, from) => cues.push({ count: Number(cue), port: from.port }));
	const { port } = device.address();
	const units = [
		await Unit.create(countingScript(port)),
		await Unit.create(countingScript(port, secondName), secondKey)
	];
	const cable = { cut: false };
	const relay = await listen((datagram, from) => {
		if (!cable.cut)
			relay.send(datagram, units.find((unit) => unit.port !== from.port).port, '127.0.0.1');
	});
	onTestFinished(() => Promise.all(units.map((unit) => unit.host?.stop('SIGKILL'))));
	for (const unit of units) await unit.pairWith(relay.address().port, TIMEOUT);

	const [first, second] = units;
	await first.start();
	await eventually(() => status(first)).toMatchObject({ role: 'master' });
	cues.length = 0;
	await second.start();
	return { first, second, cues, cable };
}

it('follows in silence, takes over where the master was, and lets it come back as standby', async () => {
	const { first, second, cues } = await pair();
	await eventually(() => status(second)).toEqual({
		role: 'standby',
		partnerHeard: true,
		fault: ''
	});
	await first.command('LongPL');
	await eventually(() => second.command('LongSQ')).toBe('Running');
	expect(new Set(cues.map(({ port }) => port)).size).toBe(1);

	await first.host.stop('SIGKILL');
	await eventually(() => new Set(cues.map(({ port }) => port)).size).toBe(2);
	const counts = cues.map(({ count }) => count);
	expect(counts).toEqual([...new Set(counts)].sort((a, b) => a - b));
	expect([await second.command('LongSQ'), await second.command('ownVA')]).toEqual(['Running', '0']);

	await first.start();
	await eventually(() => status(first)).toMatchObject({ role: 'standby' });
	expect(await status(second)).toMatchObject({ role: 'master' });
});

it('has two masters while the cable is cut, and settles on the newer when it returns', async () => {
	const { first, second, cable } = await pair();
	// A standby that has not got the show yet would start it afresh, and rightly lose to the unbroken one.
	await eventually(() => topic(second, 'redundancy.readiness')).toMatchObject({ ready: true });
	cable.cut = true;
	await eventually(() => status(second)).toMatchObject({ role: 'master', partnerHeard: false });
	expect(await status(first)).toMatchObject({ role: 'master' });
	cable.cut = false;
	await eventually(() => status(first)).toMatchObject({ role: 'standby' });
	expect(await status(second)).toMatchObject({ role: 'master' });
});

it("gives the standby the master's card, and staff's edits and history hold after a takeover", async () => {
	const { first, second } = await pair({ secondName: 'Another' });
	await eventually(() => topic(second, 'redundancy.readiness')).toEqual({
		ready: true,
		reason: ''
	});
	expect((await topic(second, 'status')).script.name).toBe('Pair');

	const master = first.controllers.get(first.host);
	const bytes =
		'<schedule zone="UTC"><entry id="a" sequence="Long" date="2099-01-01" time="10:00"/></schedule>';
	await master.call('card.write', { path: 'season.xml', bytes, revision: '' });
	await master.call('schedule.runNow', { path: 'season.xml', entry: 'a' });
	await eventually(() => topic(second, 'schedule.history')).toMatchObject([{ sequence: 'Long' }]);
	const edit = {
		kind: 'closure',
		before: null,
		after: { date: '2099-01-01', until: '', note: '' }
	};
	await master.call('schedule.edit', { path: 'season.xml', edit });
	await eventually(() => readFileSync(join(second.card, 'season.xml'), 'utf8')).toContain(
		'<closed'
	);

	await first.host.stop('SIGKILL');
	await eventually(() => status(second)).toMatchObject({ role: 'master' });
	expect((await topic(second, 'schedules')).files[0].schedule.closed).toHaveLength(1);
});

it('keeps its master through a stall of the standby, and has no stale cue from a master that wakes', async () => {
	const { first, second, cues } = await pair();
	await eventually(() => topic(second, 'redundancy.readiness')).toMatchObject({ ready: true });
	const senders = () =>
		cues.map(({ port }) => port).filter((port, at, all) => port !== all[at - 1]).length;
	second.host.child.kill('SIGSTOP');
	await sleep(TIMEOUT + 300);
	await first.command('LongPL');
	second.host.child.kill('SIGCONT');
	await eventually(() => second.command('LongSQ')).toBe('Running');
	expect([(await status(first)).role, senders()]).toEqual(['master', 1]);

	first.host.child.kill('SIGSTOP');
	await eventually(senders).toBe(2);
	first.host.child.kill('SIGCONT');
	await eventually(() => first.command('countVA').then(Number)).toBeGreaterThan(cues.at(-1).count);
	expect([await second.command('LongSQ'), senders()]).toEqual(['Running', 2]);
});

it('refuses a partner with another key', async () => {
	const { first } = await pair({ secondKey: 'not the same key' });
	await eventually(() => status(first)).toEqual({
		role: 'master',
		partnerHeard: false,
		fault: expect.stringContaining('key is not the same')
	});
});

it('takes no heartbeat twice, and none from before it booted', () => {
	const heartbeat = { role: 'master', term: 1, preference: 2, since: 0, script: 'x' };
	const [a, b] = [new Signer('key'), new Signer('key')];
	expect(a.open(b.seal(heartbeat))).toBe('greeting');
	const datagram = a.seal(heartbeat);
	expect(b.open(datagram)).toEqual({ heartbeat, boot: a.boot });
	expect(b.open(datagram)).toBe('stale');
	expect(new Signer('key').open(datagram)).toBe('greeting');
});
