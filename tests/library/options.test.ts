import { expect, it } from 'vitest';
import { LIBRARY, productKey } from '$lib/devices/library';
import { DEFAULT_CONTEXT } from '$lib/devices/product/check';
import { readProduct } from '$lib/devices/product/read';
import { DeviceRig } from '$lib/devices/rig';
import { resolveProduct } from '../support/products';
import { SERIAL, TCP, UDP, UNPOLLED } from './exchange';
import { OPTION_BYTES, type OptionBytes } from './option-bytes';

/** The device on the first port that suits it, with no polls if it has any. */
function typeOf(file: string, protocol = '', settings = {}) {
	for (const polls of [UNPOLLED, {}]) {
		for (const port of [SERIAL, TCP, UDP, {}, { host: '127.0.0.1' }]) {
			const setup = { device: { ...port, protocol }, settings: { ...polls, ...settings } };
			const { type, problems } = resolveProduct(file, setup);
			if (type && problems.length === 0) return type;
		}
	}
	return resolveProduct(file, { device: { protocol } }).type;
}

function sentFor(entry: OptionBytes, option: string): string {
	const { file, protocol, settings, greeting, part, row } = entry;
	const rig = new DeviceRig(typeOf(file, protocol, settings)!, DEFAULT_CONTEXT);
	if (greeting) rig.receive(greeting);
	rig.take();
	const [name, ...cells] = row;
	let sent = rig.run(name, ...cells.map((cell) => (cell === '?' ? option : cell)));
	if (entry.frames) {
		rig.advance(entry.frames - 1);
		rig.take();
		rig.advance();
		sent = rig.take();
	}
	return part ? sent.slice(...part) : sent;
}

it.each(OPTION_BYTES)('$file sends each option of $row.0 as $source does', (entry) => {
	const sent = Object.keys(entry.sends).map((option) => [option, sentFor(entry, option)]);
	expect(Object.fromEntries(sent)).toEqual(entry.sends);
});

it('has such bytes for every option of every command in the library', () => {
	const missing = LIBRARY.flatMap(({ name, xml }) =>
		(readProduct(xml).product?.protocols ?? []).flatMap(({ name: protocol }) => {
			const type = typeOf(name, protocol)!;
			// A screen is one of our own pages, and has no bytes.
			if (type.link.kind === 'screen') return [];
			const entries = OPTION_BYTES.filter(
				(entry) => entry.file === productKey(name) && (entry.protocol ?? protocol) === protocol
			);
			return type.commands.flatMap((command) =>
				command.parameters.flatMap(({ choices = [] }, index) => {
					const own = entries.filter(
						({ row }) => row[0] === command.name && row[index + 1] === '?'
					);
					return choices
						.filter((option) => !own.some(({ sends }) => option in sends))
						.map((option) => `${name} (${protocol}), ${command.name}: ${option}`);
				})
			);
		})
	);
	expect(missing, 'Add these to option-bytes.ts, with bytes from a source').toEqual([]);
});
