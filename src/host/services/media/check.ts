import { existsSync } from 'node:fs';
import { pathsOfKind, type Card } from '$lib/card/card';
import type { CardProblem } from '$lib/card/check';
import { checkMedia, screensOf } from '$lib/card/media';
import { checkScript, describeProblems, productsOnCard } from '$lib/card/scripts';
import type { Compilation } from '$lib/engine/compile/compile';
import { Catalogue, mediaInCard } from '$lib/media/catalogue';
import type { MediaFile } from '$lib/media/files';
import { decodeText } from '$lib/text/decode';
import type { Problem } from '$lib/text/problem';
import { mediaBeside, MediaFolder } from './folder';

function problemsWith(compilation: Compilation, files: MediaFile[]): Problem[] {
	const problems = checkMedia(compilation.program, new Catalogue(files));
	return describeProblems({ ...compilation, problems });
}

/** The files beside a script, if it has a screen to play them. */
export async function listBeside(
	scriptFile: string,
	{ program }: Compilation
): Promise<MediaFile[]> {
	return screensOf(program).length > 0 ? new MediaFolder(mediaBeside(scriptFile)).list() : [];
}

/** A script with no media folder beside it may be away from its card, so it is only warned. */
export async function checkMediaBeside(
	scriptFile: string,
	compilation: Compilation
): Promise<Problem[]> {
	const problems = problemsWith(compilation, await listBeside(scriptFile, compilation));
	if (existsSync(mediaBeside(scriptFile))) return problems;
	return problems.map((problem) => ({ ...problem, severity: 'warning' }));
}

export async function checkCardMedia(card: Card, folder?: MediaFolder): Promise<CardProblem[]> {
	const problems: CardProblem[] = [];
	for (const path of pathsOfKind(card, 'script')) {
		const text = decodeText(card.get(path) ?? new Uint8Array());
		// Most scripts have no screen, and need not be compiled again.
		if (!/screen/i.test(text) && pathsOfKind(card, 'product').length === 0) continue;
		const { compilation } = checkScript(text, { findProduct: productsOnCard(card, path) });
		if (!compilation || screensOf(compilation.program).length === 0) continue;
		const files = [...(await mediaInCard(card)), ...((await folder?.list()) ?? [])];
		for (const problem of problemsWith(compilation, files)) problems.push({ ...problem, path });
	}
	return problems;
}
