import { quote } from '$lib/text/problem';
import { formatLabel } from '$lib/time/label';
import type { Rate } from '$lib/time/rate';
import { framesIn } from '$lib/time/read';
import { asHours, inWords } from '$lib/time/typed';

// Text that is valid, and keeps its meaning, but is probably not what was meant. Each gives a warning's message.

/** For text that is read as a time or a length. */
export function timeSlip(written: string, rate: Rate): string | undefined {
	const text = written.trim().replace(/^-/, '');
	const [hours, tenths] = [asHours(text), /^([\d:]+:\d+)\.([1-9])$/.exec(text)];
	const frames = hours || tenths ? framesIn(text, rate) : undefined;
	if (frames === undefined) return undefined;
	const read = `${formatLabel(frames, rate)} (${inWords(frames, rate)})`;
	if (hours)
		return `${quote(written)} is read as minutes, seconds and frames: ${read}. For hours, minutes and seconds, write ${hours}.`;
	const second = frames - Number(tenths?.[2]);
	const meant = formatLabel(second + Math.round((Number(tenths?.[2]) * rate.nominal) / 10), rate);
	return `${quote(written)} ends in frames, and is read as ${read}. For tenths of a second, write ${meant}.`;
}

/** For a constant that is compared with the controller's `Time`. */
export function timeOfDaySlip(text: string, rate: Rate): string | undefined {
	const frames = /^(0*[1-9]\d{0,3}|\d\d?:\d\d\.\d\d)$/.test(text)
		? framesIn(text, rate)
		: undefined;
	if (!frames) return undefined;
	return `${quote(text)} is read as ${inWords(frames, rate)} after midnight. Write a time of day as 17:00 or 5:00 PM.`;
}

/** A word processor turns the quotes around text into curly ones, which are only characters. */
export function curlySlip(text: string): string | undefined {
	if (!/^\s*"?[“”„«].*[“”»"]/s.test(text) || /^\s*".*[^“”»]"\s*$/s.test(text)) return undefined;
	return `${quote(text)} has curly quotes, which count as part of the text. Use straight ones: ".`;
}

const SPELLED_BYTE = /<(CR|LF|STX|ETX|ESC)>|[^\\\w](0x0[AD]|h0[AD]|\$0[AD])\s*$/i;

/** For a string that goes to a device, or is looked for in what comes from one. */
export function messageSlip(text: string): string | undefined {
	const cure = 'Write a byte outside the quotes, as in "PLAY" h0D.';
	if (/[“”]/.test(text))
		return `${quote(text)} has curly quotes, which a device will not take for quotes. Use straight ones, and \\" inside text.`;
	const inside = [...text.matchAll(/"((?:[^"\\]|\\.)*)"?/g)];
	const byte = inside.map(([, said]) => SPELLED_BYTE.exec(` ${said}`)).find(Boolean);
	return byte
		? `In ${quote(text)}, ${byte[2] ?? byte[0]} is so many characters, and no byte. ${cure}`
		: undefined;
}

/** For a number with no quotes, where text is wanted. */
export function numberAsTextSlip(text: string, isSent: boolean): string | undefined {
	const hex = /^0x([\da-f]+)$/i.exec(text)?.[1]?.toUpperCase();
	const number = isSent && /^\d{1,3}$/.test(text) && Number(text) < 256 ? Number(text) : undefined;
	const digits =
		hex ??
		number?.toString(16).toUpperCase() ??
		(isSent && /^\df$/i.test(text) ? text.toUpperCase() : undefined);
	if (!digits) return undefined;
	const bytes = `h${digits.length % 2 ? '0' : ''}${digits}`;
	return `${quote(text)} is taken as text, character by character. For the byte, write ${bytes}; for the text, put it in quotes.`;
}

/** For a constant by which text is put in order. */
export function orderSlip(name: string, constant: string): string | undefined {
	if (!/^"?[+-]?\d+(\.\d+)?"?$/.test(constant)) return undefined;
	return `${quote(name)} is text, so it is compared with ${quote(constant)} letter by letter, and "10" comes before "9". Use an integer variable, or number(…).`;
}
