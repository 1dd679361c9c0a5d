import { isLitter } from '$lib/card/gather';
import {
	checkMediaName,
	mediaKey,
	mediaNameOf,
	type MediaFile,
	type Transfer
} from '$lib/media/files';
import { blobReader } from '$lib/media/probe';
import { hostUrl } from '$lib/remote/host/discovery';
import { callHost } from '$lib/remote/host/host-calls';
import { digestWith, uploadMedia } from '$lib/remote/host/media';
import { addMedia, canStoreMedia, removeMedia } from '$lib/storage/media-store';
import { InputError, messageOf, quote } from '$lib/text/problem';
import { transferEach } from '$lib/ui/controller/transfer-list.svelte';
import type { ShowDocument } from '$lib/ui/document/document.svelte';
import type { Session } from '$lib/ui/document/session.svelte';
import { askToConfirm, counted, toast } from '$lib/ui/kit';

declare global {
	interface Window {
		getScreenDetails?(): Promise<{ screens: Display[]; currentScreen: Display }>;
	}
	interface Screen {
		isExtended?: boolean;
	}
}
type Display = Record<'availLeft' | 'availTop' | 'availWidth' | 'availHeight', number>;

async function dropFromCard({ card }: ShowDocument, name: string): Promise<void> {
	const path = [...card.files.keys()].find(
		(each) => mediaKey(mediaNameOf(each) ?? '') === mediaKey(name)
	);
	if (path) await card.write(path, null);
}

async function addOne({ doc, place }: Session, file: File, transfer: Transfer): Promise<void> {
	checkMediaName(file.name);
	if (file.size === 0) throw new InputError(`${quote(file.name)} is empty.`);
	if (place === 'host') {
		// Reading it for its digest is the first half of the work, and sending it is the second.
		const half = (from: number) => ({
			...transfer,
			progress: (bytes: number) => transfer.progress?.(from + bytes / 2)
		});
		await uploadMedia(
			file.name,
			file,
			await digestWith(blobReader(file), half(0)),
			half(file.size / 2)
		);
	} else if (canStoreMedia()) {
		await addMedia(doc.showId, file.name, blobReader(file), transfer);
		await dropFromCard(doc, file.name);
	} else {
		throw new InputError(
			"A page on plain http:// cannot keep media. Open the editor on the host's own machine, or add the files to the host's show."
		);
	}
}

/** One file that is refused does not hold up the rest. */
export async function addFiles(session: Session, given: readonly File[]): Promise<void> {
	const files = given.filter(({ name }) => !isLitter(name));
	const replaced = files.filter(({ name }) => session.doc.checker.media?.find(name));
	const question = {
		title: `Replace ${counted(replaced.length, 'file')}?`,
		message: 'Screens change to the new one at once.',
		details: replaced.slice(0, 8).map(({ name }) => name),
		action: 'Replace',
		danger: true
	};
	if (replaced.length > 0 && !(await askToConfirm(question))) return;
	await transferEach('Adding', files, (file, transfer) =>
		addOne(session, file, transfer).catch(
			(error: unknown) => transfer.signal?.aborted || toast(messageOf(error), 'danger')
		)
	);
}

export async function removeFile(
	{ doc, place }: Session,
	{ name }: MediaFile,
	uses: number
): Promise<void> {
	const message = `${uses > 0 ? `It is used by ${counted(uses, 'row')}. ` : ''}This cannot be undone.`;
	if (
		!(await askToConfirm({
			title: `Delete ${name}?`,
			message,
			action: 'Delete file',
			danger: true
		}))
	)
		return;
	await (place === 'host' ? callHost('media.remove', { name }) : removeMedia(doc.showId, name));
	await dropFromCard(doc, name);
}

export function screenUrl({ staffQuery }: ShowDocument, name: string): string {
	const query = new URLSearchParams({
		name,
		...Object.fromEntries(new URLSearchParams(staffQuery))
	});
	return hostUrl(`screen/?${query}`).href;
}

/** On another display, where there is one and the browser is allowed to know it. */
export async function openWindow(doc: ShowDocument, name: string): Promise<void> {
	const opened = window.open(
		screenUrl(doc, name),
		`cuewright-screen-${name}`,
		'popup,width=960,height=540'
	);
	if (!opened) throw new InputError('The browser blocked the window. Allow pop-ups for this page.');
	const details = screen.isExtended
		? await window.getScreenDetails?.().catch(() => undefined)
		: undefined;
	const other = details?.screens.find((display) => display !== details.currentScreen);
	if (!other) return;
	opened.moveTo(other.availLeft, other.availTop);
	opened.resizeTo(other.availWidth, other.availHeight);
}
