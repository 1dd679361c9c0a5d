import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseRoute } from '$lib/devices/drivers/logix/cip';
import { decodeTag, encodeValue, parseTag, TYPES } from '$lib/devices/drivers/logix/tags';
import { DEFAULT_CONTEXT } from '$lib/devices/product/check';
import { freePort } from '../host/peers';
import { folderWith } from '../support/cli.js';
import { hex, rigFor } from '../support/products';
import { findProgram } from '../support/programs.js';
import { eventually, runShow, started } from './live';
import { lacksPrograms, listensOn, Program } from './peers/program';
import { device } from './scripts';

const bindings = (sources) =>
	Object.entries(sources).map(([name, [type, source]]) => ({ name, type, source }));

test('a value survives each type of tag', () => {
	const survives = (type, value) =>
		decodeTag(parseTag('x'), type + encodeValue(parseTag('x'), type, value, DEFAULT_CONTEXT));
	fc.assert(
		fc.property(
			fc.integer({ min: -128, max: 127 }),
			fc.string({ maxLength: 82 }),
			(number, text) => {
				for (const type of [TYPES.SINT, TYPES.INT, TYPES.DINT])
					expect(survives(type, { type: 'integer', value: number }).value).toBe(number);
				expect(survives(TYPES.REAL, { type: 'decimal', value: number * 2500 }).value).toBe(
					number * 2500
				);
				expect(survives(TYPES.STRING, { type: 'string', value: text }).value).toBe(text);
			}
		)
	);
	expect(() => survives(TYPES.SINT, { type: 'integer', value: 128 })).toThrow('holds -128 to 127');
	expect(parseRoute('1,2, 2,10.0.0.15')).toBe(`${hex('01 02 12 09')}10.0.0.15\0`);
	expect(() => parseRoute('1,2,3')).toThrow('such as 1,0');
});

describe.skipIf(lacksPrograms('tshark', 'text2pcap'))('EtherNet/IP, with Wireshark', () => {
	test('it decodes our reads and writes, and the simulator keeps what is written', () => {
		const bound = {
			Step: ['integer', 'Program:Main.Steps[300]'],
			Title: ['string', 'Title'],
			Flag: ['boolean', 'Flags.3']
		};
		const rig = rigFor('logix-plc', {
			device: { host: '127.0.0.1', bindings: bindings(bound) },
			settings: { Slot: '2' },
			simulate: true
		});
		const packets = [];
		const receive = rig.simulator.receive;
		rig.simulator.receive = (bytes) => (packets.push(Buffer.from(bytes)), receive(bytes));
		rig.advance(5);
		rig.run('Write', '"Program:Main.Steps[300]"', '-7');
		rig.run('Write', '"Title"', '"Open"');
		rig.run('Write', '"Flags.3"', 'on');
		rig.advance(20);
		expect([rig.faults, ...['Step', 'Title', 'Flag'].map((name) => rig.value(name))]).toEqual([
			[],
			-7,
			'Open',
			true
		]);

		const dump = packets.map((packet) => `0000 ${packet.toString('hex').replace(/../g, '$& ')}\n`);
		const folder = folderWith({ 'dump.txt': dump.join('') });
		execFileSync(
			'text2pcap',
			['-q', '-T', '50000,44818', join(folder, 'dump.txt'), join(folder, 'capture')],
			{ stdio: 'pipe' }
		);
		const fields = [
			'cip.service',
			'cip.symbol',
			'cip.member',
			'cip.linkaddress.byte',
			'_ws.malformed'
		].flatMap((field) => ['-e', field]);
		const table = String(
			execFileSync('tshark', ['-n', '-r', join(folder, 'capture'), '-T', 'fields', ...fields], {
				stdio: 'pipe'
			})
		);
		expect(table).toMatch(
			/^0x52,0x0a,0x4c,0x4c,0x4c\tProgram:Main,Steps,Title,Flags\t0x012c\t2\t$/m
		);
		expect(table).toMatch(/^0x52,0x4d\tTitle\t\t2\t$/m);
		expect(table).toMatch(/^0x52,0x4e\tFlags\t\t2\t$/m);
		expect(table).not.toMatch(/malformed/i);
	});
});

const hasCpppo = findProgram('enip_server') !== undefined;
if (!hasCpppo)
	console.warn('Skipped: put cpppo on PATH, from "micromamba create -p DIR -c conda-forge cpppo".');

test.skipIf(!hasCpppo)(
	'EtherNet/IP, with cpppo: tags are read and written, through a restart',
	async () => {
		const port = await freePort();
		const tags = [
			'Go=BOOL',
			'Lamp=BOOL',
			'Small=SINT',
			'Mid=INT',
			'Big=DINT[500]',
			'Speed=REAL',
			'Name=SSTRING'
		];
		const plc = await started(
			new Program(
				'enip_server',
				['--no-config', '--no-udp', '-a', `127.0.0.1:${port}`, ...tags],
				listensOn(port)
			)
		);
		const client = (...orders) =>
			String(execFileSync('enip_client', ['-p', '-a', `127.0.0.1:${port}`, ...orders]));
		const many = Object.fromEntries(
			Array.from({ length: 100 }, (_, at) => [`B${at}`, ['integer', `Big[${at * 5}]`]])
		);
		const bound = {
			...many,
			Small: ['integer', 'Small'],
			Mid: ['integer', 'Mid'],
			Speed: ['decimal', 'Speed'],
			Name: ['string', 'Name'],
			Past: ['integer', 'Big[500]']
		};
		const settings = { InputTags: 'Go', OutputTags: 'Lamp', PollFrequency: 15 };
		const points =
			'<inputs><input device="PLC" number="1" name="inGo"/></inputs><outputs><output device="PLC" number="1" name="outLamp"/></outputs>';
		const show = await runShow([
			device('PLC', 'logix-plc', { remotePort: port, settings, bindings: bound }),
			points
		]);

		client('Go=(BOOL)true', 'Big[495]=(DINT)-70000');
		await show.untilValue('inGo').toBe('on');
		await show.untilValue('PLC.B99').toBe('-70000');
		await show.untilLog().toContain('Past keeps its value');
		const written = { Small: '-5', Mid: '-300', Speed: '1.25', Name: '"Open"' };
		for (const [tag, value] of Object.entries(written))
			await show.run('PLC', 'Write', `"${tag}"`, value);
		for (const [tag, value] of Object.entries(written))
			await show.untilValue(`PLC.${tag}`).toBe(value);
		expect(client('Mid', 'Speed')).toMatch(/-300[^]*1\.25/);

		await show.run('', 'On', 'outLamp');
		await plc.kill();
		await show.untilHealth('PLC').toMatchObject({ state: 'offline' });
		await plc.start();
		await eventually(() => client('Lamp')).toContain('True');
	}
);
