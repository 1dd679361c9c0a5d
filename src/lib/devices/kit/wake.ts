import { InputError, quote } from '$lib/text/problem';

/** Wake-on-LAN's magic packet: six bytes of FF, and then the hardware address sixteen times. */
export function magicPacket(address: string): Uint8Array {
	const digits = address.replace(/[\s:.-]/g, '');
	if (!/^[\da-f]{12}$/i.test(digits)) {
		throw new InputError(`${quote(address)} is not a MAC address. Write one as 00:11:22:AA:BB:CC.`);
	}
	const bytes = `${'ff'.repeat(6)}${digits.repeat(16)}`.match(/../g) ?? [];
	return Uint8Array.from(bytes, (byte) => parseInt(byte, 16));
}
