import { rename } from 'node:fs/promises';
import { beforeEach, expect, test, vi } from 'vitest';
import { renamePatiently } from './durable';

vi.mock('node:fs/promises');
vi.mock('node:timers/promises', () => ({ setTimeout: async () => {} }));

const refusal = (code) => Object.assign(new Error(code), { code });
beforeEach(() => void vi.mocked(rename).mockReset());

test('on Windows a rename waits for a scanner to let go of the file', async () => {
	vi.mocked(rename).mockRejectedValueOnce(refusal('EPERM')).mockRejectedValueOnce(refusal('EBUSY'));
	await renamePatiently('a', 'b', 'win32');
	expect(rename).toHaveBeenCalledTimes(3);
});

test.each([
	['win32', 'EPERM', 9],
	['win32', 'ENOENT', 1],
	['linux', 'EPERM', 1]
])('on %s a lasting %s is reported after %i tries', async (platform, code, tries) => {
	vi.mocked(rename).mockRejectedValue(refusal(code));
	await expect(renamePatiently('a', 'b', platform)).rejects.toThrow(code);
	expect(rename).toHaveBeenCalledTimes(tries);
});
