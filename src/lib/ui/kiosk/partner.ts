const ASK_EVERY = 3000;

/** The other address of a redundant pair. They come from the panel, so a link cannot redirect a kiosk. */
export function partnerOf(addresses: string, here: string): string | undefined {
	return addresses
		.split(/[\s,]+/)
		.flatMap((address) => /^https?:\/\/[^/?#@\\]+/i.exec(address)?.[0].toLowerCase() ?? [])
		.find((origin) => origin !== here);
}

/**
 * Moves this kiosk to the partner as soon as that answers. Each controller has its own logins and
 * refuses other origins, so the page moves, and not just its socket. Returns a function that stops.
 */
export function seekPartner(origin: string, panel: string): () => void {
	return moveWhenItAnswers(`${origin}/kiosk/?panel=${encodeURIComponent(panel)}`, ASK_EVERY);
}

export function moveWhenItAnswers(url: string, every: number): () => void {
	let wanted = true;
	const asking = setInterval(async () => {
		const signal = AbortSignal.timeout(ASK_EVERY);
		const answer = await fetch(url, { mode: 'no-cors', cache: 'no-store', signal }).catch(() => {});
		if (answer && wanted) location.replace(url);
	}, every);
	return () => {
		wanted = false;
		clearInterval(asking);
	};
}
