import { productKey } from '$lib/devices/library';
import { END, HARDWARE, PORT, PORT_OPTION, PRODUCT, PROTOCOL } from '$lib/devices/product/model';
import { PRODUCT_FORMAT } from '$lib/devices/product/read';
import { blank } from '$lib/devices/product/shape';
import { writeProduct } from '$lib/devices/product/write';
import { decodeText } from '$lib/text/decode';
import { openXmlFile } from '$lib/text/file-format';
import { InputError, quote } from '$lib/text/problem';
import { productFiles } from './catalogue';
import type { ShowDocument } from '$lib/ui/document/document.svelte';
import { askForText, askToConfirm, pickFile, readFile } from '$lib/ui/kit';
import { creator } from './open.svelte';

const sameFile = (first: string, second: string) => productKey(first) === productKey(second);
const withExtension = (name: string) => (/\.prd$/i.test(name) ? name : `${name}.prd`);

/** Puts a product file inside the script, in place of any of that name. */
export function storeProduct(doc: ShowDocument, name: string, xml: string, merge?: unknown): void {
	doc.edit(
		`edit ${name}`,
		({ products }) => {
			const existing = products.find((product) => sameFile(product.name, name));
			if (existing) existing.xml = xml;
			else products.push({ name, xml });
		},
		{ merge }
	);
}

async function askForName(doc: ShowDocument, title: string, action: string, value = '') {
	const typed = await askForText({
		title,
		action,
		value,
		label: 'File name',
		hint: 'For example acme-projector. It is kept inside the script.',
		validate(text) {
			if (!/^[\p{L}\p{N}][\p{L}\p{N} ._-]*$/u.test(text))
				return 'Use letters, digits, spaces and hyphens.';
			if (value && text === value) return undefined;
			const taken = productFiles(doc).some(({ name }) => sameFile(name, text));
			return taken ? `There is a ${withExtension(text)} already.` : undefined;
		}
	});
	return typed && withExtension(typed);
}

function starter(model: string): string {
	const option = blank(PORT_OPTION, { baud: '9600', dataBits: '8', parity: 'none', stopBits: '1' });
	const hardware = [
		blank(HARDWARE, { ports: [blank(PORT, { type: 'serial', options: [option] })] })
	];
	const protocols = [blank(PROTOCOL, { name: 'Standard', ends: [blank(END, { value: '0x0D' })] })];
	return writeProduct(blank(PRODUCT, { model, version: '1.0', hardware, protocols }));
}

/** A new file: empty, or a copy of `xml`. */
export async function createProduct(doc: ShowDocument, xml?: string): Promise<void> {
	const name = await askForName(doc, xml ? 'Copy the product file' : 'New product file', 'Create');
	if (!name) return;
	storeProduct(doc, name, xml ?? starter(name.slice(0, -4)));
	creator.file = name;
}

export async function importProduct(doc: ShowDocument): Promise<void> {
	const file = await pickFile('.prd,.xml');
	if (!file) return;
	const bytes = await readFile(file, PRODUCT_FORMAT.limits.bytes);
	try {
		openXmlFile(bytes, PRODUCT_FORMAT);
	} catch (error) {
		if (!(error instanceof InputError)) throw error;
		throw new InputError(`${file.name}:${error.line}: ${error.message}`);
	}
	const name = withExtension(file.name.replace(/\.xml$/i, ''));
	const replaces = doc.script.products.some((product) => sameFile(product.name, name));
	const question = {
		title: `Replace ${name}?`,
		message: 'This show has a file of that name.',
		action: 'Replace'
	};
	if (replaces && !(await askToConfirm(question))) return;
	storeProduct(doc, name, decodeText(bytes));
	creator.file = name;
}

export async function renameProduct(doc: ShowDocument, name: string): Promise<void> {
	const to = await askForName(doc, `Rename ${name}`, 'Rename', name);
	if (!to || to === name) return;
	doc.edit(`rename ${name}`, ({ products, devices }) => {
		for (const product of products) if (sameFile(product.name, name)) product.name = to;
		for (const device of devices) if (sameFile(device.product, name)) device.product = to;
	});
	creator.file = to;
}

export async function deleteProduct(doc: ShowDocument, name: string): Promise<void> {
	const users = doc.script.devices.filter(({ product }) => sameFile(product, name));
	const question = {
		title: `Delete ${name}?`,
		message: `These devices will need a ${quote(name)} from the card or the library:`,
		details: users.map((device) => device.name),
		action: 'Delete',
		danger: true
	};
	if (users.length > 0 && !(await askToConfirm(question))) return;
	doc.edit(`delete ${name}`, (draft) => {
		draft.products = draft.products.filter((product) => !sameFile(product.name, name));
	});
}
