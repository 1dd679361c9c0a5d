import { readJson } from './fixtures';

function revive(value) {
	if (value === null || typeof value !== 'object') return value;
	if (Array.isArray(value)) return value.map(revive);
	if (!value.$type)
		return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, revive(part)]));
	const { buffer } = Uint8Array.from(Buffer.from(value.base64, 'base64'));
	if (value.$type === 'File') return new File([buffer], value.name, value);
	return new globalThis[value.$type](buffer);
}

const DUMP = revive(readJson('database.json'));

export const recordsOf = (table) => DUMP.stores.find(({ name }) => name === table).records;

/** Builds the released database through IndexedDB alone, so that today's code meets it as an upgrade would. */
export function seedDatabase() {
	const request = indexedDB.open(DUMP.name, DUMP.version);
	request.onupgradeneeded = () => {
		for (const { name, keyPath, autoIncrement, indexes, records } of DUMP.stores) {
			const store = request.result.createObjectStore(name, { keyPath, autoIncrement });
			for (const index of indexes) store.createIndex(index.name, index.keyPath, index);
			for (const { key, value } of records) store.add(value, keyPath === null ? key : undefined);
		}
	};
	return new Promise((resolve, reject) => {
		request.onsuccess = () => resolve(request.result.close());
		request.onerror = () => reject(request.error);
	});
}
