import type { Manifest } from '$lib/card/card';
import type { Call, CardProblem, NoInput } from '$lib/runtime/api';
import type { ByteString } from '$lib/text/bytes';

/** The most bytes in one piece of a transfer. */
export const LARGEST_PART = 128 * 1024;

export interface CardList {
	manifest: Manifest;
	/** A digest is the first 16 hex digits of the file's SHA-256. */
	files: { path: string; size: number; digest: string }[];
	/** The `id` of the last Send, if it was taken back; otherwise ''. */
	takenBack: string;
}

export interface LastSend {
	id: string;
	time: number;
	by: string;
	paths: string[];
}

declare module '$lib/runtime/controller' {
	interface Calls {
		/** The card as it is now, with any edit on disk. */
		'card.list': Call<NoInput, CardList>;
		/** One piece of a file. Refused if the file is no longer the one with that digest. */
		'card.readPart': Call<{ path: string; digest: string; offset: number }, ByteString>;
		/** One piece of a file for `card.commit`, in order. It is dropped when the connection ends. */
		'card.stage': Call<{ digest: string; size: number; offset: number; bytes: ByteString }>;
		/**
		 * Changes these files together, and no others. `was` is the digest that the sender saw, and `now`
		 * that of a staged file; '' is no file. With an error among the problems, nothing changed.
		 * The show goes on as after an edit, unless `restart` is set or another script becomes active.
		 */
		'card.commit': Call<
			{ changes: { path: string; was: string; now: string }[]; restart?: boolean },
			{ problems: CardProblem[]; id: string }
		>;
		/** Undoes the last Send, and keeps what was changed since. Refused where the two clash. */
		'card.takeBack': Call<{ id: string }>;
	}
	interface Topics {
		/** The Send that can be taken back. */
		'card.sent': LastSend | null;
	}
}
