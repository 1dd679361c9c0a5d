import { Command, CommanderError } from 'commander';
import { messageOf } from '$lib/text/problem';
import { version } from '../../../package.json';
import { CallError } from '../arguments';
import { COMMANDS } from './commands/all';
import { EXIT } from '../report';

const program = new Command('cuewright')
	.description('A show controller that runs in a browser')
	.version(version)
	.showHelpAfterError('Run "cuewright --help" for the commands.')
	.exitOverride();
for (const addCommand of COMMANDS) addCommand(program);

// A reader such as `head` may leave early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
	if (error.code !== 'EPIPE') throw error;
	process.exit();
});

try {
	await program.parseAsync();
} catch (error) {
	if (error instanceof CommanderError) process.exit(error.exitCode === 0 ? EXIT.ok : EXIT.badCall);
	console.error(`cuewright: ${messageOf(error)}`);
	process.exit(error instanceof CallError ? EXIT.badCall : EXIT.badFile);
}
