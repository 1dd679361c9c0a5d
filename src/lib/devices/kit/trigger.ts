import { decodeUtf8, type ByteString } from '$lib/text/bytes';
import { looksLikeLiteral, parseLiteral } from '$lib/text/literal';
import { parseBoolean } from '$lib/values/parse';

// A trigger's message is an address or topic, and perhaps a value that must come with it:
// `/go = 1`. The name that a driver gives to `host.message` joins the two with a tab.

export function messageName(place: string, value: ByteString): string {
	return `${place}\t${decodeUtf8(value)}`;
}

export function splitTrigger(message: string): { place: string; value?: string } {
	const at = message.indexOf(' = ');
	if (at < 0) return { place: message.trim() };
	const value = message.slice(at + 3).trim();
	return {
		place: message.slice(0, at).trim(),
		value: looksLikeLiteral(value) ? decodeUtf8(parseLiteral(value)) : value
	};
}

/** `compile` gives a test of the address or topic, or throws. */
export function matchTrigger(
	message: string,
	compile: (place: string) => (received: string) => boolean
): ((name: string) => boolean) | undefined {
	try {
		const { place, value } = splitTrigger(message);
		const matches = compile(place);
		return (name) => {
			const at = name.indexOf('\t');
			return (
				(value === undefined || sameValue(value, name.slice(at + 1))) && matches(name.slice(0, at))
			);
		};
	} catch {
		return undefined;
	}
}

/** Senders differ on whether a pressed button is `1`, `1.0` or `true`. */
function sameValue(wanted: string, given: string): boolean {
	if (wanted === given.trim()) return true;
	if (wanted !== '' && given.trim() !== '' && Number(wanted) === Number(given)) return true;
	const flag = parseBoolean(wanted);
	return flag !== undefined && flag === parseBoolean(given);
}
