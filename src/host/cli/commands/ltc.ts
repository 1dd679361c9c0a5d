import { InvalidArgumentError, Option, type Command } from 'commander';
import { listOf, messageOf } from '$lib/text/problem';
import { parseTime } from '$lib/time/read';
import { DEFAULT_LEVEL } from '$lib/time/ltc/encoder';
import { EXPORT_SAMPLE_RATE, ltcWav } from '$lib/time/ltc/export';
import { parseUserBits } from '$lib/time/ltc/word';
import { RATES, SMPTE_RATE_NAMES, type Rate } from '$lib/time/rate';

interface EncodeOptions {
	rate: Rate;
	start: string;
	frames: number;
	level: number;
	userBits: number;
}

export function addLtcCommand(program: Command): void {
	const ltc = program.command('ltc').description('write and read linear timecode as WAV files');

	ltc
		.command('encode')
		.description('write timecode as 48 kHz 16-bit mono audio')
		.argument('<out.wav>', 'the file to write; - for standard output')
		.requiredOption('--rate <rate>', listOf(SMPTE_RATE_NAMES), smpteRate)
		.requiredOption('--start <label>', 'the first frame, as HH:MM:SS.FF')
		.requiredOption('--frames <n>', 'how many frames', count)
		.option('--level <dBFS>', 'the peak level, from -60 to 0', level, DEFAULT_LEVEL)
		.addOption(new Option('--user-bits <hex>', 'eight hex digits').argParser(userBits).default(0))
		.action(async (file: string, options: EncodeOptions, command: Command) => {
			const { writeAudio } = await import('../../services/timecode/files');
			await writeAudio(file, planFile(options, command));
		});

	ltc
		.command('decode')
		.description('print the label, first sample, rate and user bits of each frame')
		.argument('<in.wav>', 'the file to read; - for standard input')
		.option('--channel <n>', 'from 1 (default: the one with the most timecode)', count)
		.action(async (file: string, options: { channel?: number }) => {
			const { printTimecode } = await import('../../services/timecode/files');
			await printTimecode(file, options.channel);
		});
}

function planFile(options: EncodeOptions, command: Command): Iterable<Uint8Array> {
	try {
		const start = parseTime(options.start, options.rate);
		return ltcWav({ ...options, sampleRate: EXPORT_SAMPLE_RATE }, start, options.frames);
	} catch (error) {
		return command.error(`error: ${messageOf(error)}`);
	}
}

function refuse(reason: string): never {
	throw new InvalidArgumentError(reason);
}

function smpteRate(text: string): Rate {
	const name = SMPTE_RATE_NAMES.find((known) => known === text.toUpperCase());
	return name ? RATES[name] : refuse(`LTC runs at ${listOf(SMPTE_RATE_NAMES)}.`);
}

function count(text: string): number {
	return /^0*[1-9]\d{0,14}$/.test(text) ? Number(text) : refuse('Give a whole number from 1.');
}

function level(text: string): number {
	const value = text.trim() === '' ? NaN : Number(text);
	return value >= -60 && value <= 0 ? value : refuse('Give a number from -60 to 0.');
}

function userBits(text: string): number {
	return parseUserBits(text) ?? refuse('Give up to eight hex digits.');
}
