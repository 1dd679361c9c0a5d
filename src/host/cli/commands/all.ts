import type { Command } from 'commander';
import { addCheckCommand } from './check';
import { addImportCommand } from './import';
import { addLtcCommand } from './ltc';
import { addModuleCommand } from './module';
import { addPasswordCommand } from './password';
import { addRunCommand } from './run';
import { addScheduleCommand } from './schedule';
import { addServeCommand } from './serve';
import { addServiceCommand } from './service';
import { addSimulateDayCommand } from './simulate-day';
import { addTestCommand } from './test';
import { addUpdateProductsCommand } from './update-products';

/** In the order that `--help` lists them. Each loads what it needs only when it runs. */
export const COMMANDS: readonly ((program: Command) => void)[] = [
	addServeCommand,
	addRunCommand,
	addServiceCommand,
	addCheckCommand,
	addTestCommand,
	addUpdateProductsCommand,
	addScheduleCommand,
	addImportCommand,
	addLtcCommand,
	addPasswordCommand,
	addSimulateDayCommand,
	// Last, since it adds an option to the others.
	addModuleCommand
];
