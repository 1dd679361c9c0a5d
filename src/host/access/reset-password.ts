import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Role } from '$lib/runtime/controller';
import { reportProblems } from '../report';
import { defaultStateFolder } from '../store/state-folder';
import { openStateStore } from '../store/state-store';
import { choosePassword } from './first-use';
import { Logins } from './logins';

export async function resetPassword(role: Role, card?: string, state?: string): Promise<void> {
	if (card !== undefined && !existsSync(card)) {
		return reportProblems(card, [{ severity: 'error', message: 'There is no such file.' }]);
	}
	const folder = resolve(state ?? defaultStateFolder(card));
	await choosePassword(await Logins.open(await openStateStore(folder, console.error)), role);
	console.log(`The ${role} password is set in ${folder}.`);
}
