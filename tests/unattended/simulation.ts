import { seededRandom } from '$lib/engine/random';
import { memoryCard, memoryState } from '$lib/runtime/memory-stores';
import { createRuntime } from '$lib/runtime/runtime';
import { scheduleService } from '$lib/services/schedule/service';
import { Copies } from '../../src/host/services/redundancy/copies';
import { Pair } from '../../src/host/services/redundancy/pair';

// Two whole runtimes, with the real pair between them, in simulated time on a simulated network.

export const TIMEOUT = 400;
const SOCKET_HOLDS = 40;
const START = Date.parse('2027-01-01T12:00:00Z');
const SCRIPT = `<script name="Pair">
<variables><variable name="count" redundant="true"/><variable name="score"/><variable name="cue" type="string"/></variables>
<devices><device name="Out" port="udp" host="127.0.0.1" remotePort="9"/></devices>
<sequences>
<sequence name="Counter" autostart="true" loop="true"><event do="Add" data1="count" data2="1"/>
<event do="Format" data1="cue" data2='"%d"' data3="count"/><event do="Message Out" data1="Out" data2="cue"/></sequence>
<sequence name="Show" autostart="true"><event time="10:00:00.00" do="Nop"/></sequence>
<sequence name="Game"><event do="On" data1="output1"/><event time="10:00:00.00" do="Nop"/></sequence>
<sequence name="Save"><event do="Save Variable" data1="score"/></sequence>
</sequences></script>`;
export const CARD = { 'show.ami': SCRIPT, 'season.xml': '<schedule zone="UTC">\n</schedule>' };

const settle = () => new Promise((resolve) => setImmediate(resolve));

class Node {
	/** The steady clock's and the wall clock's distance from the world's. */
	behind = 0;
	wallAhead = 0;
	frozenUntil = 0;
	queued = 0;
	life;

	constructor(world, name, files) {
		const card = new Map(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)]));
		Object.assign(this, { world, name, state: memoryState(), card: memoryCard(card) });
	}

	get role() {
		return this.life?.pair?.role;
	}

	/** A disk takes time, and a write that a kill cuts short may or may not have happened. */
	#slow(life, store) {
		const wait = () => new Promise((resume) => this.at(life, 1 + this.world.random() * 8, resume));
		const slowly =
			(write) =>
			async (...given) => (await wait(), await write(...given), void (await wait()));
		return { ...store, write: slowly(store.write), replace: slowly(store.replace) };
	}

	/** Runs in this life of this node, once it is not frozen. */
	at(life, delay, run) {
		const event = { node: this, life, run };
		this.world.schedule(delay, event);
		return () => (event.run = () => {});
	}

	async boot() {
		const { world } = this;
		const life = (this.life = {});
		[this.frozenUntil, this.queued] = [0, 0];
		const platform = {
			kind: 'host',
			zone: 'UTC',
			seed: Math.floor(world.random() * 2 ** 32),
			clock: {
				now: () => world.now - this.behind,
				wall: () => START + world.now + this.wallAhead,
				after: (delay, run) => this.at(life, Math.max(1, delay), run),
				waitUntil() {}
			},
			state: this.#slow(life, this.state),
			card: this.#slow(life, this.card),
			openLink: async () => ({
				send: (bytes) =>
					world.cues.push({
						node: this,
						life,
						engine: life.core?.engine,
						rival: world.nodes.find((other) => other !== this && other.role === 'master')?.life,
						at: world.now,
						count: Number(Buffer.from(bytes))
					}),
				close: async () => {}
			})
		};
		const paired = (core) => ({
			start: async () => {
				core.settings.change({ redundancyRole: 2, redundancyTimeout: TIMEOUT });
				const copies = new Copies(core);
				await copies.load();
				life.pair = new Pair(core, 'the key of the pair', copies, (datagram) =>
					world.carry(this, datagram)
				);
			},
			afterScan: (effects) => life.pair?.afterScan(effects)
		});
		const { core, connect } = await createRuntime(platform, [scheduleService, paired], 'live');
		Object.assign(life, { core, controller: connect({ role: 'administrator', name: 'staff' }) });
	}

	kill() {
		this.life = undefined;
	}

	/** Asleep, its steady clock stops too, and nothing is received. */
	freeze(milliseconds, asleep = false) {
		if (this.frozenUntil > this.world.now) return;
		this.frozenUntil = this.world.now + milliseconds;
		this.asleep = asleep;
		if (!asleep) return;
		this.behind += milliseconds;
		for (const event of this.world.events) if (event.node === this) event.at += milliseconds;
	}

	closeDay(date) {
		const edit = { kind: 'closure', before: null, after: { date, until: '', note: '' } };
		return this.life.controller.call('schedule.edit', { path: 'season.xml', edit });
	}

	async text(path) {
		return Buffer.from((await this.card.read()).get(path) ?? '').toString();
	}
}

export class World {
	now = 0;
	events = [];
	cues = [];
	/** The nodes whose datagrams are lost. */
	muted = new Set();
	delay = 0;
	loss = 0;
	afterEvent = () => {};

	constructor(seed, cards = [CARD, CARD]) {
		const next = seededRandom(seed);
		this.random = () => next() / 2 ** 32;
		this.nodes = cards.map((files, at) => new Node(this, 'AB'[at], files));
	}

	/** The first is master, and the second ready to take over. */
	static async paired(seed = 1, cards) {
		const world = new World(seed, cards);
		for (const node of world.nodes) {
			void node.boot();
			await world.run(TIMEOUT + 200);
		}
		return world;
	}

	schedule(delay, event) {
		this.events.push(Object.assign(event, { at: this.now + delay }));
	}

	carry(from, datagram) {
		if (this.muted.has(from) || this.random() < this.loss) return;
		const node = this.nodes.find((other) => other !== from);
		const arrive = () => {
			const { life } = node;
			const frozen = node.frozenUntil > this.now;
			if (!life?.pair || (frozen && (node.asleep || ++node.queued > SOCKET_HOLDS))) return;
			if (!frozen) node.queued = 0;
			// As in Node, timers that are overdue run before the socket is read.
			node.at(life, frozen ? node.frozenUntil - this.now + 0.01 : 0, () =>
				life.pair.receive(datagram)
			);
		};
		this.schedule(0.2 + this.random() * this.delay, { run: arrive });
	}

	async run(milliseconds) {
		const end = this.now + milliseconds;
		for (;;) {
			await settle();
			const timeOf = ({ at, node }) => Math.max(at, node?.frozenUntil ?? 0);
			this.events = this.events.filter(({ node, life }) => node?.life === life);
			const next = this.events.reduce(
				(first, event) => (first && timeOf(first) <= timeOf(event) ? first : event),
				undefined
			);
			if (!next || timeOf(next) > end) break;
			this.events.splice(this.events.indexOf(next), 1);
			this.now = Math.max(this.now, timeOf(next));
			next.run();
			if (next.node) this.afterEvent(next.node);
		}
		this.now = end;
	}
}
