import { InputError, quote } from './problem';
import { atOnce, type Steps } from './steps';
import { parseXmlInSteps, type TakeElement, type XmlElement, type XmlLimits } from './xml-reader';

export const VENDOR_NOTICE =
	"We have had no specification or sample of Alcorn McBride's .ami, .prd and schedule files, or " +
	"of its upload protocol. Cuewright's files are its own under the same names: it cannot read the " +
	"vendor's files, and a vendor's unit does not load Cuewright's.";

export interface FileFormat {
	/** The root element, in lower case. */
	root: string;
	/** What a user calls it: `script`, `product file`. */
	noun: string;
	/** The newest `format` that this build reads. */
	version: number;
	limits: XmlLimits;
}

const OUR_ROOTS = ['script', 'product', 'schedule', 'card'];

/** Parses one of our XML files, and refuses a foreign file or one from a newer format. */
export function openXmlFile(
	source: Uint8Array | string,
	format: FileFormat,
	take?: TakeElement
): XmlElement {
	return atOnce(openXmlFileInSteps(source, format, take));
}

export function* openXmlFileInSteps(
	source: Uint8Array | string,
	format: FileFormat,
	take?: TakeElement
): Steps<XmlElement> {
	const foreign = (found: string, line: number) =>
		new InputError(`This is not a Cuewright ${format.noun}: ${found}. ${VENDOR_NOTICE}`, line);

	if (source.length <= format.limits.bytes && !startsAsXml(source))
		throw foreign('it is not XML', 1);
	const root = yield* parseXmlInSteps(source, format.limits, take);
	if (root.name !== format.root) {
		const found = `it begins with <${root.name}>, not <${format.root}>`;
		if (!OUR_ROOTS.includes(root.name)) throw foreign(found, root.line);
		throw new InputError(`This is not a ${format.noun}: ${found}.`, root.line);
	}

	const written = root.attributes.get('format')?.trim() ?? '1';
	if (!/^[1-9]\d*(\.\d+)?$/.test(written)) {
		throw new InputError(`The format ${quote(written)} is not a version number.`, root.line);
	}
	if (Number(written) > format.version) {
		throw new InputError(
			`This ${format.noun} has format ${quote(written)}, from a newer Cuewright. This one reads up to ` +
				`format ${format.version}: update Cuewright to open it.`,
			root.line
		);
	}
	return root;
}

/** Blank files pass, so that the parser can call them empty. */
function startsAsXml(source: Uint8Array | string): boolean {
	const head = source.slice(0, 1024);
	const text = typeof head === 'string' ? head : String.fromCharCode(...head);
	return /^[\s\0\xef\xbb\xbf\xfe\xff]*(<|$)/.test(text);
}
