import { InputError } from '$lib/text/problem';

const FULL = 'The disk is full, so changes cannot be stored. Free some space on it.';
const DENIED = (place: string) =>
	`Cuewright is not allowed to write to ${place}, so changes cannot be stored. Give its user that right.`;

const FAULTS: Record<string, (place: string) => string> = {
	ENOSPC: () => FULL,
	EDQUOT: () => FULL,
	EROFS: (place) =>
		`The disk that holds ${place} is read-only, so changes cannot be stored. Check its lock, and check it for errors.`,
	EACCES: DENIED,
	EPERM: DENIED,
	EBUSY: (place) =>
		`Another program has a file open in ${place}, so the change cannot be stored. Close it there.`,
	EIO: (place) =>
		`The disk that holds ${place} is failing, so changes cannot be stored. Replace it.`
};

/** The disk would not take a change. */
export class DiskFault extends InputError {}

/** Says what the system's code means, where that is known. `place` is such as "the state folder". */
export function diskFault(error: unknown, place: string): unknown {
	const fault = FAULTS[(error as NodeJS.ErrnoException | undefined)?.code ?? ''];
	return fault ? new DiskFault(fault(place)) : error;
}
