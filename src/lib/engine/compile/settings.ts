import type { Venue } from '$lib/schedule/rule';
import type { Script } from '$lib/script/model';
import { InputError, quote } from '$lib/text/problem';
import { framesBetween } from '$lib/time/day';
import { framesPerDay } from '$lib/time/label';
import { RATES } from '$lib/time/rate';
import { parseLengthUpTo, parseTime } from '$lib/time/read';
import { isZone } from '$lib/time/zone';
import { placeWarnings, zoneCure } from '$lib/time/zone-slips';
import type { ScriptProblem, TimecodeProgram } from '../program';
import { Reporter } from './reporter';

export interface PlaceOptions {
	/** For a script that names no zone. UTC if absent. */
	defaultZone?: string;
	/** The controller's own settings, which win over the script's. */
	place?: Partial<Venue>;
}

const DEFAULT_TOLERANCE = 5;
const DEFAULT_FREEWHEEL = 15;
const LONGEST_DROPOUT = 18_000;

export function compileVenue(
	script: Script,
	options: PlaceOptions,
	problems: ScriptProblem[]
): Venue {
	const report = new Reporter(problems, { section: 'script', line: script.line });
	const known = script.zone === '' || isZone(script.zone);
	if (!known)
		report.error('zone', `There is no time zone ${quote(script.zone)}. ${zoneCure(script.zone)}`);
	else for (const { field, message } of placeWarnings(script)) report.warn(field, message);
	const degrees = (field: 'latitude' | 'longitude', limit: number) =>
		script[field] === ''
			? undefined
			: report.attempt(field, () => parseDegrees(script[field], field, limit));
	const [latitude, longitude] = [degrees('latitude', 90), degrees('longitude', 180)];
	return {
		zone: options.place?.zone || (known && script.zone) || options.defaultZone || 'UTC',
		latitude: options.place?.latitude ?? latitude,
		longitude: options.place?.longitude ?? longitude
	};
}

function parseDegrees(text: string, what: string, limit: number): number {
	if (Math.abs(Number(text)) <= limit) return Number(text);
	throw new InputError(`The ${what} ${quote(text)} is not a number from -${limit} to ${limit}.`);
}

export function compileTimecode(
	script: Script,
	startedByRow: boolean,
	problems: ScriptProblem[]
): TimecodeProgram {
	const { timecode } = script;
	const rate = RATES[script.rate];
	const report = new Reporter(problems, { section: 'timecode', line: timecode.line });
	const label = (field: 'preroll' | 'start' | 'end') =>
		timecode[field] === ''
			? undefined
			: report.attempt(field, () => parseTime(timecode[field], rate));
	const count = (field: 'tolerance' | 'freewheel') =>
		timecode[field] === ''
			? undefined
			: report.attempt(field, () => parseLengthUpTo(timecode[field], field, LONGEST_DROPOUT, rate));

	const [preroll, start = 0, end = framesPerDay(rate) - 1] = [
		label('preroll'),
		label('start'),
		label('end')
	];
	// Timecode wraps at midnight, so 00:00:20 is soon after 23:59:50.
	const follows = (later: number, earlier: number) =>
		later > earlier || framesBetween(earlier, later, rate) > 0;
	if (timecode.end !== '' && !follows(end, start))
		report.error('end', `The timecode's end, ${quote(timecode.end)}, is not after its start.`);
	if (preroll !== undefined && preroll !== start && !follows(start, preroll)) {
		report.error(
			'preroll',
			`The timecode's preroll, ${quote(timecode.preroll)}, is after its start.`
		);
	}
	return {
		generates:
			timecode.mode === 'generate' ||
			(timecode.mode === 'auto' && (startedByRow || timecode.autostart)),
		preroll,
		start,
		end,
		tolerance: count('tolerance') ?? DEFAULT_TOLERANCE,
		freewheel: count('freewheel') ?? DEFAULT_FREEWHEEL
	};
}
