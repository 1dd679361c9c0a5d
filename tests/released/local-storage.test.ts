import * as v from 'valibot';
import { expect, it, vi } from 'vitest';
import { Preference } from '$lib/ui/kit/preference.svelte';
import { readJson } from './fixtures';

const stored = readJson('local-storage.json');
vi.stubGlobal('localStorage', { getItem: (key) => stored[key] ?? null });
// Svelte's compiler does not run here.
vi.stubGlobal('$state', { raw: (value) => value });

it.each([
	['theme', 'light'],
	['labelledRail', false],
	['view', 'timeline'],
	['columnWidths', { label: 100 }],
	['show', expect.stringMatching(/^[\da-f]{24}$/)],
	['watches', [{ script: 'Galerie Café', names: expect.arrayContaining(['scores[2]']) }]]
])('finds the preference %s', (name, value) => {
	expect(new Preference(name, v.unknown(), undefined).value).toEqual(value);
});
