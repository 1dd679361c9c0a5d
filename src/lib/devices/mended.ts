import { quote } from '$lib/text/problem';
import { findLibraryProduct } from './library';
import { DEFAULT_CONTEXT } from './product/check';
import { loadProduct } from './product/compile';

/** The library's file, where a show has an older copy of it. */
export interface Mended {
	name: string;
	xml: string;
	/** The copy's version, and the library's. */
	from: string;
	to: string;
	changes: string;
}

export const HOW_TO_UPDATE =
	'To take it, choose Update on the Devices screen, or run cuewright update-products on the script.';

/** A copy is known by its name, make and model. One with a version of the user's own is left alone. */
export function findMended(name: string, copy: string): Mended | undefined {
	const xml = findLibraryProduct(name);
	if (xml === undefined || xml === copy) return undefined;
	const [theirs, ours] = [copy, xml].map(
		(text) => loadProduct(text, DEFAULT_CONTEXT).product?.file
	);
	if (!theirs || !ours || theirs.make !== ours.make || theirs.model !== ours.model)
		return undefined;
	const numbered = /^\d+(\.\d+)*$/.test(theirs.version);
	if (!numbered || theirs.version.localeCompare(ours.version, 'en', { numeric: true }) >= 0)
		return undefined;
	return { name, xml, from: theirs.version, to: ours.version, changes: ours.changes };
}

export function describeMended({ name, from, to, changes }: Mended): string {
	return [
		`This show's copy of ${quote(name)} is version ${from}, and the library has a mended ${to}.`,
		changes,
		HOW_TO_UPDATE
	]
		.filter(Boolean)
		.join(' ');
}
