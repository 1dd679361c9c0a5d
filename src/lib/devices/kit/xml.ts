import { XMLParser } from 'fast-xml-parser';
import { decodeUtf8, type ByteString } from '$lib/text/bytes';
import { InputError, messageOf } from '$lib/text/problem';

const TEXT = '#text';
const parser = new XMLParser({
	ignoreAttributes: false,
	attributeNamePrefix: '@',
	removeNSPrefix: true,
	ignoreDeclaration: true,
	htmlEntities: true,
	// A value stays text until its variable's type says otherwise, so that 007 is not 7.
	parseTagValue: false
});

export function looksLikeXml(text: ByteString): boolean {
	return /^(?:\xef\xbb\xbf)?\s*</.test(text);
}

export function parseXmlReply(text: ByteString): unknown {
	if (text.includes('<!ENTITY')) throw new InputError('the XML declares entities of its own.');
	const latin = /^[^>]*encoding=.(?:iso-8859-1|windows-1252)/i.test(text);
	try {
		return parser.parse(latin ? text : decodeUtf8(text));
	} catch (error) {
		throw new InputError(`the XML cannot be read: ${messageOf(error)}`);
	}
}

function child(node: unknown, key: string): unknown {
	// An element that occurs once is no list, and one that occurs twice is.
	if (/^\d+$/.test(key)) return [node].flat()[Number(key)];
	const [first] = [node].flat();
	if (typeof first !== 'object' || !first) return undefined;
	const name = key.replace(/^(@?)[^:]*:/, '$1');
	const own = [name, `@${name}`].find((candidate) => Object.hasOwn(first, candidate));
	return own && Reflect.get(first, own);
}

/** The text of the element or attribute at these steps. */
export function xmlField(root: unknown, steps: readonly string[]): unknown {
	const [found] = [steps.reduce(child, root)].flat();
	return child(found, TEXT) ?? found;
}
