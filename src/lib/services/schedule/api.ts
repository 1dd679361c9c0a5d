import type { Call } from '$lib/runtime/api';
import type { ScheduleEdit, Venue } from '$lib/schedule/edits';
import type { Schedule } from '$lib/schedule/model';

export interface ScheduleFile {
	path: string;
	revision: string;
	schedule: Schedule;
	/** What is wrong with the file beyond its entries; '' if nothing. Saving would lose that part. */
	fault: string;
}

export interface Schedules {
	/** '' when none is active. */
	active: string;
	files: ScheduleFile[];
	/** The sequences that an entry can start: for a scheduler, those that are offered to staff. */
	sequences: string[];
	/** Sequences that a schedule starts, and that are not offered to this login. */
	reserved: string[];
	staffNames: { name: string; staffName: string }[];
	/** How long each offered sequence lasts, where its rows' times tell. */
	lengths: { name: string; seconds: number }[];
	/** The controller's zone and place, for a new schedule. */
	venue: Venue;
}

export interface HistoryItem {
	/** When it was due, in milliseconds since 1970. */
	due: number;
	sequence: string;
	entry: string;
	outcome: 'ran' | 'missed' | 'skipped' | 'failed';
	reason: string;
	/**
	 * How a show that started went on; absent if it ran to its end. It `left` by a row of its own, was
	 * `stopped` by something else, or was `interrupted` when the controller stopped.
	 */
	run?: 'running' | 'left' | 'stopped' | 'interrupted';
	/** It is the start or the stop of the period whose id is `entry`. */
	period?: boolean;
}

export interface ScheduleChange {
	time: number;
	by: string;
	path: string;
	text: string;
}

export interface PreviewEvent {
	time: number;
	/** `start` is by the calendar; `info` is all that follows from that. */
	level: 'start' | 'info' | 'warning' | 'error';
	subject: string;
	text: string;
}

export interface DayPreview {
	events: PreviewEvent[];
	/** Events past the limit, which are counted and not listed. */
	omitted: number;
	starts: number;
	messages: number;
	problems: number;
}

declare module '$lib/runtime/controller' {
	interface Calls {
		'schedule.edit': Call<{ path: string; edit: ScheduleEdit }>;
		/** The first schedule on a card becomes the active one. */
		'schedule.create': Call<{ name: string; copyOf?: string }, { path: string }>;
		'schedule.rename': Call<{ path: string; name: string }, { path: string }>;
		/** Refused unless `revision` is the file's own. */
		'schedule.remove': Call<{ path: string; revision: string }>;
		/** '' for none. */
		'schedule.activate': Call<{ path: string }>;
		'schedule.runNow': Call<{ path: string; entry: string }>;
		/** Simulates a whole date, apart from the running show. */
		'schedule.preview': Call<{ path: string; date: string }, DayPreview>;
	}
	interface Topics {
		schedules: Schedules;
		/** Oldest first. */
		'schedule.history': HistoryItem[];
		/** Oldest first. */
		'schedule.changes': ScheduleChange[];
	}
}
