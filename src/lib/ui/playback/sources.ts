import type { MediaFile } from '$lib/media/files';
import { hostMediaUrl } from '$lib/remote/host/media';
import type { Controller } from '$lib/runtime/controller';
import { HostLink } from '$lib/ui/controller/host-link.svelte';

/** Where a media file is: an address, or the file itself. */
export type MediaSource = (file: MediaFile) => string | Promise<Blob>;

/** With no screen's `key`, this browser's login is used. */
export const mediaOnHost =
	(key = ''): MediaSource =>
	({ name, stamp }) =>
		hostMediaUrl(name, { v: stamp, ...(key && { key }) });

/** The storage code is loaded only by a page that needs it. */
async function readInBrowser(showId: string, { name }: MediaFile): Promise<Blob> {
	return (await import('$lib/storage/media-store')).readMedia(showId, name);
}

export const mediaInBrowser =
	(showId: string): MediaSource =>
	(file) =>
		readInBrowser(showId, file);

/** The media of the show at the other end of a link: a host's, or the one that this browser runs. */
export function mediaOf(controller: Controller): MediaSource {
	if (controller instanceof HostLink) return mediaOnHost();
	return async (file) => {
		const { localShow } = await import('$lib/ui/controller/local.svelte');
		return readInBrowser(localShow.showId, file);
	};
}
