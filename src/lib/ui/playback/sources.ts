import type { MediaFile } from '$lib/media/files';
import { hostUrl } from '$lib/remote/host/discovery';

/** Where a media file is: an address, or the file itself. */
export type MediaSource = (file: MediaFile) => string | Promise<Blob>;

export function hostMediaUrl(name: string, query: Record<string, string>): string {
	const path = name.split('/').map(encodeURIComponent).join('/');
	return hostUrl(`_host/media/${path}?${new URLSearchParams(query)}`).href;
}

/** With no screen's `key`, this browser's login is used. */
export const mediaOnHost =
	(key = ''): MediaSource =>
	({ name, stamp }) =>
		hostMediaUrl(name, { v: stamp, ...(key && { key }) });

/** The storage code is loaded only by a page that needs it. */
export const mediaInBrowser =
	(showId: string): MediaSource =>
	async ({ name }) =>
		(await import('$lib/storage/media-store')).readMedia(showId, name);
