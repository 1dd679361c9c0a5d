import { liveTabOnPage } from './live-tab';
import { mediaOnPage } from './media-transfer';
import { midiOnPage } from './midi/service';
import { timecodeOnPage } from './timecode/service';
import type { PageService } from './worker';

/** What a worker cannot do for itself. They start in this order, once the worker has booted. */
export const PAGE_SERVICES: readonly PageService[] = [
	liveTabOnPage,
	midiOnPage,
	timecodeOnPage,
	mediaOnPage
];
