import type { Controller } from '$lib/runtime/controller';

export function hasWebSerial(): boolean {
	return 'serial' in navigator;
}

/** Shows one of the browser's choosers. Only a page can ask; the worker then finds what was allowed. */
export async function allowAdapter(
	controller: Controller | undefined,
	choose: () => Promise<unknown>
): Promise<void> {
	try {
		await choose();
	} catch (error) {
		// The user closed the chooser.
		if (error instanceof DOMException && error.name === 'NotFoundError') return;
		throw error;
	}
	await controller?.call('ports.refresh', {});
}
