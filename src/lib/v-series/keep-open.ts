import { messageOf } from '$lib/text/problem';

const PAUSES = { first: 250, longest: 4000 };

export interface Closable {
	close(): Promise<void> | void;
}

export interface KeptOpen {
	/** Rejects if the first try fails. The tries go on, whatever it does. */
	firstTry: Promise<void>;
	close(): Promise<void>;
}

/** Opens something, and opens it again, with back-off, each time that it fails or calls `lost`. */
export function keepOpen(
	open: (lost: (reason: string) => void) => Promise<Closable>,
	failed: (reason: string) => void
): KeptOpen {
	let current: Closable | undefined;
	let trying: Promise<unknown>;
	let timer: ReturnType<typeof setTimeout> | undefined;
	let pause = PAUSES.first;
	let wanted = true;

	async function tryOnce(): Promise<void> {
		let over = false;
		function lost(reason: string): void {
			if (over || !wanted) return;
			over = true;
			failed(reason);
			trying = Promise.resolve(current?.close());
			current = undefined;
			timer = setTimeout(() => (trying = tryOnce().catch(() => {})), pause);
			pause = Math.min(2 * pause, PAUSES.longest);
		}
		try {
			const opened = await open(lost);
			if (over) return await opened.close();
			[current, pause] = [opened, PAUSES.first];
		} catch (error) {
			lost(messageOf(error));
			throw error;
		}
	}

	const firstTry = tryOnce();
	trying = firstTry.catch(() => {});
	return {
		firstTry,
		async close() {
			wanted = false;
			clearTimeout(timer);
			await trying;
			await current?.close();
			current = undefined;
		}
	};
}
