import { memoryCard, memoryState } from '$lib/runtime/memory-stores';
import { createRuntime } from '$lib/runtime/runtime';
import { panelsService as panels } from '$lib/services/panels/service';
import { scheduleService as schedule } from '$lib/services/schedule/service';
import { FOYER } from './staff.js';

/** A controller with the schedule and panel services, whose clock moves only when it is told. */
export async function venueRig(files, start = '2027-03-01T08:00:00-05:00') {
	const time = { now: 0, wall: Date.parse(start) };
	let timers = [];
	const after = (delay, run) => {
		const timer = { at: time.now + delay, run };
		timers.push(timer);
		return () => (timers = timers.filter((each) => each !== timer));
	};
	const card = Object.entries('gallery.ami' in files ? files : { 'foyer.ami': FOYER, ...files });
	const platform = {
		kind: 'simulation',
		clock: { now: () => time.now, wall: () => time.wall, after, waitUntil() {} },
		zone: 'Asia/Tokyo',
		seed: 1,
		state: memoryState(),
		card: memoryCard(new Map(card.map(([path, text]) => [path, new TextEncoder().encode(text)])))
	};
	const boot = () => createRuntime(platform, [schedule, panels], 'simulated');
	let runtime = await boot();

	/** The machine sleeps: time passes, and nothing runs. */
	function sleep(milliseconds) {
		time.now += milliseconds;
		time.wall += milliseconds;
	}

	async function run(milliseconds) {
		for (let left = milliseconds; left > 0; left -= 10) {
			sleep(10);
			const due = timers.filter(({ at }) => at <= time.now);
			timers = timers.filter(({ at }) => at > time.now);
			for (const timer of due) timer.run();
			await new Promise(setImmediate);
		}
	}

	function connect(role) {
		const connection = runtime.connect({ role, name: role });
		return {
			...connection,
			/** Calls, and lets the frames run that answer it. */
			async ask(name, input = {}) {
				const answer = connection.call(name, input);
				await Promise.allSettled([answer, run(100)]);
				return answer;
			},
			read(topic) {
				let value;
				connection.watch(topic, (first) => (value = first))();
				return value;
			}
		};
	}

	await run(200);
	return {
		connect,
		run,
		sleep,
		get core() {
			return runtime.core;
		},
		/** Steps the machine's clock, as a time server or a person would. */
		async setClock(instant) {
			time.wall = new Date(instant).getTime();
			await run(200);
		},
		/** The power goes with no warning. `clock` is what the machine reads when it returns. */
		async cutPower(clock) {
			timers = [];
			time.wall = new Date(clock).getTime();
			runtime = await boot();
			await run(200);
		},
		value: (name) =>
			connect('administrator')
				.read('values')
				.items.find((each) => each.name === name).value,
		async restart(offFor) {
			await runtime.stop();
			sleep(offFor);
			runtime = await boot();
			await run(200);
		}
	};
}
