import type { Transfer } from '$lib/media/files';

/** Files on their way, as the user sees them. */
export class Progress {
	done = $state(0);
	file = $state('');
	readonly stopper = new AbortController();

	constructor(
		readonly verb: string,
		readonly total: number
	) {}
}

let running = $state.raw<Progress[]>([]);

export const runningTransfers = (): readonly Progress[] => running;

/** Moves files one after another, showing how far it has come. Rejects at the first that fails, or on Cancel. */
export async function transferEach<File extends { name: string; size: number }>(
	verb: string,
	files: readonly File[],
	move: (file: File, transfer: Transfer) => Promise<unknown>
): Promise<void> {
	if (files.length === 0) return;
	const shown = new Progress(
		verb,
		files.reduce((sum, { size }) => sum + size, 0)
	);
	const { signal } = shown.stopper;
	running = [...running, shown];
	try {
		let before = 0;
		for (const file of files) {
			signal.throwIfAborted();
			shown.file = file.name;
			await move(file, { signal, progress: (bytes) => (shown.done = before + bytes) });
			shown.done = before += file.size;
		}
	} finally {
		running = running.filter((other) => other !== shown);
	}
}
