import type { Device } from '$lib/script/model';

export type Settings = readonly { name: string; value: string }[];

/** The modules on this machine. Both methods throw an `InputError` that gives the cure. */
export interface InstalledModules {
	/** Whether it may stop the program while it starts a module to ask. */
	mayBlock: boolean;
	/** `undefined` when it is not installed. */
	versionOf(id: string): string | undefined;
	/** As JSON. They may depend on the settings, as a router's choices do on its size. */
	definitionsOf(id: string, settings: Settings): string;
}

let installed: InstalledModules | undefined;

/** Like the product library, this is one for a whole program. A browser has none. */
export function useInstalledModules(modules: InstalledModules): void {
	installed = modules;
}

/** For when frames are about to run. */
export function neverWaitForModules(): void {
	if (installed) installed.mayBlock = false;
}

export function installedVersion(id: string): string | undefined {
	return installed?.versionOf(id);
}

export function installedDefinitions({ module, settings }: Device): string | undefined {
	return installedVersion(module) === undefined
		? undefined
		: installed?.definitionsOf(module, settings);
}
