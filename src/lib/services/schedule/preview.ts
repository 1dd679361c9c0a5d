import * as v from 'valibot';
import { pathsOfKind } from '$lib/card/card';
import type { MediaFile } from '$lib/media/files';
import type { Core } from '$lib/runtime/core';
import type { Service } from '$lib/runtime/service';
import { NAME } from '$lib/runtime/calls/schemas';
import type { Day } from '$lib/schedule/days';
import type { Venue } from '$lib/schedule/edits';
import { readDate } from '$lib/schedule/fields';
import type { Schedule } from '$lib/schedule/model';
import { InputError } from '$lib/text/problem';
import type { DayPreview } from './api';
import { venueOfController } from './file-calls';
import { findSchedule } from './card-schedules';

/** All that a simulation needs, as data that can cross to another thread. */
export interface PreviewJob {
	script: string;
	path: string;
	products: Map<string, Uint8Array>;
	media?: MediaFile[];
	venue: Venue;
	schedule: Schedule;
	day: Day;
}

export type PreviewAnswer = { preview: DayPreview } | { fault: string };

/** Starts a job on another thread, and returns a function that ends that thread. */
export type StartPreview = (job: PreviewJob, answer: (answer: PreviewAnswer) => void) => () => void;

const LONGEST_PREVIEW = 180_000;

/** The simulation runs on the controller, so a scheduler never receives the script. */
export function previewService(core: Core, start: StartPreview): Service {
	let abandon: ((why: string) => void) | undefined;

	async function preview(path: string, date: string): Promise<DayPreview> {
		const { files } = core.card;
		const isProduct = new Set(pathsOfKind(files, 'product'));
		const job: PreviewJob = {
			schedule: findSchedule(core, path).schedule,
			day: readDate(date, 'date'),
			script: await core.scripts.text(),
			path: core.scripts.path,
			products: new Map([...files].filter(([file]) => isProduct.has(file))),
			media: [...core.media.catalogue.files],
			venue: venueOfController(core)
		};
		// One at a time, so that previews never crowd out the show.
		abandon?.('Another preview was started. Try again.');
		const answer = await new Promise<PreviewAnswer>((resolve) => {
			const finish = (answer: PreviewAnswer) => {
				end();
				cancelTimer();
				resolve(answer);
			};
			const end = start(job, finish);
			const cancelTimer = core.platform.clock.after(LONGEST_PREVIEW, () =>
				finish({ fault: 'This show is too busy to simulate a day of it in three minutes.' })
			);
			abandon = (fault) => finish({ fault });
		});
		if ('fault' in answer) throw new InputError(answer.fault);
		return answer.preview;
	}

	return {
		calls: {
			'schedule.preview': {
				role: 'scheduler',
				input: v.object({ path: NAME, date: NAME }),
				run: ({ path, date }) => preview(path, date)
			}
		},
		stop: () => abandon?.('The controller stopped.')
	};
}
