import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { checkScript } from '$lib/card/scripts';
import { SCRIPT_FORMAT } from '$lib/script/read';
import { LARGEST_TEST } from '$lib/showtest/parse';
import { runShowTest, type ShowTestOptions } from '$lib/showtest/run';
import { decodeText } from '$lib/text/decode';
import { problemFrom, type Problem } from '$lib/text/problem';
import { productsBeside } from '../products-beside';
import { readInput, reportProblems } from '../report';
import { listBeside } from '../services/media/check';

/** Runs each test against a fresh start of the script. */
export async function runTests(
	scriptFile: string,
	testFiles: readonly string[],
	trace: boolean
): Promise<void> {
	const options = await loadScript(scriptFile);
	if (!options) return;
	for (const file of testFiles) {
		let failures: Problem[];
		let warnings: Problem[] | undefined;
		let expectations = 0;
		try {
			const source = decodeText(readInput(file, LARGEST_TEST));
			({ failures, expectations, warnings } = await runShowTest(source, {
				...options,
				trace: trace ? console.log : undefined
			}));
		} catch (error) {
			failures = [problemFrom(error)];
		}
		reportProblems(file, [...failures, ...(warnings ?? [])]);
		const count = (number: number, noun: string) => `${number} ${noun}${number === 1 ? '' : 's'}`;
		console.log(
			failures.length > 0
				? `FAIL ${file}: ${count(failures.length, 'failure')}`
				: `PASS ${file}: ${count(expectations, 'expectation')}`
		);
	}
}

async function loadScript(file: string): Promise<ShowTestOptions | undefined> {
	try {
		const bytes = readInput(file, SCRIPT_FORMAT.limits.bytes);
		const findProduct = productsBeside(file);
		const { compilation, problems } = checkScript(bytes, { findProduct });
		// Warnings are for `check` to give: a test that passes prints no problem.
		if (!compilation) return void reportProblems(file, problems);
		const path = basename(file);
		return {
			script: compilation.program.script,
			checked: compilation,
			path,
			card: new Map([[path, bytes]]),
			media: await listBeside(file, compilation),
			modified: () => statSync(file).mtimeMs,
			findProduct
		};
	} catch (error) {
		return void reportProblems(file, [problemFrom(error)]);
	}
}
