import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createSimulation } from '$lib/runtime/simulation';
import { readScript } from '$lib/script/read';
import { toByteString } from '$lib/text/bytes';
import { withoutCutFrame } from './lines';
import { FULL_ACCESS, openCommandSession } from './session';

const SCRIPT = `<script name="Old" rate="30">
	<variables><variable name="a" type="integer"/><variable name="b" type="integer" initial="3"/><variable name="flag" type="boolean"/></variables>
	<devices><device name="Player" port="serial2"/></devices>
	<sequences>
		<sequence name="One"/>
		<sequence name="Two" loop="true"><event time="00:00:01.00" do="Add" data1="b" data2="1"/></sequence>
	</sequences>
</script>`;

const bytes = (hex) => Buffer.from(hex.replaceAll(' ', ''), 'hex').toString('latin1');
function frame(body, response = 1, target = 0) {
	const middle = [target, response, bytes(body).length, ...Buffer.from(bytes(body), 'latin1')];
	return String.fromCharCode(0xf5, ...middle, middle.reduce((a, b) => a + b) & 0xff);
}

async function unit() {
	const simulation = await createSimulation({ script: readScript(SCRIPT).script, start: 0 });
	const { core } = simulation;
	const seen = { replies: '', sent: '' };
	const session = openCommandSession(core, {
		name: 'desk',
		access: FULL_ACCESS,
		send: (reply) => (seen.replies += reply)
	});
	function run(frames) {
		for (let count = 0; count < frames; count++) {
			for (const message of simulation.step().messages) seen.sent += toByteString(message.bytes);
			session.afterScan();
		}
	}
	function ask(...pieces) {
		seen.replies = '';
		for (const piece of pieces) session.receive(piece);
		run(1);
		return seen.replies;
	}
	const value = (name) => core.engine.store.get(core.engine.program.symbols.find(name).slot);
	return { core, seen, ask, run, value };
}

it("the manual's frame starts the second sequence, in silence", async () => {
	const { ask, run } = await unit();
	expect(ask(bytes('F5 00 00 02 18 01 1B'), '2SQ\r')).toBe('Running\r');
	expect(ask(frame('19 01', 0), '2SQ\r')).toBe('Paused\r');
	ask(frame('18 01'), frame('1A 01'));
	run(40);
	expect(ask('2SQ\r', frame('18 01'), frame('1B 01'), '2SQ\r')).toBe('Stopped\r\xAA\xAAStopped\r');
});

it('answers as the response field asks, and only as its own target', async () => {
	const { ask, core } = await unit();
	expect(ask(frame('01', 2))).toBe(`${frame('01', 2)}\xAA`);
	expect(ask(frame('01', 1, 5))).toBe('');
	core.settings.change({ unitId: 5 });
	expect(ask(frame('01'), frame('42', 1, 5))).toBe('\xAA');
});

it.each(
	['F5 00 01 02 18 01 00', 'F5 00 01 00 01']
		.map(bytes)
		.concat(['7E', '18', '18 09', '02 3F', '0D 00 01 41', '0D 01 05 41'].map((body) => frame(body)))
)('refuses %j', async (bad) => expect((await unit()).ask(bad, frame('01'))).toBe('\x55\xAA'));

it('switches outputs and flags, does sums, and passes any byte on', async () => {
	const { ask, run, value, seen, core } = await unit();
	const bodies = [
		'20 00 05',
		'06 00',
		'02 09',
		'05 03 02',
		'02 40',
		'28 00 0A',
		'2F 00 0D',
		'30 00 01',
		'38 00 01',
		'0D 01 03 0D FF 22',
		'0C 02 48 69'
	];
	expect(ask(...bodies.map((body) => frame(body)))).toBe('\xAA'.repeat(bodies.length));
	const names = ['output1', 'output3', 'output10', 'output4', 'flag', 'a'];
	expect(names.map(value)).toEqual([false, true, true, true, true, 25]);
	expect([seen.sent, core.engine.display.rows[0].trim()]).toEqual(['\r\xFF"', 'Hi']);
	run(2);
	expect(value('output4')).toBe(false);
});

it('reads frames among lines, however the stream is cut', async () => {
	const { ask } = await unit();
	fc.assert(
		fc.property(fc.integer({ min: 0, max: 255 }), fc.nat(20), (number, cut) => {
			const stream = `1SQ\r\n${frame(`28 00 ${number.toString(16).padStart(2, '0')}`)}aVA\r`;
			expect(ask(stream.slice(0, cut), stream.slice(cut))).toBe(`Stopped\r\xAA${number}\r`);
		})
	);
});

it('a frame that is cut short costs no later command', async () => {
	const { ask, run } = await unit();
	ask(frame('28 00 01').slice(0, 5));
	run(31);
	expect(ask(frame('01'))).toBe('\xAA');
	expect(withoutCutFrame(frame('01') + frame('01').slice(0, 4))).toBe(frame('01'));
});
