import { hexByte, type ByteString } from '$lib/text/bytes';

/** Quoted text and hex with no escapes, as in `"1PL" h0D`: the one form that the guide shows. */
export function portableLiteral(bytes: ByteString): string {
	const parts = Array.from(bytes.matchAll(/([ !#-[\]-{}~]+)|[^]/g), ([byte, plain]) =>
		plain ? `"${plain}"` : `h${hexByte(byte.charCodeAt(0))}`
	);
	return parts.join(' ') || '""';
}
