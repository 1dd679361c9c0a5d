import type { PageService } from './worker';

export const KEEP_THE_TAB =
	'Keep this tab open. Chrome may discard a tab that it thinks is idle, which stops the show: pin the tab, or install the app.';

/** Milliseconds for which a page that is going stays, so that the worker's last messages can leave. */
const LINGER = 400;

/** The show ends with the tab that runs it. So a live tab asks before it goes, and then makes outputs safe. */
export const liveTabOnPage: PageService = (worker) => {
	let live = false;
	const stopWatching = worker.controller.watch('status', ({ mode, state }) => {
		live = mode === 'live' && state !== 'halted';
	});

	function ask(event: BeforeUnloadEvent): void {
		if (live) event.preventDefault();
	}

	function leave(): void {
		if (!live) return;
		void worker.stop().catch(() => {});
		// The browser may keep the page to come back to, and its show has stopped.
		addEventListener('pageshow', () => location.reload(), { once: true });
		// Nothing can be awaited here, but the worker has a thread of its own.
		for (const end = performance.now() + LINGER; performance.now() < end;);
	}

	addEventListener('beforeunload', ask);
	addEventListener('pagehide', leave);
	return () => {
		stopWatching();
		removeEventListener('beforeunload', ask);
		removeEventListener('pagehide', leave);
	};
};
