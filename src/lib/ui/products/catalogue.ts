import { kindOfFile } from '$lib/card/card';
import { LIBRARY, productKey } from '$lib/devices/library';
import { loadProduct, type Product } from '$lib/devices/product/compile';
import type { TimeContext } from '$lib/values/types';
import type { ShowDocument } from '$lib/ui/document/document.svelte';

export interface ProductFile {
	name: string;
	origin: 'script' | 'card' | 'library';
}

/** Every product file that a device of this show can name. Of two with one name, the first counts. */
export function productFiles(doc: ShowDocument): ProductFile[] {
	const onCard = [...doc.card.files.keys()]
		.filter((path) => kindOfFile(path) === 'product')
		.map((path) => path.slice(path.lastIndexOf('/') + 1))
		.filter((name) => doc.card.findProduct(name) !== undefined);
	const all = [
		...doc.script.products.map(({ name }): ProductFile => ({ name, origin: 'script' })),
		...onCard.map((name): ProductFile => ({ name, origin: 'card' })),
		...LIBRARY.map(({ name }): ProductFile => ({ name, origin: 'library' }))
	];
	const keys = all.map(({ name }) => productKey(name));
	return all.filter(({ name }, index) => keys.indexOf(productKey(name)) === index);
}

export function timeOf(doc: ShowDocument): TimeContext {
	return { rate: doc.rate, zone: doc.checker.symbols.time.zone };
}

export function productNamed(doc: ShowDocument, name: string): Product | undefined {
	const xml = name ? doc.findProduct(name) : undefined;
	return xml === undefined ? undefined : loadProduct(xml, timeOf(doc)).product;
}

/** `Epson ESC/VP21 projector`; the file's name if it gives none. */
export function productTitle(doc: ShowDocument, name: string): string {
	const { make = '', model = '' } = productNamed(doc, name)?.file ?? {};
	return `${make} ${model}`.trim() || name || 'Plain messages';
}
