import { InvalidArgumentError, type Command } from 'commander';
import { TIME_FORMS, type TimeForm } from '$lib/script/sheet/time-forms';
import { findWord } from '$lib/text/names';
import { listOf } from '$lib/text/problem';
import { RATE_NAMES } from '$lib/time/rate';
import type { ImportOptions } from '../import-sheet';

const FORMS = Object.keys(TIME_FORMS) as TimeForm[];

export function addImportCommand(program: Command): void {
	program
		.command('import')
		.description('print a script made from a cue sheet or a list of markers')
		.argument('<sheet>', 'CSV, .xlsx, an EDL, Final Cut XML, a WAV file or a list of markers')
		.option('--rate <rate>', `the script's: ${listOf(RATE_NAMES)} (default: 30)`, oneOf(RATE_NAMES))
		.option('--time-form <form>', `how the times are written: ${listOf(FORMS)}`, oneOf(FORMS))
		.option('--sheet <name>', "a workbook's sheet or a timeline, by its name or number")
		.option(
			'--sheet-rate <rate>',
			"the rate of the sheet's timecode, if another",
			oneOf(RATE_NAMES)
		)
		.option('--start <time>', 'the time in the sheet at which the sequence begins')
		.option('--script <file>', 'the show that it is for, whose rate and devices then apply')
		.action(async (file: string, options: ImportOptions) => {
			const { importSheet } = await import('../import-sheet');
			await importSheet(file, options);
		});
}

function oneOf<Word extends string>(words: readonly Word[]): (text: string) => Word {
	return (text) => {
		const word = findWord(text, words);
		if (word) return word;
		throw new InvalidArgumentError(`Write ${listOf(words)}.`);
	};
}
