import { findMended } from '$lib/devices/mended';
import { readScript, SCRIPT_FORMAT } from '$lib/script/read';
import { writeScript } from '$lib/script/write';
import { hasErrors, messageOf, problemFrom, InputError } from '$lib/text/problem';
import { productFileBeside, productsBeside } from '../products-beside';
import { readInput, reportProblems } from '../report';
import { writeDurably } from '../store/durable';

/** Takes the library's mended files in place of the older copies inside a script, or beside it. */
export async function updateProducts(file: string): Promise<void> {
	try {
		const updated = await update(file);
		for (const { name, from, to } of updated) console.log(`${file}: ${name} ${from} is now ${to}`);
	} catch (error) {
		reportProblems(file, [problemFrom(error)]);
	}
}

async function update(file: string) {
	const { script, problems } = readScript(readInput(file, SCRIPT_FORMAT.limits.bytes));
	// What could not be read would be lost in writing.
	if (hasErrors(problems)) {
		reportProblems(file, problems);
		return [];
	}

	const updated = script.products.flatMap((product) => {
		const mended = findMended(product.name, product.xml);
		if (mended) product.xml = mended.xml;
		return mended ?? [];
	});
	if (updated.length > 0) await replace(file, writeScript(script));

	for (const name of new Set(script.devices.map(({ product }) => product))) {
		const [path, xml] = [productFileBeside(file, name), productsBeside(file)(name)];
		const mended = xml === undefined ? undefined : findMended(name, xml);
		if (!path || !mended) continue;
		await replace(path, mended.xml);
		updated.push(mended);
	}
	if (updated.length === 0) console.log(`${file}: it has no older copy of a library file`);
	return updated;
}

async function replace(path: string, text: string): Promise<void> {
	try {
		await writeDurably(`${path}.bak`, readInput(path, SCRIPT_FORMAT.limits.bytes));
		await writeDurably(path, text);
	} catch (error) {
		throw new InputError(`${path} could not be replaced. ${messageOf(error)}`);
	}
}
