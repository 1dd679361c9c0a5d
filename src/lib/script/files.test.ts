import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { newRow, newScript, newSequence, newVariable } from './create';
import { readScript } from './read';
import { writeScript } from './write';

const LOBBY = readFileSync('tests/fixtures/lobby.ami', 'utf8').replace(
	'name="Lobby"',
	'name="Café € 007"'
);
const rewritten = (source) => {
	const { script, problems } = readScript(source);
	expect(problems).toEqual([]);
	return writeScript(script);
};
const withoutLines = (script) =>
	JSON.parse(JSON.stringify(script, (key, value) => (key === 'line' ? undefined : value)));

describe('a script saved another way reads like a clean one', () => {
	it.each([
		['a byte-order mark', Buffer.from(`\ufeff${LOBBY}`)],
		['UTF-16', Buffer.from(`\ufeff${LOBBY}`, 'utf16le')],
		['big-endian UTF-16 with no mark', Buffer.from(LOBBY, 'utf16le').swap16()],
		['Windows-1252', Buffer.from(LOBBY.replace('€', '\x80'), 'latin1')],
		['CRLF and blank lines on top', Buffer.from(`\n\n${LOBBY}`.replaceAll('\n', '\r\n'))],
		[
			'capitals',
			LOBBY.replace(/<\/?[a-z]+| [a-zA-Z0-9]+=|"(true|start|boolean|V16Pro)"/g, (word) =>
				word.toUpperCase()
			)
		]
	])('%s', (_, source) => expect(rewritten(source)).toBe(rewritten(LOBBY)));
});

it.each(['', '<sequence offset="00:00:00;05"/>'])(
	'a bare & is blamed on its own line, before %j',
	(later) => {
		const xml = `<script><!-- this & that -->\n<sequences>\n<sequence name="Meet & Greet"/>\n${later}\n</sequences></script>`;
		expect(() => readScript(xml)).toThrow(
			expect.objectContaining({
				line: 3,
				message: expect.stringMatching(/Meet & Greet.*& as &amp;/)
			})
		);
	}
);

it('numbers and names what a short file leaves out', () => {
	const { script, problems } = readScript(`<script>
		<inputs><input/><input number="5"/><input/><input device="Box"/></inputs>
		<sequences><sequence/><sequence/><sequence name="Sequence2"/></sequences></script>`);
	expect(problems).toEqual([]);
	expect(script.inputs.map(({ number }) => number)).toEqual([1, 5, 6, 1]);
	expect(script.sequences.map(({ name }) => name)).toEqual(['sequence1', 'sequence3', 'Sequence2']);
});

describe('the reader refuses', () => {
	it.each([
		['a newer format', '<script format="2"><future/></script>', 'newer Cuewright'],
		["a vendor's XML", '<WinScriptLive/>', 'no specification or sample'],
		["a vendor's binary", Buffer.from('PK\x03\x04\x00'), 'no specification or sample'],
		[
			'an entity',
			'<!DOCTYPE script [<!ENTITY a "b">]><script name="&a;"/>',
			'Entities are not allowed'
		],
		['deep nesting', `<script>${'<a>'.repeat(100_000)}`, 'nest deeper than the limit'],
		['a file that was cut short', LOBBY.slice(0, 900), 'not well formed'],
		['an empty file', '', 'empty'],
		['a file past the limit', new Uint8Array(97 * 2 ** 20), 'the limit is 96 MB']
	])('%s', (_, source, message) => expect(() => readScript(source)).toThrow(message));
});

it('writes one row a line, and reads back whatever was typed', () => {
	const typed = fc.string({ unit: fc.constantFrom(...'a7 "\'<>&\n\t\r]é😀\\') });
	const cell = typed.map((text) => `x${text}x`);
	fc.assert(
		fc.property(typed, fc.array(cell, { maxLength: 12 }), (text, data) => {
			const script = newScript({
				description: text,
				variables: [newVariable({ name: '007', type: 'string', initial: text })],
				sequences: [
					newSequence({
						name: 'Main',
						wait: false,
						rows: [newRow({ event: 'If <', data, comment: text })]
					})
				],
				products: [{ name: 'a.prd', xml: text }]
			});
			const written = writeScript(script);
			expect(withoutLines(readScript(written).script)).toEqual(script);
			expect(written).toMatch(/^ {6}<event .*\/>$/m);
		})
	);
});
