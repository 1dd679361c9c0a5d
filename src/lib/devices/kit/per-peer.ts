export interface PerPeer<Reader> {
	of(peer?: number): Reader;
	all(): Iterable<Reader>;
}

/** A reader for each connection to a server, so that their bytes never mix. Any other link has one. */
export function perPeer<Reader>(create: () => Reader): PerPeer<Reader> {
	// It is made first, so that its timers run ahead of those made later.
	const readers = new Map<number | undefined, Reader>([[undefined, create()]]);
	return {
		of(peer) {
			const reader = readers.get(peer) ?? create();
			readers.set(peer, reader);
			return reader;
		},
		all: () => readers.values()
	};
}
