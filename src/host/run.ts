import { randomInt } from 'node:crypto';
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathsOfKind, readManifest, type Card } from '$lib/card/card';
import type { Platform } from '$lib/runtime/platform';
import { createRuntime } from '$lib/runtime/runtime';
import type { CreateService } from '$lib/runtime/service';
import { systemClock } from '$lib/runtime/system-clock';
import { SHARED_SERVICES } from '$lib/services/all';
import { problemFrom } from '$lib/text/problem';
import type { HostOptions } from './arguments';
import type { HostContext, HostedShow } from './context';
import { runHost } from './lifecycle';
import { printFaults } from './print-log';
import { reportProblems } from './report';
import { startWebServer } from './server/web-server';
import { HOST_SERVICES } from './services/all';
import { checkCardMedia } from './services/media/check';
import { mediaBeside, MediaFolder, mediaFolderIn } from './services/media/folder';
import { cardRoot } from './store/card-folder';
import { openCardSource, type CardSource } from './store/card-source';
import { realPlace } from './store/folder-store';
import { defaultStateFolder } from './store/state-folder';

/** Windows wakes a waiting thread 64 times a second, and Node does not ask it for more. */
const WINDOWS_TIMERS = {
	timerStep: 15.625,
	soon(run: () => void) {
		const turn = setImmediate(run);
		return () => clearImmediate(turn);
	}
};

/** With a note that cannot be read, there is no doubt only if the card has one script. */
function scriptToRun(card: Card): string {
	try {
		return readManifest(card).script;
	} catch {
		const [only = '', ...others] = pathsOfKind(card, 'script');
		return others.length === 0 ? only : '';
	}
}

/** Reports the card's problems. Only the want of a script that can run keeps a show dark. */
function isFitToRun({ card, problems, locate }: CardSource): boolean {
	const script = scriptToRun(card);
	const fit =
		card.has(script) &&
		!problems.some(({ path, severity }) => severity === 'error' && path === script);
	for (const { path, ...problem } of problems) {
		reportProblems(locate(path), [fit ? { ...problem, severity: 'warning' } : problem]);
	}
	return fit;
}

/** A lone script's folder and a zip are never written to, so what is sent goes to the state folder. */
function mediaOf(given: string, stateFolder: string): MediaFolder {
	return statSync(given).isDirectory()
		? new MediaFolder(mediaFolderIn(cardRoot(given)))
		: new MediaFolder(mediaFolderIn(resolve(stateFolder)), [
				mediaBeside(given),
				mediaFolderIn(resolve(stateFolder, 'card'))
			]);
}

async function nodePlatform(
	host: HostContext,
	source: CardSource,
	media: MediaFolder
): Promise<Platform> {
	return {
		kind: 'host',
		clock: systemClock(process.platform === 'win32' ? WINDOWS_TIMERS : undefined),
		zone: Intl.DateTimeFormat().resolvedOptions().timeZone ?? 'UTC',
		seed: randomInt(2 ** 32),
		state: host.state,
		card: await source.openStore(host),
		media,
		openLink: host.openLink
	};
}

export async function run(given: string, options: HostOptions): Promise<void> {
	const stateFolder = options.state ?? defaultStateFolder(given);
	const secrets = [stateFolder, options.key ?? []].flat().map((path) => realPlace(resolve(path)));
	let source: CardSource;
	try {
		source = await openCardSource(given, secrets);
	} catch (error) {
		return reportProblems(given, [problemFrom(error)]);
	}
	if (!isFitToRun(source)) return;
	const media = mediaOf(given, stateFolder);
	// One missing clip must not keep the rest of the show dark.
	for (const { path, ...problem } of await checkCardMedia(source.card, media).catch(() => []))
		reportProblems(source.locate(path), [{ ...problem, severity: 'warning' }]);

	await runHost(
		'run',
		options,
		stateFolder,
		async ({ host, atShutdown, copyWarningsTo, ready }) => {
			const own = HOST_SERVICES.map(
				(create): CreateService =>
					(core, connect) =>
						create(core, host, connect)
			);
			// Listening comes first: a port that is taken must not start the show and then stop it.
			const show: HostedShow = { connected: false, connect: notYet };
			const server = await startWebServer(host, show, {}, media);
			atShutdown(server.stop);

			const runtime = await createRuntime(
				await nodePlatform(host, source, media),
				[...SHARED_SERVICES, ...own],
				'live'
			);
			atShutdown(runtime.stop);
			const { card } = runtime.core;
			Object.assign(show, {
				connected: true,
				connect: runtime.connect,
				cardFile(path) {
					const bytes = card.read(path);
					return bytes && { bytes, revision: card.revision(path) };
				}
			} satisfies HostedShow);
			copyWarningsTo((text) => runtime.core.log.system('warning', text, 'host'));
			printFaults(runtime.connect({ role: 'administrator', name: 'console' }));
			ready(server.port);
		}
	);
}

function notYet(): never {
	throw new Error('The show is starting.');
}
