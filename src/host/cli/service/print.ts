import { existsSync, realpathSync } from 'node:fs';
import { userInfo } from 'node:os';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { CallError } from '../../arguments';
import { reportProblems } from '../../report';
import { defaultStateFolder } from '../../store/state-folder';
import { SYSTEMS } from './systems';

const OWN_OPTIONS = ['system', 'name', 'state'];
/** These name a device, or standard input, and are no file in the present folder. */
const NOT_A_FILE = /^(-|COM\d+|\\\\\.\\.*)$/i;

/** The options as they were given, with each path made absolute. */
function runArguments(command: Command): string[] {
	return command.options.flatMap((option) => {
		const [name, flag] = [option.attributeName(), option.long ?? ''];
		if (OWN_OPTIONS.includes(name) || command.getOptionValueSource(name) !== 'cli') return [];
		const value: unknown = command.getOptionValue(name);
		if (option.negate || typeof value === 'boolean') return value === !option.negate ? [flag] : [];
		const place = (text: string) => (NOT_A_FILE.test(text) ? text : resolve(text));
		if (value instanceof Map)
			return [...value].flatMap(([port, path]) => [flag, `${port}=${place(path)}`]);
		const isPath = /<(file|path|dir)>/.test(option.flags);
		return [value].flat().flatMap((each) => [flag, isPath ? place(String(each)) : String(each)]);
	});
}

/** The file goes to standard output, so that it can be redirected, and the advice to standard error. */
export function printService(card: string, command: Command): void {
	const options = command.opts<{
		system?: keyof typeof SYSTEMS;
		name: string;
		state?: string;
		cert?: string;
		key?: string;
	}>();
	if (Boolean(options.cert) !== Boolean(options.key))
		throw new CallError('HTTPS needs both --cert and --key.');
	if (!existsSync(card))
		return reportProblems(card, [{ severity: 'error', message: 'There is no such file.' }]);

	const own =
		process.platform === 'win32'
			? 'windows'
			: process.platform === 'darwin'
				? 'launchd'
				: 'systemd';
	// Named outright, so that the service has the passwords and settings that were chosen at this terminal.
	const state = resolve(options.state ?? defaultStateFolder(card));
	const { text, advice } = SYSTEMS[options.system ?? own]({
		name: options.name,
		user: process.env.SUDO_USER ?? userInfo().username,
		program: process.execPath,
		args: [
			realpathSync(process.argv[1] ?? ''),
			'run',
			resolve(card),
			'--state',
			state,
			...runArguments(command)
		],
		state
	});
	console.log(text);
	console.error(advice);
}
