import { InvalidArgumentError, Option, type Command } from 'commander';
import { interfaceName } from '../midi/options';

/** `what` begins the message: `A channel is a whole number`. */
function wholeNumber(what: string, min: number, max: number) {
	return (text: string): number => {
		if (/^-?\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
		throw new InvalidArgumentError(`${what} is a whole number from ${min} to ${max}.`);
	};
}

function pipePath(text: string): string {
	if (text !== '-') return text;
	throw new InvalidArgumentError('Standard output carries the log. Give a named pipe.');
}

export function addTimecodeOptions(command: Command): void {
	if (command.name() === 'serve') return;
	const trim = wholeNumber('A trim', -500, 500);
	command
		.option('--ltc-in <path>', 'chase LTC from this pipe or file; - for standard input')
		.option(
			'--ltc-channel <n>',
			'the channel that has it (default: 1)',
			wholeNumber('A channel', 1, 64)
		)
		.option('--ltc-in-trim <ms>', 'how late it arrives', trim)
		.option('--ltc-out <path>', 'send LTC to this pipe, as 48 kHz 16-bit mono samples', pipePath)
		.option('--ltc-out-trim <ms>', 'how early to send it', trim)
		.addOption(
			new Option('--mtc-in <name>', 'chase MTC from this MIDI interface')
				.argParser(interfaceName)
				.conflicts('ltcIn')
		)
		.option('--mtc-in-trim <ms>', 'how late it arrives', trim)
		.option('--mtc-out <name>', 'send MTC to this MIDI interface', interfaceName);
}
