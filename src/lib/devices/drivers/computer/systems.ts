import { InputError, quote } from '$lib/text/problem';

export interface System {
	shutDown: string;
	restart: string;
	/** A value as one argument, whatever it holds. Throws an `InputError` if that cannot be done. */
	argument(value: string): string;
}

function posixArgument(value: string): string {
	if (value.includes('\0')) throw new InputError('An argument cannot hold the byte 00.');
	return `'${value.replaceAll("'", "'\\''")}'`;
}

/** The server's shell may be cmd or PowerShell, and no quoting of these holds in both. */
function windowsArgument(value: string): string {
	if (!/["%!^$`&|<>\u201c-\u201e\p{Cc}]|\\$/u.test(value)) return `"${value}"`;
	throw new InputError(
		`${quote(value)} cannot be an argument on Windows. Leave out " % ! ^ $ \` & | < > and a last backslash.`
	);
}

const POSIX = {
	shutDown: 'sudo -n shutdown -h now',
	restart: 'sudo -n shutdown -r now',
	argument: posixArgument
};

export const SYSTEMS: Record<string, System | undefined> = {
	Windows: {
		shutDown: 'shutdown /s /f /t 0',
		restart: 'shutdown /r /f /t 0',
		argument: windowsArgument
	},
	macOS: POSIX,
	Linux: POSIX
};
