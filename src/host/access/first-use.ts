import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { ROLES, type Role } from '$lib/runtime/controller';
import { messageOf } from '$lib/text/problem';
import { CallError } from '../arguments';
import { unlessDisk, type Logins } from './logins';
import { PASSWORD_LENGTH } from './password';

const VARIABLES: Record<Role, string> = {
	administrator: 'CUEWRIGHT_ADMIN_PASSWORD',
	scheduler: 'CUEWRIGHT_SCHEDULER_PASSWORD',
	operator: 'CUEWRIGHT_OPERATOR_PASSWORD'
};

/** Asks twice at a terminal, without echo. From a pipe, takes the first line. */
export async function choosePassword(logins: Logins, role: Role): Promise<void> {
	const terminal = process.stdin.isTTY;
	const output = new Writable({ write: (_chunk, _encoding, done) => done() });
	const reader = createInterface({ input: process.stdin, output, terminal });
	const lines = reader[Symbol.asyncIterator]();
	async function ask(question: string): Promise<string> {
		if (terminal) process.stderr.write(question);
		const line = await lines.next();
		if (terminal) process.stderr.write('\n');
		if (line.done) throw new Error('No password was given.');
		return line.value;
	}

	try {
		const password = await ask(`Choose the ${role} password: `);
		if (terminal && password !== (await ask('Type it again: '))) {
			throw new Error('The two passwords differ.');
		}
		await logins.setPassword(role, password);
	} catch (cause) {
		throw new CallError(messageOf(cause), { cause });
	} finally {
		reader.close();
	}
}

/** There is no default password. `reason` says why this start needs one, if it does. */
export async function setFirstPasswords(logins: Logins, reason?: string): Promise<void> {
	for (const role of ROLES) {
		const password = process.env[VARIABLES[role]];
		if (!password || logins.isProtected(role)) continue;
		await logins
			.setPassword(role, password)
			.catch(unlessDisk)
			.catch((cause) => {
				throw new CallError(`${VARIABLES[role]}: ${messageOf(cause)}`, { cause });
			});
	}
	if (!reason || logins.isProtected('administrator')) return;

	const need = `${reason} needs an administrator password of ${PASSWORD_LENGTH.least} characters or more, and none has been chosen.`;
	if (!process.stdin.isTTY) {
		throw new CallError(
			`${need} Run this once at a terminal, use "cuewright password", or set ${VARIABLES.administrator}.`
		);
	}
	console.error(need);
	await choosePassword(logins, 'administrator');
}
