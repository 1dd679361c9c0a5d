import { expose } from 'comlink';
import type { Card } from '$lib/card/card';
import { checkScript, productsOnCard } from '$lib/card/scripts';
import type { MediaFile } from '$lib/media/files';
import { runShowTest, type ShowTestResult } from '$lib/showtest/run';
import { problemFrom } from '$lib/text/problem';

const api = {
	/** A failure with no line is the script's. */
	async run(
		source: string,
		products: Card,
		test: string,
		media?: MediaFile[]
	): Promise<ShowTestResult> {
		const findProduct = productsOnCard(products, '');
		const { compilation, problems } = checkScript(source, { findProduct });
		if (!compilation) {
			const errors = problems.filter(({ severity }) => severity === 'error');
			return { failures: errors.map((error) => ({ ...error, line: undefined })), expectations: 0 };
		}
		try {
			return await runShowTest(test, { script: compilation.program.script, findProduct, media });
		} catch (error) {
			return { failures: [problemFrom(error)], expectations: 0 };
		}
	}
};

export type ShowTestWorker = typeof api;
expose(api);
