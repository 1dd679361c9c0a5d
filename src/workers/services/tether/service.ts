import * as v from 'valibot';
import { openNetworkUnit } from '$lib/v-series/client/network-link';
import { programmerSpec } from '$lib/v-series/programmer';
import '$lib/v-series/api';
import { TETHER_PLAN, type TetherPlan } from '$lib/v-series/tether/plan';
import { Tether } from '$lib/v-series/tether/tether';
import { TaskQueue } from '$lib/runtime/task-queue';
import { whenChanged } from '$lib/runtime/service';
import type { CreateWorkerService } from '../../context';

const role = 'administrator';
const CHOICE = v.object({ plan: v.nullable(TETHER_PLAN) });

/** Runs this browser's show on a unit's hardware. It comes before Web Serial, to claim ports first. */
export const tetherInWorker: CreateWorkerService = (core) => {
	const stored = core.documents.open('tether', CHOICE);
	const changes = new TaskQueue();
	let tether: Tether | undefined;

	async function follow(plan: TetherPlan | null): Promise<void> {
		const ports = [...(tether?.plan.ports ?? []), ...(plan?.ports ?? [])];
		await tether?.close();
		tether = undefined;
		if (plan) {
			const { route } = plan;
			tether = new Tether(core, plan, (events) =>
				route.kind === 'serial'
					? core.openLink(programmerSpec('tether', route.baud), events)
					: openNetworkUnit(route, events)
			);
		}
		core.links.reopen(
			(spec) => spec.kind === 'serial' && ports.includes(spec.port),
			plan ? 'It moves to the tethered unit.' : 'The tether was ended.'
		);
	}

	return {
		start: async () => follow((await stored.read())?.plan ?? null),
		loaded: (restarted) => void (restarted && tether?.restarted()),
		beforeScan: () => tether?.beforeScan(),
		afterScan: () => tether?.afterScan(),
		linkFor: (spec) => tether?.linkFor(spec),
		stop: () => tether?.close(),
		calls: {
			'tether.set': {
				role,
				input: CHOICE,
				run(choice) {
					stored.write(choice);
					return changes.run(() => follow(choice.plan));
				}
			}
		},
		topics: { tether: { role, open: () => whenChanged(() => tether?.status ?? null) } }
	};
};
