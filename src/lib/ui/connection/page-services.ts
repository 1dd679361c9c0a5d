import { midiOnPage } from '../midi/companion';
import { timecodeOnPage } from '../timecode/companion';
import type { PageService } from './worker';

/** What a worker cannot do for itself. They start in this order, once the worker has booted. */
export const PAGE_SERVICES: readonly PageService[] = [midiOnPage, timecodeOnPage];
