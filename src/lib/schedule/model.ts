import type { Commented, CommentedFile } from '$lib/text/xml-comments';
import type { RuleFields } from './rule';

export const SCHEDULE_FORMAT = 1;

/** Fields hold what was written, so that a faulty entry can be shown, mended and saved again. */
export interface Entry extends RuleFields, Commented {
	/** Stays the same through edits. */
	id: string;
	sequence: string;
	/** Single firings that are left out, as instants in UTC. */
	skip: string;
	/** Fires on closed days too, as path lights should. */
	whenClosed: boolean;
	disabled: boolean;
	note: string;
}

/** One closed day, or the days from `date` to `until`. */
export interface Closure extends Commented {
	date: string;
	until: string;
	note: string;
}

export interface Schedule extends CommentedFile {
	zone: string;
	latitude: string;
	longitude: string;
	entries: Entry[];
	closed: Closure[];
}

export function createEntry(fields: Partial<Entry> = {}): Entry {
	return {
		id: '',
		sequence: '',
		date: '',
		time: '',
		offset: '',
		repeat: '',
		every: '',
		days: '',
		end: '',
		until: '',
		except: '',
		grace: '',
		skip: '',
		whenClosed: false,
		disabled: false,
		note: '',
		...fields
	};
}

export function createSchedule(fields: Partial<Schedule> = {}): Schedule {
	return { zone: 'UTC', latitude: '', longitude: '', entries: [], closed: [], ...fields };
}
