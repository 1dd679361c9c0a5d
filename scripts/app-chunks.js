// Left alone, the bundler cuts what the editor needs into a hundred files, and the service worker
// takes half a second to hand them over. This joins them, but gives no other page more than it uses.

const EDITOR = /\/routes\/\(studio\)\/\+(layout|page)\.svelte$/;
/** SvelteKit counts as one, since every page loads its router and its error page. */
const OTHER_PAGES = /\/routes\/(kiosk|schedule|screen)\/\+page\.svelte$|@sveltejs\/(kit)\//;

/** The module, and all that import it, however indirectly. */
function usersOf(id, graph) {
	const users = new Set([id]);
	for (const user of users)
		for (const importer of graph.getModuleInfo(user)?.importers ?? []) users.add(importer);
	return [...users].map((user) => user.replaceAll('\\', '/'));
}

/** The pages that load a module, if the editor is one. */
function pagesOf(id, graph) {
	const users = usersOf(id, graph);
	if (!users.some((user) => EDITOR.test(user))) return [];
	const others = users.flatMap((user) => OTHER_PAGES.exec(user)?.slice(1).filter(Boolean) ?? []);
	return [others.length > 0 ? 'shared' : 'editor', ...new Set(others.sort())];
}

/** A chunk for each set of pages. A group takes its imports with it, so the most shared choose first. */
export const CHUNK_GROUPS = [5, 4, 3, 2, 1].map((count) => ({
	priority: count,
	name(id, graph) {
		const pages = pagesOf(id, graph);
		return pages.length === count ? pages.join('-') : undefined;
	}
}));
