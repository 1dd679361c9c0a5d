import { CARD_LIMITS, type Card } from '$lib/card/card';
import { CardAllowance, gatherCard, isLitter } from '$lib/card/gather';
import { fileNameFor, inFile, prepareImport, withManifest } from '$lib/card/import';
import { LARGEST_ZIP, looksLikeZip, unzipCard, zipCard } from '$lib/card/zip';
import { newScript, newSequence } from '$lib/script/create';
import { withProductsInside } from '$lib/script/edit/products';
import { SCRIPT_FORMAT } from '$lib/script/read';
import { writeScript } from '$lib/script/write';
import type { ShowRecord } from '$lib/storage/database';
import { addMedia, shareMedia, sweepMedia } from '$lib/storage/media-store';
import { createShow, deleteShow } from '$lib/storage/shows';
import { addVersion } from '$lib/storage/versions';
import { checkSize } from '$lib/text/xml-reader';
import { transferEach } from '$lib/ui/controller/transfer-list.svelte';
import type { ShowDocument } from '$lib/ui/document/document.svelte';
import {
	askForText,
	askToConfirm,
	counted,
	download,
	pickFiles,
	readFile,
	toast
} from '$lib/ui/kit';
import { goTo } from '$lib/ui/navigation/go';
import { loadStarter } from '$lib/ui/starters/starters';
import type { Library } from './library.svelte';
import { apartFromMedia, pathOf, withMediaInside } from './media';

const MOST_DROPPED_LISTED = 10;

export async function openShow(library: Library, id: string): Promise<void> {
	if (await library.open(id)) await goTo('/');
}

export async function newShow(library: Library): Promise<void> {
	const name = await askForText({
		title: 'New show',
		label: 'Title',
		action: 'Create show',
		validate: (text) => (text ? undefined : 'Give it a title.')
	});
	if (name === undefined) return;
	const script = newScript({
		name,
		react: 'immediate',
		sequences: [newSequence({ name: 'Default', autostart: true })]
	});
	const card = new Map([[fileNameFor(name, 'ami'), new TextEncoder().encode(writeScript(script))]]);
	await openShow(library, await createShow(name, withManifest(card)));
}

export async function openStarter(library: Library, id: string): Promise<void> {
	const { card, script } = prepareImport(await loadStarter(id));
	await openShow(library, await createShow(script.name, card));
}

export async function importFolder(library: Library): Promise<void> {
	await importFiles(library, await pickFiles({ folder: true }));
}

/** Makes a new show, which starts simulated, of a zip or of a script and the files that go with it, and gives its id. */
export async function importFiles(library: Library, given?: File[]): Promise<string | undefined> {
	const files =
		given ?? (await pickFiles({ accept: '.ami,.zip,.prd,.test,.xml,.panel', multiple: true }));
	if (files.length === 0) return;
	const { found, media } = await apartFromMedia(files, readCard);
	const { card, script, path, original, dropped } = prepareImport(found);
	if (dropped.length > 0) {
		const agreed = await askToConfirm({
			title: `${path} has ${counted(dropped.length, 'part')} that cannot be read`,
			message: 'The rest can be imported. The original file stays in History.',
			details: dropped
				.slice(0, MOST_DROPPED_LISTED)
				.map(({ line, message }) => `Line ${line}: ${message}`),
			action: 'Import the rest'
		});
		if (!agreed) return;
	}
	const name = script.name || path;
	const showId = await createShow(name, card);
	await addVersion({ showId, path, label: 'Imported original', automatic: false }, original);
	await openShow(library, showId);
	await transferEach('Adding', media, (file, transfer) =>
		addMedia(showId, file.name, file, transfer)
	);
	toast(`Imported ${name} as a new show. It runs simulated until you go live.`, 'ok');
	return showId;
}

async function readCard(files: File[]): Promise<Card> {
	const [only] = files;
	if (only && files.length === 1 && !only.webkitRelativePath) {
		const zipped = /\.zip$/i.test(only.name);
		inFile(only.name, () =>
			checkSize(only.size, zipped ? LARGEST_ZIP : SCRIPT_FORMAT.limits.bytes)
		);
		const bytes = await readFile(only, LARGEST_ZIP);
		if (zipped || (looksLikeZip(bytes) && !/\.ami$/i.test(only.name)))
			return inFile(only.name, () => unzipCard(bytes));
		// Whatever it is called, the reader says best what is wrong with it.
		return new Map([[fileNameFor(only.name.replace(/\.ami$/i, ''), 'ami'), bytes]]);
	}
	const wanted = files.filter((file) => !isLitter(pathOf(file)));
	const allowance = new CardAllowance();
	for (const { size } of wanted) allowance.take(size);
	return gatherCard(
		await Promise.all(
			wanted.map(async (file) => [pathOf(file), await readFile(file, CARD_LIMITS.bytes)] as const)
		)
	);
}

export function downloadScript(doc: ShowDocument): void {
	download(
		doc.path.replace(/.*\//, ''),
		writeScript(withProductsInside(doc.script, doc.findProduct))
	);
}

export async function downloadCard(
	library: Library,
	{ id, name }: Pick<ShowRecord, 'id' | 'name'>
): Promise<void> {
	const card = await withMediaInside(await library.readCard(id), await library.readMedia(id));
	download(fileNameFor(name, 'zip'), zipCard(card), 'application/zip');
}

export async function duplicateShow(library: Library, { id, name }: ShowRecord): Promise<void> {
	const { card, script, path } = prepareImport(await library.readCard(id));
	const copy = { ...script, name: `${name} copy` };
	const bytes = new TextEncoder().encode(writeScript(copy));
	await shareMedia(id, await createShow(copy.name, new Map(card).set(path, bytes)));
}

export async function removeShow({ id, name }: ShowRecord): Promise<void> {
	const agreed = await askToConfirm({
		title: `Delete ${name}?`,
		message:
			'Its scripts, other files, history and saved variables are deleted from this browser. This cannot be undone.',
		action: 'Delete show',
		danger: true
	});
	if (agreed) await deleteShow(id).then(sweepMedia);
}
