import { expect, it } from 'vitest';
import { deviceGap } from './gaps';

it('lists a module that the host lacks, before the show goes live', () => {
	const link = { kind: 'module', module: 'example-router', name: 'Router' };
	const host = { command: 'serve', role: 'administrator' };
	const gapWith = (modules) =>
		deviceGap({ name: 'Router', link, state: 'simulated' }, { inBrowser: true, host, modules });
	expect(gapWith([{ id: 'other' }])).toMatchObject({ path: '/modules/' });
	expect([gapWith([{ id: 'example-router' }]), gapWith(undefined)]).toEqual([undefined, undefined]);
});
