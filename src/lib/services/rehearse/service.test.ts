import { describe, expect, it } from 'vitest';
import { createSimulation } from '$lib/runtime/simulation';
import { readScript } from '$lib/script/read';
import { rehearseService } from './service';

const command = (name, format, params = '', more = '') =>
	`<command><name>${name}</name>${more}<params>${params}</params><message><format>${format}</format></message></command>`;
const PLAYER = `<product format="1"><make>Test</make><model>Player</model>
	<hardware><port><type>serial</type></port></hardware><protocol><name>A</name><commands>
	${command('Play Clip', '"PL%d", clip', '<param><name>clip</name><role>media</role><rules><integer/></rules></param>')}
	${command('Seek', '"SE%d", to', '<param><name>to</name><rules><timecode/></rules></param>')}
	${command('Volume', '"VO%d", level', '<param><name>level</name><rules><integer/></rules></param>', '<lasting>true</lasting>')}
	${command('Pause', '"PA"')}${command('Eject', '"EJ"')}
	</commands></protocol></product>`;

const SHOW = (clock) => `<script>
	<variables><variable name="boolNight" type="boolean"/></variables>
	<devices>
		<device name="Player" product="player.prd" port="serial1"><media id="2" title="Storm" length="00:00:20.00"/></device>
		<device name="Lights" product="artnet.prd" port="udp" host="127.0.0.1"/>
	</devices>
	<sequences>
		<sequence name="Show" clock="${clock}">
			<event time="00:01.00" do="On" data1="output1"/>
			<event time="00:01.00" do="Start" data1="House"/>
			<event time="00:02.00" device="Player" do="Volume" data1="40"/>
			<event time="00:02.00" device="Player" do="Play Clip" data1="2"/>
			<event time="00:02.00" device="Player" do="Eject"/>
			<event time="00:02.00" do="If On" data1="boolNight"/>
			<event time="00:02.00" do="On" data1="output2"/>
			<event time="00:02.00" do="End If"/>
			<event time="00:03.00" do="Blink" data1="output3" data2="00:00.10"/>
			<event time="00:05.00" do="Pulse" data1="output4" data2="00:05.00"/>
			<event time="00:30.00" do="On" data1="output5"/>
			<event time="00:30.00" device="Lights" do="Set Channels" data1="9" data2="255"/>
		</sequence>
		<sequence name="House"><event device="Lights" do="Fade Channels" data1="1-4" data2="200" data3="00:10.00"/></sequence>
		<sequence name="Cannon"><trigger action="start" io="output1" edge="on"/><event do="Message Out" data1="Player" data2='"BANG"'/></sequence>
		<sequence name="Idle" autostart="true"><event do="On" data1="output8"/></sequence>
	</sequences></script>`;

async function rehearsal(clock = 'internal') {
	const findProduct = (name) => (name === 'player.prd' ? PLAYER : undefined);
	const { core, step } = await createSimulation({
		script: readScript(SHOW(clock)).script,
		findProduct,
		start: 0
	});
	const service = rehearseService(core);
	const { engine } = core;
	const sent = [];
	core.services.push(service);
	const run = (frames, take?) => {
		if (take) engine.arrive('test', take);
		for (let frame = 0; frame < frames; frame++) {
			for (const { kind, subject, bytes } of step().notes)
				if (kind === 'sent' && subject === 'Player') sent.push(bytes);
		}
	};
	const slot = (name) => engine.program.symbols.find(name).slot;
	const call = (name, frame) => service.calls[name].run({ sequence: 'Show', frame });
	run(1);
	return {
		run,
		sent,
		set: (name) => run(1, () => engine.assign(slot(name), true)),
		on: () => [1, 2, 3, 4, 5].filter((number) => engine.store.get(slot(`output${number}`))),
		lights: () => Object.values(core.links.devices[1].status().simulator.state)[0],
		offer: async (frame) =>
			(await call('rehearse.offer', frame)).changes.map(
				({ subject, text }) => `${subject}: ${text}`
			),
		async apply(frame) {
			run(1, () => engine.sequences.jump(0, frame));
			const applied = call('rehearse.apply', frame);
			await new Promise(setImmediate);
			run(6);
			await applied;
		}
	};
}

describe('rehearsing from the middle', () => {
	it.each(['internal', 'timecode'])(
		'offers what would last, in a sequence on the %s clock',
		async (clock) => {
			const show = await rehearsal(clock);
			expect(await show.offer(180)).toEqual([
				'output1: on',
				'output3: blinking',
				'Player: Volume 40',
				'Player: Storm at 00:00:04.00',
				'Lights: Channels 1-4 at 100, fading to 200',
				'Lights: Channel 9 at 0'
			]);
			expect([show.sent, show.on()]).toEqual([[], []]);
		}
	);

	it('follows the branches that the show would take now', async () => {
		const show = await rehearsal();
		show.set('boolNight');
		expect(await show.offer(180)).toContain('output2: on');
	});

	it('holds the stage still, fires nothing, and moves on with the sequence', async () => {
		const show = await rehearsal();
		show.set('output5');
		await show.apply(180);
		show.run(60);
		expect(show.on()).toEqual([1]);
		expect(show.lights()).toBe('1-4 at 100');
		expect(show.sent.splice(0)).toEqual(['VO40', 'PL2', 'SE120', 'PA']);

		show.run(3, (engine) => engine.sequences.control(0, 'start'));
		expect(show.on()).toEqual([1, 3]);
		show.run(160);
		expect(show.lights()).toBe('1-4 at 200');
		expect(show.sent).toEqual(['PL2', 'SE120']);
	});

	it('does not start a clip that would be over', async () => {
		const show = await rehearsal();
		expect((await show.offer(800)).join()).not.toContain('Storm');
	});
});
