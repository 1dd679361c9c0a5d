import { useInstalledModules } from '$lib/devices/modules/installed';
import { problemFrom } from '$lib/text/problem';
import { DescribedModules } from '../services/modules/describe';
import { ModuleFolder } from '../services/modules/folder';
import { reportProblems } from '../report';

/** Lets scripts that hold no copy of a module's definitions be checked against the installed one. */
export function checkAgainstModules(state: string | undefined): void {
	useInstalledModules(new DescribedModules(new ModuleFolder(state)));
}

export async function addModules(
	paths: readonly string[],
	state: string | undefined
): Promise<void> {
	const folder = new ModuleFolder(state);
	let any = false;
	for (const path of paths) {
		try {
			const { installed, refused } = await folder.add(path);
			for (const { id, version } of installed) console.log(`Installed ${id} ${version}`);
			reportProblems(
				path,
				refused.map((message) => ({ severity: 'error', message }))
			);
			any = true;
		} catch (error) {
			reportProblems(path, [problemFrom(error)]);
		}
	}
	if (any)
		console.log(
			'A module is code that runs on this machine and can reach its network. Keep only those that you trust.'
		);
}

export function listModules(state: string | undefined): void {
	for (const { id, version, make, model } of new ModuleFolder(state).list())
		console.log([id, version, `${make} ${model}`.trim()].join('\t').replace(/[^\P{Cc}\t]/gu, ' '));
}

export async function removeModule(id: string, state: string | undefined): Promise<void> {
	try {
		await new ModuleFolder(state).remove(id);
		console.log(`Removed ${id}`);
	} catch (error) {
		reportProblems(id, [problemFrom(error)]);
	}
}
