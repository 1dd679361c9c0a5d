import { Option, type Command } from 'commander';
import { parsePath } from '../../arguments';

interface StateOption {
	state?: string;
}

/** The commands that compile a script, which may name a module. */
const COMPILERS = ['run', 'check', 'test', 'simulate-day', 'update-products'];

const modulesOption = () =>
	new Option('--state <dir>', 'the state folder that holds the modules').argParser(parsePath);

export function addModuleCommand(program: Command): void {
	const actions = () => import('../manage-modules');
	for (const compiler of program.commands.filter((each) => COMPILERS.includes(each.name()))) {
		if (!compiler.options.some(({ long }) => long === '--state'))
			compiler.addOption(modulesOption());
		compiler.hook('preAction', async () =>
			(await actions()).checkAgainstModules(compiler.opts<StateOption>().state)
		);
	}

	const command = program
		.command('module')
		.description('install, list and remove Companion modules');
	command
		.command('add')
		.description(
			'install a module, or a bundle of them; a module is code, so install only what you trust'
		)
		.argument('<paths...>', 'a folder or a .tgz')
		.addOption(modulesOption())
		.action(async (paths: string[], { state }: StateOption) =>
			(await actions()).addModules(paths, state)
		);
	command
		.command('list')
		.description('list the installed modules')
		.addOption(modulesOption())
		.action(async ({ state }: StateOption) => (await actions()).listModules(state));
	command
		.command('remove')
		.description('remove a module')
		.argument('<id>', 'as "module list" gives it')
		.addOption(modulesOption())
		.action(async (id: string, { state }: StateOption) =>
			(await actions()).removeModule(id, state)
		);
}
