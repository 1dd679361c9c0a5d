import { statSync } from 'node:fs';
import { join } from 'node:path';
import { kindOfFile, type Card } from '$lib/card/card';
import { checkCard, type CheckOther } from '$lib/card/check';
import { checkScript } from '$lib/card/scripts';
import { LARGEST_ZIP, unzipCard } from '$lib/card/zip';
import { checkProduct } from '$lib/devices/product/check';
import { checkPanel } from '$lib/panels/check';
import { readPanel } from '$lib/panels/file';
import { resourcesOf } from '$lib/panels/resources';
import { readSchedule } from '$lib/schedule/file';
import { SCRIPT_FORMAT } from '$lib/script/read';
import { decodeText } from '$lib/text/decode';
import { hasErrors, problemFrom, type Problem } from '$lib/text/problem';
import { checkPage } from '$lib/webscript/parse';
import { productsBeside } from '../products-beside';
import { readInput, reportProblems } from '../report';
import { checkCardMedia, checkMediaBeside } from '../services/media/check';
import { MediaFolder, mediaFolderIn } from '../services/media/folder';
import { cardRoot, readCardFolder } from '../store/card-folder';

/** Prints a file's problems, or that it has none. */
export async function checkFile(file: string): Promise<void> {
	let problems: (Problem & { path?: string })[];
	try {
		problems = await problemsOf(file);
	} catch (error) {
		problems = [problemFrom(error)];
	}
	const byPath = new Map<string | undefined, Problem[]>();
	for (const problem of problems) {
		if (!byPath.get(problem.path)?.push(problem)) byPath.set(problem.path, [problem]);
	}
	for (const [path, found] of byPath) reportProblems(path ? join(file, path) : file, found);
	if (!hasErrors(problems)) console.log(`${file}: OK`);
}

async function cardProblems(card: Card, media?: MediaFolder): Promise<Problem[]> {
	return [...checkCard(card, checkPagesAndPanels), ...(await checkCardMedia(card, media))];
}

async function problemsOf(file: string): Promise<Problem[]> {
	if (statSync(file, { throwIfNoEntry: false })?.isDirectory()) {
		const root = cardRoot(file);
		return cardProblems(await readCardFolder(root), new MediaFolder(mediaFolderIn(root)));
	}
	if (/\.zip$/i.test(file)) return cardProblems(unzipCard(readInput(file, LARGEST_ZIP)));

	const bytes = readInput(file, SCRIPT_FORMAT.limits.bytes);
	const named = kindOfFile(file);
	// An .xml file, or one with no known ending, is whatever its first element says.
	const kind = named === 'script' || named === 'product' ? named : (rootOf(bytes) ?? named);
	if (kind === 'product') return checkProduct(bytes);
	if (kind === 'schedule') return readSchedule(bytes).problems;
	if (kind === 'page') return checkPage(bytes);
	if (kind === 'panel') return readPanel(bytes).problems;
	const { compilation, problems } = checkScript(bytes, { findProduct: productsBeside(file) });
	return compilation ? [...problems, ...(await checkMediaBeside(file, compilation))] : problems;
}

function rootOf(bytes: Uint8Array): string | undefined {
	return /^\s*<(script|product|schedule)\b/i
		.exec(decodeText(bytes.subarray(0, 4096)).replace(/<\?.*?\?>|<!--.*?-->/gs, ''))?.[1]
		?.toLowerCase();
}

const checkPagesAndPanels: CheckOther = (path, bytes, active) => {
	if (kindOfFile(path) !== 'panel') return /\.php$/i.test(path) ? checkPage(bytes) : [];
	const { panel, problems } = readPanel(bytes);
	return panel && active ? [...problems, ...checkPanel(panel, resourcesOf(active))] : problems;
};
