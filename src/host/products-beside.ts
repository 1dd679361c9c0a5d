import { readdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { FindProduct } from '$lib/devices/contract';
import { PRODUCT_FORMAT } from '$lib/devices/product/read';
import { decodeText } from '$lib/text/decode';
import { nameKey } from '$lib/text/names';
import { readInput } from './report';

/** The path of a product file from a script's folder, in any letter case, as Windows would find it. */
export function productFileBeside(scriptFile: string, name: string): string | undefined {
	const wanted = resolve(dirname(scriptFile), name.replaceAll('\\', '/'));
	try {
		const [folder, file] = [dirname(wanted), basename(wanted)];
		const files = readdirSync(folder);
		const found = files.includes(file)
			? file
			: files.find((each) => [file, `${file}.prd`].map(nameKey).includes(nameKey(each)));
		return found && join(folder, found);
	} catch {
		return undefined;
	}
}

export function productsBeside(scriptFile: string): FindProduct {
	return (name) => {
		const path = productFileBeside(scriptFile, name);
		try {
			return path && decodeText(readInput(path, PRODUCT_FORMAT.limits.bytes));
		} catch {
			return undefined;
		}
	};
}
