import { discoverHost, hostUrl } from '$lib/remote/host/discovery';
import { callHost, type ModuleInfo } from '$lib/remote/host/host-calls';
import type { Device } from '$lib/script/model';
import { messageOf } from '$lib/text/problem';

const NO_HOST = 'Start "cuewright serve" or "cuewright run", and open the address that it prints.';

/** The modules on the host that served this page. */
export class InstalledModules {
	list = $state.raw<ModuleInfo[]>();
	/** Why there is no list. */
	fault = $state('');

	constructor() {
		void this.refresh();
	}

	async refresh(): Promise<void> {
		try {
			if (await discoverHost()) this.list = await callHost('module.list', {});
			else this.fault = NO_HOST;
		} catch (error) {
			this.fault = messageOf(error);
		}
	}

	async install(archive: Blob): Promise<{ installed: ModuleInfo[]; refused: string[] }> {
		const response = await fetch(hostUrl('_host/module'), { method: 'POST', body: archive });
		const answer = await response.json();
		if (!response.ok) throw new Error(answer.error);
		await this.refresh();
		return answer;
	}

	async remove(id: string): Promise<void> {
		await callHost('module.remove', { id });
		await this.refresh();
	}
}

/** A fresh copy for the script. With `live`, a running module gives what it has learnt from its device. */
export async function fetchDefinitions(
	{ module: id, name, settings }: Device,
	live: boolean
): Promise<string> {
	const plain = settings.map(({ name, value }) => ({ name, value }));
	const { definitions } = await callHost('module.describe', {
		id,
		device: name,
		settings: plain,
		live
	});
	return JSON.stringify(definitions);
}
