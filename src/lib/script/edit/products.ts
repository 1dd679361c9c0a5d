import { nameKey } from '$lib/text/names';
import type { Script } from '../model';

/** The script as it is exported: carrying each product file that its devices name. */
export function withProductsInside(
	script: Script,
	find: (name: string) => string | undefined
): Script {
	const products = [...script.products];
	const params = script.sequences.flatMap((sequence) => sequence.params);
	for (const { product: name } of [...script.devices, ...params]) {
		const carried = products.some((product) => nameKey(product.name) === nameKey(name));
		const xml = name && !carried ? find(name) : undefined;
		if (xml) products.push({ name, xml });
	}
	return { ...script, products };
}
