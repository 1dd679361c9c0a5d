import { runFaultSchedule } from '../../tests/unattended/fault-schedules';
import { partitionAndStall } from '../../tests/unattended/partitions';
import type { Section } from '../section';

const SCHEDULES = Number(process.env.BENCH_SCHEDULES ?? 1000);
const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 20);
const TIMEOUT = 400;

export const section: Section = {
	title: 'A pair under faults',
	order: 81,
	method:
		`Two whole runtimes go through ${SCHEDULES} seeded schedules in simulated time, each of eight faults: stalls, sleeps, kills, ` +
		'partitions in one or both directions, delay with loss, and clock steps, while both take edits. Then two `cuewright run` hosts, ' +
		`each in its own network namespace and with \`TMS\` at ${TIMEOUT} ms, have their cable cut ${ROUNDS} times and are stopped ` +
		`with SIGSTOP ${ROUNDS} times, while they send a count and an sACN level, and read a Modbus input that is held on.`,
	async run() {
		let [edits, failed] = [0, 0];
		for (let seed = 1; seed <= SCHEDULES; seed++) {
			const result = await runFaultSchedule(seed);
			edits += result.edits;
			if (result.wrong.length === 0) continue;
			failed++;
			console.error(`Seed ${seed}: ${result.wrong.join('; ')}`);
		}
		const real = await partitionAndStall(ROUNDS, TIMEOUT);
		for (const fault of real.wrong) console.error(fault);
		return {
			tables: [
				{
					columns: ['Schedules', 'Edits acknowledged', 'Schedules that failed'],
					rows: [[SCHEDULES, edits, failed]]
				},
				{
					columns: ['Partitions', 'Stalls', 'Takeovers', 'Cues received', 'Faults'],
					rows: [[ROUNDS, ROUNDS, real.takeovers, real.cues, real.wrong.length]]
				}
			],
			targets: [
				{
					target:
						"no acknowledged edit lost, no master's clock set back, and two senders only in a partition",
					met: failed === 0 && edits > 0
				},
				{
					target:
						'real hosts settle on one master each time, with the level unmoved and the sensor fired once',
					met: real.wrong.length === 0
				}
			]
		};
	}
};
