import type { ByteString } from '$lib/text/bytes';
import { InputError, quote } from '$lib/text/problem';
import { localTime, setLocalTime } from '$lib/runtime/local-time/local-time';
import { whenStored, type Command, type CommandContext } from './command';

function numbersIn(argument: string, pattern: RegExp, form: string): string[] {
	const fields = pattern.exec(argument)?.slice(1);
	if (!fields) throw new InputError(`${quote(argument)} is not written as ${form}.`);
	return fields.map((field) => field.padStart(2, '0'));
}

function set(
	context: CommandContext,
	local: string,
	milliseconds = 0
): ByteString | Promise<ByteString> {
	const { core, engine } = context;
	context.need('settings');
	setLocalTime(core, local, milliseconds);
	// The script sees the new time in this very frame.
	engine.wall = core.now();
	engine.clock.tick(engine.wall);
	return whenStored(core);
}

export const CLOCK_COMMANDS: Command[] = [
	{
		code: 'DA',
		title: 'Date',
		run(argument, context) {
			const now = context.core.now();
			const local = localTime(context.core, now);
			if (argument === '') return local.replace(/^(\d+)-(\d+)-(\d+)T.*/, '$2/$3/$1');
			const [month, day, year] = numbersIn(argument, /^(\d\d?)\/(\d\d?)\/(\d{4})$/, 'mm/dd/yyyy');
			return set(context, `${year}-${month}-${day}${local.slice(10)}`, now % 1000);
		}
	},
	{
		code: 'TI',
		title: 'Time',
		run(argument, context) {
			const local = localTime(context.core);
			if (argument === '') return local.slice(11);
			const time = numbersIn(argument, /^(\d\d?):(\d\d):(\d\d)$/, 'hh:mm:ss');
			return set(context, local.slice(0, 11) + time.join(':'));
		}
	}
];
