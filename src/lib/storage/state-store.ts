import type { StateStore } from '$lib/runtime/platform';
import { database } from './database';

/** A scope that is a show's id, or begins with it, is deleted with that show. */
export function openStateStore(scope: string): StateStore {
	return {
		read: async (key) => (await database.state.get([scope, key]))?.value,
		async write(key, value) {
			await database.state.put({ scope, key, value });
		}
	};
}

/** What a show's controller stores: its own documents, and those that every show here shares. */
export function openShowState(showId: string): StateStore {
	const stores = { controller: openStateStore('controller'), show: openStateStore(showId) };
	return {
		async read(key, scope = 'show') {
			const value = await stores[scope].read(key);
			if (value !== undefined || scope === 'show') return value;
			// Version 0.1 kept some of the controller's documents with the show.
			const misplaced = await stores.show.read(key);
			if (misplaced !== undefined) await stores.controller.write(key, misplaced).catch(() => {});
			return misplaced;
		},
		write: (key, value, scope = 'show') => stores[scope].write(key, value)
	};
}
