import { Option, type Command } from 'commander';
import { ROLES, type Role } from '$lib/runtime/controller';
import { parsePath } from '../../arguments';

export function addPasswordCommand(program: Command): void {
	program
		.command('password')
		.description('choose or reset a password, while the host is stopped')
		.argument('[script-or-card]', 'the show that "run" is given; leave it out for "serve"')
		.addOption(
			new Option('--role <role>', 'whose password').choices(ROLES).default('administrator')
		)
		.option('--state <dir>', 'the folder for saved state and logins', parsePath)
		.action(async (card: string | undefined, options: { role: Role; state?: string }) => {
			const { resetPassword } = await import('../../access/reset-password');
			await resetPassword(options.role, card, options.state);
		});
}
