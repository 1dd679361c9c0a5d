import { describe, expect, it } from 'vitest';
import { commandBench, COMMANDS_SCRIPT } from '../../../tests/support/command-bench';

// The examples that the V Series guide gives for each command, in its order.

describe('reading', () => {
	it.each([
		['?V', 'V16Pro V1.00'],
		['?S', 'SMPTE v1.00'],
		['CT', '00:00:00.00'],
		['ID', '0'],
		['AIP', '192.168.0.254'],
		['BIP', '192.168.0.253'],
		['SM', '255.255.255.0'],
		['GW', '192.168.0.1'],
		['DA', '11/15/2008'],
		['TI', '11:59:59'],
		['US', 'admin'],
		['PW', 'E04'],
		['SD', '1'],
		['DT', '1'],
		['TZ', '-5'],
		['var1VA', 'Hello World'],
		['1SQ', 'Stopped'],
		['NI', '68.216.79.113'],
		['NI ', '68.216.79.113'],
		['NE', '0'],
		['NJ', 'A'],
		['TS', '-5'],
		['SF', 'sequences1.ami'],
		['FT', '2013-02-14 15:10:54'],
		['"sequences1.ami"FT', '2013-02-14 15:10:54'],
		['SJ', 'A'],
		['SW', 'E04'],
		['HP', 'index.html'],
		['MS ', '0'],
		['TMS ', '5000']
	])('%s gives %s', async (command, reply) => {
		expect((await commandBench()).ask(command)).toEqual([reply]);
	});
});

describe('setting', () => {
	it.each([
		['00:01:59.29CT', 'CT', '00:01:59.29'],
		['1ID', 'ID', '1'],
		['192.168.0.254BIP', 'BIP', '192.168.0.254'],
		['010.000.000.007AIP', 'AIP', '10.0.0.7'],
		['255.255.0.0SM', 'SM', '255.255.0.0'],
		['192.168.0.2GW', 'GW', '192.168.0.2'],
		['12/15/2008DA', 'DA', '12/15/2008'],
		['23:59:59TI', 'TI', '23:59:59'],
		['operatorUS', 'US', 'operator'],
		['passwordPW', 'PW', 'E04'],
		['0SD', 'SD', '0'],
		['4DT', 'DT', '4'],
		['-8TZ', 'TZ', '-8'],
		['81.0LO', 'LO', '81.0'],
		['28.0LA', 'LA', '28.0'],
		['var1|"Goodbye World"VA', 'var1VA', 'Goodbye World'],
		['myVar|1VA', 'myVarVA', '1'],
		['flagVT', 'flagVA', '1'],
		['1PL', '1SQ', 'Running'],
		['mySequencePL', 'mySequenceSQ', 'Running'],
		['My Main ShowPL', '4SQ', 'Running'],
		['myOutput1OU', 'output2VA', '1'],
		['"127.0.0.1"NI', 'NI', '127.0.0.1'],
		['"68.216.79.113"NI', 'NI', '68.216.79.113'],
		['1NE', 'NE', '1'],
		['BNJ', 'NJ', 'B'],
		['"sequences1.ami"SF', 'SF', 'sequences1.ami'],
		['"Device1"NM', 'NM', 'Device1'],
		['1ADH', 'ADH', '1'],
		['1ADH', 'BDH', '0'],
		['BSJ', 'SJ', 'B'],
		['mail.alcorn.comSA', 'SA', 'mail.alcorn.com'],
		['2525SP', 'SP', '2525'],
		['show@example.testMF', 'MF', 'show@example.test'],
		['mynewloginSU', 'SU', 'mynewlogin'],
		['passwordSW', 'SW', 'E04'],
		['BHJ', 'HJ', 'B'],
		['myWebPage.htmlHP', 'HP', 'myWebPage.html'],
		['127.0.0.2RI', 'RI', '127.0.0.2'],
		['BRX', 'RX', 'B'],
		['2MS', 'MS', '2'],
		['250TMS ', 'TMS', '250'],
		['250TMS', 'MS', '0'],
		['V16Pro|On|output1EX', 'output1VA', '1'],
		['V16Pro|On|output1[8]EX', 'output1VA', '1']
	])('after %s, %s gives %s', async (command, read, reply) => {
		expect((await commandBench()).ask(command, read)).toEqual(['R', reply]);
	});
});

describe('acting', () => {
	it('ES starts timecode, IS pauses it, ES resumes and DS halts it', async () => {
		const { ask, run } = await commandBench();
		ask('ES');
		run(9);
		expect(ask('IS', 'CT')).toEqual(['R', '00:00:00.10']);
		run(9);
		expect(ask('CT', 'ES')).toEqual(['00:00:00.10', 'R']);
		expect(ask('DS')).toEqual(['R']);
		run(9);
		expect(ask('CT')).toEqual(['00:00:00.11']);
	});

	it('PS pauses at the loop point', async () => {
		const loop = '<timecode mode="generate" start="00:00:01.00" end="00:00:01.10" loop="true"/>';
		const { ask, run } = await commandBench({
			script: COMMANDS_SCRIPT.replace('<outputs>', `${loop}$&`)
		});
		expect(ask('ES', 'PS')).toEqual(['R', 'R']);
		run(4);
		expect(ask('CT')).toEqual(['00:00:01.05']);
		run(30);
		expect(ask('CT', 'V16Pro.LTCRunningVA')).toEqual(['00:00:01.00', '0']);
	});

	it('DI writes at a row and column', async () => {
		const { ask, core } = await commandBench();
		expect(ask('"Display Text"|4|10DI')).toEqual(['R']);
		expect(core.engine.display.rows[3]).toBe('         Display Text'.padEnd(40));
	});

	it('PA pauses and RJ resets', async () => {
		const { ask } = await commandBench();
		ask('1PL');
		expect(ask('1PA', '1SQ', '1RJ', '1SQ')).toEqual(['R', 'Paused', 'R', 'Stopped']);
	});

	it('SL makes the present pass the last', async () => {
		const { ask, run } = await commandBench();
		ask('mySeqPL');
		run(6);
		expect(ask('mySeqSL')).toEqual(['R']);
		run(30);
		expect(ask('mySeqSQ', 'myVarVA')).toEqual(['Stopped', '2']);
	});

	it('SS sends on a port', async () => {
		const bench = await commandBench();
		expect(bench.ask('Sport1|"Hello World"SS')).toEqual(['R']);
		expect(bench.sent).toBe('Hello World');
	});

	it('XX answers K, once the script has started afresh', async () => {
		const { ask, run } = await commandBench();
		ask('1PL', '7ID');
		expect(ask('XX', 'myVarVA', '1SQ', 'ID')).toEqual(['K']);
		expect(run()).toEqual(['0', 'Stopped', '7']);
	});

	it('MA runs Send Mail', async () => {
		const { ask, log } = await commandBench();
		expect(ask('control@MyShow.test|Lamp|"It | failed"MA')).toEqual(['R']);
		expect(log()).toContain('Mail to control@MyShow.test');
	});

	it('JP skips the rows before its time', async () => {
		const { ask, run } = await commandBench();
		ask('MySequencePL');
		expect(ask('MySequence|00:00:01.00JP', 'flagVA')).toEqual(['R', '0']);
		run();
		expect(ask('flagVA', 'myVarVA')).toEqual(['1', '0']);
		expect(ask('Chase|00:00:01.00JP', 'ChaseSQ')).toEqual(['R', 'Running']);
	});
});

describe('Live Mode', () => {
	/** A script as large as the guide's examples need. */
	function large() {
		const many = (count: number, make: (at: number) => string) =>
			Array.from({ length: count }, (_, at) => make(at + 1)).join('');
		const product = `<product format="1"><make>Test</make><model>Many</model>
			<hardware><port><type>serial</type></port></hardware><protocol><name>ASCII</name><variables>
			${many(100, (at) => `<var><name>v${at}</name><init>1234</init><rules><integer/></rules></var>`)}
			</variables></protocol></product>`;
		const script = `<script><timecode mode="generate"/>
			<variables>${many(99, (at) => `<variable name="v${at}" type="integer" initial="${at}"/>`)}
			<variable name="list" type="integer" size="8" zeroIndexed="true" initial="456"/></variables>
			<devices>${many(7, (at) => `<device name="d${at}" product="many.prd" port="serial${at}"/>`)}</devices>
			<sequences>${many(100, (at) => `<sequence name="s${at}"><event do="Nop"/><event time="00:09.00" do="Nop"/></sequence>`)}</sequences>
			</script>`;
		return commandBench({ script, files: { 'many.prd': product } });
	}

	it.each([
		['i|1|4|0LV', 'i|4|-1|0LV'],
		['s|1|99|-1|-1LV', 's|99|0|0LV'],
		['v|1|11|0|-1LV', 'v|11|0|16|-1LV'],
		['v|1|0|0|-1LV', 'v|0|0|00:00:00.00|-1LV'],
		['v|1|7|-1|-1LV', 'v|7|-1|8|-1LV'],
		['v|1|99|7|-1LV', 'v|99|7|1234|-1LV'],
		['v|1|99|-1|7LV', 'v|99|-1|456|7LV'],
		['1|7|6|0LV', 'i|6|-1|0LV']
	])('%s is answered, and followed at once by %s', async (request, status) => {
		const { ask } = await large();
		ask('1LV');
		expect(ask(request)).toEqual(['R', status]);
	});

	it('reports each change until the watch is stopped', async () => {
		const { ask, run } = await large();
		ask('i|1|4|0LV', 'v|1|7|-1|-1LV');
		expect(ask('input5|1VA')).toEqual(['R', 'i|4|-1|1LV']);
		expect(ask('v|0|7|-1|-1LV', 'v8|5VA')).toEqual(['R', 'R']);
		ask('ES', 'v|1|0|0|-1LV');
		expect(run(2)).toEqual(['v|0|0|00:00:00.01|-1LV', 'v|0|0|00:00:00.02|-1LV']);
	});

	it('gives a watched sequence its clock and last row', async () => {
		const { ask, run } = await large();
		ask('1LV', 's|1|99|-1|-1LV');
		expect(ask('100PL', '99PL')).toEqual(['R', 'R', 's|99|1|0|0LV', 's|98|1|0LV']);
		expect(run(2)).toEqual(['s|99|1|1|0LV', 's|99|1|2|0LV']);
	});

	it('looks up a name', async () => {
		const { ask } = await commandBench();
		expect(ask('defaultNL', 'nothingNL')).toEqual([
			's|0|-1|-1NL',
			'Error: Resource name not found'
		]);
	});
});
