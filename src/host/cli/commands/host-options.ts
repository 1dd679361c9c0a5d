import type { Command } from 'commander';
import { parseHostName, parsePath, parsePort } from '../../arguments';
import { addFtpOptions } from '../../services/ftp/options';
import { addMidiOptions } from '../../services/midi/options';
import { addRedundancyOptions } from '../../services/redundancy/options';
import { addTimecodeOptions } from '../../services/timecode/options';
import { addCommandPortOptions } from '../../services/v-series/options';
import { addWatchdogOptions } from '../../services/watchdog/options';

/** In the order that `--help` lists them. */
const SERVICE_OPTIONS: readonly ((command: Command) => void)[] = [
	addCommandPortOptions,
	addFtpOptions,
	addMidiOptions,
	addTimecodeOptions,
	addWatchdogOptions,
	addRedundancyOptions
];

export function addHostOptions(command: Command, defaultPort: number): Command {
	command
		.option('--port <n>', `the web port; 0 picks a free one (default: ${defaultPort})`, parsePort)
		.option('--host <address>', 'the address to listen on', parseHostName, '127.0.0.1')
		.option('--state <dir>', 'the folder for saved state and logins', parsePath)
		.option(
			'--allow-host <name>',
			'also answer to this host name; may be repeated',
			(name, names: string[] = []) => [...names, parseHostName(name)]
		)
		.option('--require-login', 'ask for a login on this machine too')
		.option('--page-scripts', "let the card's own web pages run JavaScript")
		.option('--cert <file>', 'serve HTTPS with this PEM certificate', parsePath)
		.option('--key <file>', "the certificate's PEM key", parsePath);
	for (const addOptions of SERVICE_OPTIONS) addOptions(command);
	return command;
}
