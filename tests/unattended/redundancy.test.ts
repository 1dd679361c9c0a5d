import { expect, it, onTestFinished } from 'vitest';
import { Signer } from '../../src/host/services/redundancy/messages';
import { eventually, present, Visitor } from '../host/client';
import { countingScript, listen, Unit } from './pair';

// Long enough that a loaded machine's stall is not taken for a death.
const TIMEOUT = 3000;

async function status(unit) {
	const visitor = new Visitor(unit.host.url);
	unit.controllers ??= new Map();
	if (!unit.controllers.has(unit.host)) unit.controllers.set(unit.host, await visitor.controller());
	return present(unit.controllers.get(unit.host), 'redundancy');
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
	await eventually(() => status(second)).toMatchObject({ role: 'standby' });
	cable.cut = true;
	await eventually(() => status(second)).toMatchObject({ role: 'master', partnerHeard: false });
	expect(await status(first)).toMatchObject({ role: 'master' });
	cable.cut = false;
	await eventually(() => status(first)).toMatchObject({ role: 'standby' });
	expect(await status(second)).toMatchObject({ role: 'master' });
});

it('does not follow a different script', async () => {
	const { second } = await pair({ secondName: 'Another' });
	await eventually(() => status(second)).toMatchObject({
		role: 'standby',
		fault: expect.stringContaining('different script')
	});
	expect(await second.command('countVA')).toBe('0');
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
