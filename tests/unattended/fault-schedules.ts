import { TIMEOUT, World } from './simulation';

const FAULTS = 8;
const LONGEST_DELAY = 25;
/** A partition has ended once a few heartbeats have crossed each way. */
const MEETING = 300;

/** Runs one seeded schedule of faults and edits, and lists what went wrong in it. */
export async function runFaultSchedule(seed) {
	const world = await World.paired(seed);
	const { random, nodes } = world;
	const pick = (items) => items[Math.floor(random() * items.length)];
	const length = () => TIMEOUT * pick([0.2, 0.6, 1, 1.5, 3, 7]) * (0.8 + 0.4 * random());
	const [wrong, story, partitions] = [[], [], []];
	const acknowledged = { closed: new Set(), reopened: new Set(), files: [] };
	let edits = 0;

	// While a node stays master, no clock of its show goes back.
	world.afterEvent = ({ name, life, role }) => {
		const engine = life?.core?.engine;
		if (role !== 'master') return void (life && (life.clock = undefined));
		if (!engine || engine.frame === 0) return;
		const clock = engine.sequences.clockOf(1);
		if (clock < life.clock) wrong.push(`${name}'s clock went from ${life.clock} to ${clock}`);
		life.clock = clock;
	};

	function edit(node) {
		if (!node.life?.controller || node.frozenUntil > world.now) return;
		const { controller } = node.life;
		const date = new Date(Date.UTC(2030, 0, ++edits)).toISOString().slice(0, 10);
		const [closed] = acknowledged.closed;
		const kind = pick(['close', 'close', 'reopen', 'file']);
		story.push(
			`${Math.round(world.now)} ${kind} ${kind === 'reopen' ? closed : date} on ${node.name}`
		);
		const refused = () => {};
		if (kind === 'close') node.closeDay(date).then(() => acknowledged.closed.add(date), refused);
		else if (kind === 'file')
			controller
				.call('card.write', { path: `${date}.txt`, bytes: date, revision: '' })
				.then(() => acknowledged.files.push(date), refused);
		else if (closed && Buffer.from(node.life.core.card.read('season.xml')).includes(closed)) {
			acknowledged.closed.delete(closed);
			const change = {
				kind: 'closure',
				before: { date: closed, until: '', note: '' },
				after: null
			};
			controller
				.call('schedule.edit', { path: 'season.xml', edit: change })
				.then(() => acknowledged.reopened.add(closed), refused);
		}
	}

	const faults = {
		stall: (node, time) => node.freeze(time),
		sleep: (node, time) => node.freeze(time, true),
		kill(node, time) {
			if (!node.life) return;
			node.kill();
			world.schedule(time, { run: () => void node.boot() });
		},
		partition(node, time) {
			if (world.muted.size > 0) return;
			world.muted = new Set(random() < 0.7 ? nodes : [node]);
			partitions.push([world.now, world.now + time]);
			world.schedule(time, { run: () => world.muted.clear() });
		},
		delay: () => Object.assign(world, { delay: random() * LONGEST_DELAY, loss: random() * 0.05 }),
		clockStep: (node) =>
			node.at(node.life, 1, () => (node.wallAhead += pick([-3_600_000, -2000, 2000, 3_600_000])))
	};
	for (let count = 0; count < FAULTS; count++) {
		const [kind, node, time] = [pick(Object.keys(faults)), pick(nodes), length()];
		edit(pick(nodes));
		await world.run(random() * 100);
		story.push(
			`${Math.round(world.now)} ${kind} ${node.name} (${node.role}) for ${Math.round(time)}`
		);
		faults[kind](node, time);
		await world.run(random() * time);
		edit(pick(nodes));
		await world.run(random() * 2 * TIMEOUT);
	}

	const ready = () =>
		nodes.every(
			({ life, frozenUntil }) => frozenUntil < world.now && life?.pair?.readiness().ready
		);
	for (let wait = 0; wait < 40 && (wait < 2 || !ready() || world.muted.size > 0); wait++)
		await world.run(TIMEOUT);
	if (!ready())
		wrong.push(`never ready: ${nodes.map(({ life }) => life?.pair?.readiness().reason)}`);

	for (const node of nodes) {
		const season = await node.text('season.xml');
		for (const date of acknowledged.closed)
			if (!season.includes(date)) wrong.push(`${node.name} lost the closing of ${date}`);
		for (const date of acknowledged.reopened)
			if (season.includes(date)) wrong.push(`${node.name} lost the reopening of ${date}`);
		for (const date of acknowledged.files)
			if ((await node.text(`${date}.txt`)) !== date) wrong.push(`${node.name} lost ${date}.txt`);
	}

	// Two nodes send together if one sends again, without a takeover of its own, after the other has, which is still master.
	const lastBy = new Map();
	let before;
	for (const cue of world.cues) {
		const own = lastBy.get(cue.life);
		const apart = partitions.some(([from, to]) => cue.at >= from && cue.at <= to + MEETING);
		if (
			before &&
			before.life === cue.rival &&
			own?.engine === cue.engine &&
			!apart &&
			cue.at - before.at < TIMEOUT
		)
			wrong.push(`${cue.node.name} sent at ${Math.round(cue.at)}, as ${before.node.name} did`);
		lastBy.set(cue.life, (before = cue));
	}
	return {
		wrong,
		story,
		edits: acknowledged.closed.size + acknowledged.reopened.size + acknowledged.files.length
	};
}
