import * as v from 'valibot';
import { InputError, quote } from '$lib/text/problem';
import { LONGEST_STRING } from '$lib/values/types';

const MOST_RECIPIENTS = 20;
const LONGEST_SUBJECT = 255;
const ADDRESS = /^[^\s\p{Cc}@<>()[\]\\,;:"]{1,64}@[\p{L}\p{N}.-]{1,253}$/u;

const SHORT = v.pipe(v.string(), v.maxLength(1024));

export const LETTER = v.object({
	/** The same on every try, so that a server can tell a repeat. */
	key: v.pipe(v.string(), v.regex(/^[\w.]{1,64}$/)),
	time: v.number(),
	to: v.pipe(v.array(v.pipe(v.string(), v.regex(ADDRESS))), v.maxLength(MOST_RECIPIENTS)),
	subject: SHORT,
	body: v.pipe(v.string(), v.maxLength(LONGEST_STRING))
});
export type Letter = v.InferOutput<typeof LETTER>;

export const SMTP_SERVER = v.object({
	host: SHORT,
	port: v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(65535)),
	security: v.picklist(['starttls', 'tls', 'none']),
	user: SHORT,
	password: v.string(),
	from: v.object({ name: SHORT, address: v.pipe(v.string(), v.regex(ADDRESS)) })
});
export type SmtpServer = v.InferOutput<typeof SMTP_SERVER>;

export type Outcome =
	| {
			result: 'sent';
			/** Recipients that the server would not take. */ refused: string[];
			/** Those that it may take later. */ deferred?: string[];
	  }
	/** `later` may pass, or be cured in the settings; `never` is the message's own fault. */
	| { result: 'later' | 'never'; reason: string };

export type Deliver = (server: SmtpServer, letter: Letter) => Promise<Outcome>;

export function isAddress(text: string): boolean {
	return ADDRESS.test(text);
}

/** Addresses with commas or semicolons between. */
export function parseRecipients(text: string): string[] {
	const addresses = text.split(/[,;]/).flatMap((address) => address.trim() || []);
	const wrong = addresses.length === 0 ? text : addresses.find((address) => !isAddress(address));
	if (wrong !== undefined) throw new InputError(`${quote(wrong)} is not a mail address.`);
	if (addresses.length <= MOST_RECIPIENTS) return addresses;
	throw new InputError(`A message goes to at most ${MOST_RECIPIENTS} addresses.`);
}

/** A line break in a subject would begin another header. */
export function oneLine(subject: string): string {
	return subject.slice(0, LONGEST_SUBJECT).replace(/\p{Cc}+/gu, ' ');
}
