import type { Binding, Device } from '$lib/script/model';
import { encodeUtf8, type ByteString } from '$lib/text/bytes';
import { nameKey } from '$lib/text/names';
import { InputError, quote, type Problem } from '$lib/text/problem';
import type { TimeContext, Value } from '$lib/values/types';
import type { DeviceType } from '../contract';
import type { LinkSpec } from '../link';

/** One device of a script, as its product file and its own settings describe it. */
export interface DeviceSetup extends TimeContext {
	device: Device;
	link: LinkSpec;
	/** A set-up variable, already checked by its rules. An option gives its `replace` value. */
	setting(name: string): Value | undefined;
	/** The product file's bindings, then the device's own. Each is a device variable already. */
	bindings: readonly Binding[];
	/** Add to it what is wrong with the settings or bindings. The line defaults to the device's. */
	problems: Problem[];
}

/**
 * What a driver adds to its product file. `error`, `TCPStatus`, the file's variables and the bindings
 * are added for it. `error` follows `host.fault` and `host.replied`.
 */
export type DeviceParts = Pick<DeviceType, 'createDriver'> & Partial<DeviceType>;

/** `drivers/NAME/driver.ts` exports one as `driver`, and a product file names it in `<driver>`. */
export interface CodeDriver {
	/** How a binding's source is written, for the device wizard. Absent when it takes no bindings. */
	bindingHelp?: string;
	/** Settings that the wizard gives a new device, where the default must stay as it is for older scripts. */
	newSettings?: Record<string, string>;
	/** May throw an `InputError`, which becomes a problem at the device's line. */
	resolve(setup: DeviceSetup): DeviceParts;
}

/** `messages` and `matchMessage` for a fixed list of names. */
export function namedMessages(
	names: readonly string[]
): Pick<DeviceType, 'messages' | 'matchMessage'> {
	return {
		messages: names,
		matchMessage(message) {
			const key = nameKey(message);
			if (!names.some((name) => nameKey(name) === key)) return undefined;
			return (received) => nameKey(received) === key;
		}
	};
}

/** A password as it goes on the wire. */
export function secretBytes(host: { secret(name: string): string }, name: string): ByteString {
	return encodeUtf8(host.secret(name));
}

/** So many random bytes, a multiple of four, in hex. */
export function randomHex(host: { random(): number }, bytes: number): string {
	const word = () => host.random().toString(16).padStart(8, '0');
	return Array.from({ length: bytes / 4 }, word).join('');
}

/** The Fingerprint setting, as browsers and OpenSSL show one, for a link's `fingerprint`. */
export function pinnedBy({ setting }: DeviceSetup): { fingerprint?: string } {
	const text = String(setting('Fingerprint') ?? '').trim();
	const fingerprint = text.replace(/^.*=|^sha-?256[:/ ]|[:\s]/gi, '').toLowerCase();
	if (/^[\da-f]{64}$/.test(fingerprint)) return { fingerprint };
	if (text === '') return {};
	throw new InputError(
		`The Fingerprint ${quote(text)} is not a certificate's SHA-256, which has 64 hex digits. Without one, the log gives the device's.`
	);
}
