import { randomInt } from 'node:crypto';
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { kindOfFile, readManifest } from '$lib/card/card';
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

/** Reports the card's problems. A spare script or schedule with errors does not keep a show dark. */
function isFitToRun({ card, problems, locate }: CardSource): boolean {
	const noteIsBad = problems.some(({ path }) => kindOfFile(path) === 'manifest');
	const active = noteIsBad ? [] : Object.values(readManifest(card));
	const fit =
		!noteIsBad &&
		!problems.some(({ path, severity }) => severity === 'error' && active.includes(path));
	for (const { path, ...problem } of problems) {
		reportProblems(locate(path), [fit ? { ...problem, severity: 'warning' } : problem]);
	}
	return fit;
}

/** A lone script's folder and a zip are never written to, so what is sent goes to the state folder. */
function mediaOf(given: string, stateFolder: string): MediaFolder {
	return statSync(given).isDirectory()
		? new MediaFolder(mediaFolderIn(cardRoot(given)))
		: new MediaFolder(mediaFolderIn(resolve(stateFolder)), mediaBeside(given));
}

async function nodePlatform(
	host: HostContext,
	source: CardSource,
	media: MediaFolder
): Promise<Platform> {
	return {
		kind: 'host',
		clock: systemClock(),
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
