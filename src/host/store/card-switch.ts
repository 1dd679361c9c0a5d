import { access, readFile, rm, rmdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import * as v from 'valibot';
import { checkCardPath, type Card } from '$lib/card/card';
import { WORK_FOLDER } from './card-folder';
import { makeFolder, renamePatiently, syncFolder, writeDurably } from './durable';

// A folder cannot be swapped for another in one step. So the new card is written beside the old,
// and then a plan. Once the plan is there, the switch is finished, after a crash if need be.

const PLAN = v.object({
	format: v.literal(1),
	backup: v.picklist(['original', 'previous']),
	outgoing: v.array(v.string()),
	incoming: v.array(v.string())
});
type Plan = v.InferOutput<typeof PLAN>;

const exists = (path: string) =>
	access(path).then(
		() => true,
		() => false
	);
const work = (root: string, name: string) => join(root, WORK_FOLDER, name);
const savePlan = (root: string, plan: Plan) =>
	writeDurably(work(root, 'switch.json'), JSON.stringify(plan));

/** Can be run again after it was cut short. */
async function moveFiles(paths: readonly string[], from: string, to: string): Promise<void> {
	for (const path of paths) {
		checkCardPath(path);
		const [source, target] = [join(from, path), join(to, path)];
		if (!(await exists(source))) continue;
		await makeFolder(dirname(target));
		await renamePatiently(source, target);
		await Promise.all([syncFolder(dirname(target)), syncFolder(dirname(source))]);
	}
	// A folder left empty could stand in the way of a file of its name.
	for (const path of paths) {
		for (let folder = dirname(path); folder !== '.'; folder = dirname(folder)) {
			await rmdir(join(from, folder)).catch(() => undefined);
		}
	}
}

export async function finishSwitch(root: string): Promise<void> {
	const planFile = work(root, 'switch.json');
	if (!(await exists(planFile))) return;
	const plan = v.parse(PLAN, JSON.parse(await readFile(planFile, 'utf8')));
	await moveFiles(plan.outgoing, root, work(root, plan.backup));
	await savePlan(root, { ...plan, outgoing: [] });
	await moveFiles(plan.incoming, work(root, 'incoming'), root);
	await rm(planFile);
	await syncFolder(dirname(planFile));
	await rm(work(root, 'incoming'), { recursive: true, force: true });
}

/** The files that were there first are kept for good; later cards, until the next switch. */
export async function switchCard(
	root: string,
	outgoing: string[],
	card: Card,
	lastCheck: () => Promise<void>
): Promise<void> {
	const backup = (await exists(work(root, 'original'))) ? 'previous' : 'original';
	const clear = (name: string) => rm(work(root, name), { recursive: true, force: true });
	await clear('incoming');
	try {
		for (const [path, bytes] of card) await writeDurably(join(work(root, 'incoming'), path), bytes);
		await lastCheck();
	} catch (error) {
		// What did not fit must not keep the disk full.
		await clear('incoming').catch(() => {});
		throw error;
	}
	await clear('previous');
	await savePlan(root, { format: 1, backup, outgoing, incoming: [...card.keys()] });
	await finishSwitch(root);
}
