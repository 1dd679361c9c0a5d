import { decodeUtf8, type ByteString } from '$lib/text/bytes';
import { looksLikeLiteral, parseLiteral } from '$lib/text/literal';
import { parseBoolean } from '$lib/values/parse';

// A trigger's message is an address or topic, and perhaps a value that must come with it:
// `/go = 1`. The name that a driver gives to `host.message` joins the two with a tab.

export function messageName(place: string, value: ByteString): string {
	return `${place}\t${decodeUtf8(value)}`;
}

export function splitTrigger(message: string): { place: string; value?: string; quoted?: boolean } {
	const at = message.indexOf(' = ');
	if (at < 0) return { place: message.trim() };
	const value = message.slice(at + 3).trim();
	return {
		place: message.slice(0, at).trim(),
		quoted: looksLikeLiteral(value),
		value: looksLikeLiteral(value) ? decodeUtf8(parseLiteral(value)) : value
	};
}

/** `compile` gives a test of the address or topic, or throws. */
export function matchTrigger(
	message: string,
	compile: (place: string) => (received: string) => boolean
): ((name: string) => boolean) | undefined {
	try {
		const { place, value, quoted } = splitTrigger(message);
		const matches = compile(place);
		return (name) => {
			const at = name.indexOf('\t');
			const given = name.slice(at + 1);
			const fits = value === undefined || [given, given.trim()].includes(value);
			return (fits || (!quoted && sameValue(value, given.trim()))) && matches(name.slice(0, at));
		};
	} catch {
		return undefined;
	}
}

/** `+01.50` gives `1.5`. It stays text, since a tag may have more digits than a number holds. */
function plainNumber(text: string): string | undefined {
	const [, sign, whole = '', fraction = ''] =
		/^([+-]?)(?=\.?\d)0*(\d*)(?:\.(\d*))?$/.exec(text.slice(0, 100)) ?? [];
	if (sign === undefined || text.length > 100) return undefined;
	const digits = `${whole || 0}.${fraction}`.replace(/\.?0*$/, '') || '0';
	return sign === '-' && digits !== '0' ? `-${digits}` : digits;
}

/** Senders differ on whether a pressed button is `1`, `1.0` or `true`. */
function sameValue(wanted: string, given: string): boolean {
	const number = plainNumber(wanted);
	if (number !== undefined && number === plainNumber(given)) return true;
	const flag = parseBoolean(wanted);
	return flag !== undefined && flag === parseBoolean(given);
}
