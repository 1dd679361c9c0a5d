import { listOf, quote } from '$lib/text/problem';

/** Where people who write an abbreviation usually are, likeliest first. */
const MEANT: [RegExp, ...string[]][] = [
	[/^(bst|gmt|gmt standard time)$/, 'Europe/London'],
	[/^(e[sd]?t|eastern( \w+)*)$/, 'America/New_York'],
	[/^(c[sd]?t|central( standard| daylight)?( time)?)$/, 'America/Chicago', 'Asia/Shanghai'],
	[/^(m[sd]?t|mountain( \w+)*)$/, 'America/Denver', 'America/Phoenix'],
	[/^(p[sd]?t|pacific( \w+)*)$/, 'America/Los_Angeles'],
	[/^ak[sd]t$/, 'America/Anchorage'],
	[/^hst$/, 'Pacific/Honolulu'],
	[/^a[sd]t$/, 'America/Halifax', 'America/Puerto_Rico', 'Asia/Riyadh'],
	[/^n[sd]t$/, 'America/St_Johns'],
	[/^(ces?t|me(t|s?z))$/, 'Europe/Berlin', 'Europe/Paris'],
	[/^ees?t$/, 'Europe/Athens', 'Europe/Helsinki'],
	[/^wes?t$/, 'Europe/Lisbon'],
	[/^msk$/, 'Europe/Moscow'],
	[/^ist$/, 'Asia/Kolkata', 'Europe/Dublin', 'Asia/Jerusalem'],
	[/^gst$/, 'Asia/Dubai'],
	[/^(sgt|sst)$/, 'Asia/Singapore', 'Pacific/Pago_Pago'],
	[/^hkt$/, 'Asia/Hong_Kong'],
	[/^jst$/, 'Asia/Tokyo'],
	[/^kst$/, 'Asia/Seoul'],
	[/^(ae[sd]?t|act)$/, 'Australia/Sydney', 'Australia/Brisbane'],
	[/^ac[sd]t$/, 'Australia/Adelaide', 'Australia/Darwin'],
	[/^awst$/, 'Australia/Perth'],
	[/^nz[sd]t$/, 'Pacific/Auckland'],
	[/^(art|agt)$/, 'America/Argentina/Buenos_Aires'],
	[/^(brt|bet)$/, 'America/Sao_Paulo'],
	[/^ect$/, 'America/Guayaquil', 'Europe/Paris'],
	[/^(sast|cat)$/, 'Africa/Johannesburg', 'Africa/Maputo'],
	[/^eat$/, 'Africa/Nairobi'],
	[/^wat$/, 'Africa/Lagos']
];
const JANUARY = Date.UTC(2026, 0, 15);
const JULY = Date.UTC(2026, 6, 15);

/** Hours east of UTC in January and July; nothing for no zone. Unlike Temporal, `Intl` takes `BST`. */
function offsetsOf(zone: string): number[] | undefined {
	const hoursIn = (text: string) => {
		const [, sign = '+', hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)?$/.exec(text) ?? [];
		return (sign === '-' ? -1 : 1) * (Number(hours) + Number(minutes) / 60);
	};
	if (/^[+-]\d/.test(zone)) return [hoursIn(zone), hoursIn(zone)];
	try {
		const format = new Intl.DateTimeFormat('en-US', { timeZone: zone, timeZoneName: 'longOffset' });
		return [JANUARY, JULY].map((instant) => hoursIn(format.format(instant)));
	} catch {
		return undefined;
	}
}

function likelyZones(zone: string): string[] {
	const key = zone.trim().toLowerCase();
	const [, ...meant] = MEANT.find(([pattern]) => pattern.test(key)) ?? [];
	if (meant.length > 0) return meant;
	const city = `/${key.replace(/.*\//, '').replaceAll(' ', '_')}`;
	// Older Safari cannot list its zones.
	const known = Intl.supportedValuesOf?.('timeZone') ?? [];
	return known.filter((name) => name.toLowerCase().endsWith(city));
}

/** The cure for a zone that does not exist, or that is an abbreviation. */
export function zoneCure(zone: string): string {
	const likely = likelyZones(zone);
	return likely.length > 0 ? `Write ${listOf(likely)}.` : 'Write a name such as America/New_York.';
}

/** `UTC+6 all year`, or `UTC-6 in January and UTC-5 in July` */
function describeOffsets(offsets: number[]): string {
	const [winter, summer] = offsets.map((hours) => `UTC${hours < 0 ? '' : '+'}${hours}`);
	return winter === summer ? `${winter} all year` : `${winter} in January and ${summer} in July`;
}

/** Why a zone that `Intl` knows is probably not the one that was meant. */
export function zoneWarning(zone: string): string | undefined {
	const abbreviation = /^(?!utc|uct|prc|ro[ck])([a-z]{2,3}t)$/i.test(zone);
	const reversed = /^etc\/gmt[+-]0?[1-9]/i.test(zone);
	const offsets = (abbreviation || reversed) && offsetsOf(zone);
	if (!offsets) return undefined;
	const read = `it is read as ${describeOffsets(offsets)}`;
	return abbreviation
		? `The zone ${quote(zone)} is an abbreviation, which may not keep your clocks: ${read}. ${zoneCure(zone)}`
		: `The sign in the zone ${quote(zone)} is the reverse of the usual one: ${read}. ${zoneCure(zone)}`;
}

/** The far west of China is 47 degrees from its zone's meridian, and of Spain, 24. */
const FURTHEST = { anywhere: 50, inEurope: 25 };

/** Why a longitude, as written, is probably not in the zone. */
export function longitudeWarning(written: string, zone: string): string | undefined {
	const longitude = Number(written);
	if (!longitude || Math.abs(longitude) > 180) return undefined;
	if (/^(utc|uct|gmt|etc\/|antarctica\/|[+-]00:?00)/i.test(zone)) return undefined;
	const offsets = offsetsOf(zone);
	if (!offsets) return undefined;
	const meridian = 15 * Math.min(...offsets);
	const distance = (from: number) => Math.abs(((from - meridian + 540) % 360) - 180);
	const furthest = /^europe\//i.test(zone) ? FURTHEST.inEurope : FURTHEST.anywhere;
	if (distance(longitude) <= furthest) return undefined;
	const cure =
		distance(-longitude) <= furthest
			? `West is negative and east is positive: write ${-longitude}.`
			: 'Check the zone, and that latitude and longitude are not swapped.';
	return `The longitude ${quote(written)} is far from the zone ${zone}, so sunrise and sunset will be hours out. ${cure}`;
}

const SOUTHERN =
	/^(australia\/|pacific\/auckland|africa\/johannesburg|america\/(argentina|buenos|santiago|sao_paulo|montevideo|lima))/i;
const NORTHERN =
	/^(europe\/|us\/|canada\/|asia\/(?!jakarta|makassar|jayapura|dili|pontianak|ujung)|america\/(new_york|chicago|denver|phoenix|los_angeles|toronto|vancouver|mexico_city))/i;

/** The same for a latitude, in zones that lie on one side of the equator. */
export function latitudeWarning(written: string, zone: string): string | undefined {
	const latitude = Number(written);
	if (!(Math.abs(latitude) > 6 && (latitude > 0 ? SOUTHERN : NORTHERN).test(zone)))
		return undefined;
	return `The latitude ${quote(written)} is across the equator from the zone ${zone}. South is negative and north is positive: write ${-latitude}.`;
}

/** All three, each with the attribute that it is about. */
export function placeWarnings(place: { zone: string; latitude: string; longitude: string }) {
	const found = [
		['zone', zoneWarning(place.zone)],
		['latitude', latitudeWarning(place.latitude, place.zone)],
		['longitude', longitudeWarning(place.longitude, place.zone)]
	] as const;
	return found.flatMap(([field, message]) => (message ? [{ field, message }] : []));
}
