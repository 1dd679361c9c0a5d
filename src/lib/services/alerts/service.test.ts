import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { memoryCard, memoryState } from '$lib/runtime/memory-stores';
import { createRuntime } from '$lib/runtime/runtime';
import { mailService } from '../mail/service';
import { alertsService } from './service';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const SCRIPT = `<script name="Gallery" rate="25">
	<devices>
		<device name="Beamer" product="pjlink.prd" host="127.0.0.1"/>
		<device name="Player" port="udp" host="127.0.0.1" remotePort="5000"/>
	</devices>
	<variables><variable name="seen" type="string"/></variables>
	<sequences>
		<sequence name="Notice">
			<trigger action="start" variable="V16Pro.Alerts" op="&gt;" value="0"/>
			<event do="Set Variable" data1="seen" data2="V16Pro.NewAlert"/>
		</sequence>
	</sequences>
</script>`;

async function gallery() {
	const beamer = { plugged: true, mute: false, POWR: '1', ERST: '000000', unplug() {} };
	const player = { say() {} };
	const mails: string[] = [];
	const bytes = (text) => new TextEncoder().encode(text);
	async function openLink(spec, events) {
		if (spec.kind === 'udp') {
			player.say = () => events.data(bytes('hello'));
			return { send() {}, async close() {} };
		}
		if (!beamer.plugged) throw new Error('Nothing answers there.');
		beamer.unplug = () => ((beamer.plugged = false), events.closed('It hung up.'));
		events.data(bytes('PJLINK 0\r'));
		const send = (message) => {
			const [, body, parameter] = /%1(\w{4}) (.*)\r/.exec(new TextDecoder().decode(message));
			const answer = parameter === '?' ? (beamer[body] ?? 'ERR1') : 'OK';
			if (!beamer.mute) events.data(bytes(`%1${body}=${answer}\r`));
		};
		return { send, async close() {} };
	}
	const after = (delay, run) => {
		const timer = setTimeout(run, Math.max(1, delay));
		return () => clearTimeout(timer);
	};
	const platform = {
		kind: 'simulation',
		clock: { now: () => Date.now(), wall: () => Date.now(), after, waitUntil() {} },
		zone: 'UTC',
		seed: 1,
		state: memoryState(),
		card: memoryCard(new Map([['gallery.ami', bytes(SCRIPT)]])),
		openLink
	};
	const deliver = async (_server, { subject }) => (
		mails.push(subject),
		{ result: 'sent', refused: [] }
	);
	const mail = (core) => mailService(core, { deliver, unavailable: () => '' });
	const boot = () => createRuntime(platform, [alertsService, mail], 'live');
	let runtime = await boot();
	expect(runtime.core.scripts.fault).toBe('');
	const sender = { smtpServer: '127.0.0.1', smtpFrom: 'show@example.org' };
	runtime.core.settings.change({ ...sender, alertMailTo: 'duty@example.org', alertHoldOff: 20 });
	const run = (seconds) => vi.advanceTimersByTimeAsync(seconds * 1000);
	const connect = (role = 'administrator') => runtime.connect({ role, name: role });
	function read(topic) {
		let value;
		connect().watch(topic, (first) => (value = first))();
		return value;
	}
	await run(2);
	return {
		beamer,
		player,
		mails,
		run,
		read,
		connect,
		states: () => read('devices').map(({ state }) => state),
		value: (name) => read('values').items.find((each) => each.name === name),
		row: (device, event, ...data) =>
			Promise.all([connect().call('row.execute', { device, event, data }), run(1)]),
		async restart() {
			await Promise.all([runtime.stop(), run(5)]);
			runtime = await boot();
		}
	};
}

test('a failed lamp is one alert and one mail, through a restart, and one more when it clears', async () => {
	const show = await gallery();
	show.beamer.ERST = '020000';
	await show.run(20);
	const text = 'Beamer has a fault. It reports LampStatus: error.';
	expect(show.states()[0]).toBe('fault');
	expect(show.read('alerts')).toMatchObject([{ text, end: null, acknowledged: null }]);
	expect([show.value('seen').value, show.mails]).toEqual([`"${text}"`, []]);
	await show.run(20);
	await show.connect('operator').call('alerts.acknowledge', { id: 1 });
	await show.restart();
	await show.run(70);
	expect(show.read('alerts')).toMatchObject([{ end: null, acknowledged: { by: 'operator' } }]);
	expect(show.mails).toEqual([`Cuewright: ${text}`]);

	show.beamer.ERST = '000000';
	await show.run(20);
	expect(show.read('alerts')).toMatchObject([{ end: expect.any(Number) }]);
	expect(show.mails).toEqual([`Cuewright: ${text}`, `Cuewright: Cleared: ${text}`]);
});

test('unconfirmed, stale and offline are told apart, and old values are marked', async () => {
	const show = await gallery();
	expect(show.states()).toEqual(['online', 'unconfirmed']);
	expect(show.value('Beamer.Power').stale).toBeUndefined();
	show.player.say();
	show.beamer.unplug();
	await show.run(1);
	expect(show.states()).toEqual(['offline', 'online']);
	expect(show.value('Beamer.Power')).toMatchObject({ value: '"on"', stale: true });
	expect(show.value('Beamer.TCPStatus').stale).toBeUndefined();
	expect(show.read('status').devicesUnwell).toBe(1);

	Object.assign(show.beamer, { plugged: true, mute: true });
	await show.run(40);
	expect(show.states()[0]).toBe('stale');
	expect(show.read('alerts')).toMatchObject([{ subject: 'Beamer', end: null }]);
});

test('an outage shorter than the hold-off tells nobody', async () => {
	const show = await gallery();
	show.beamer.unplug();
	await show.run(13);
	show.beamer.plugged = true;
	await show.run(40);
	expect([show.read('alerts').length, show.mails]).toEqual([1, []]);
});

test('a projector that is off for the night is no alert, until it fails to come on', async () => {
	const show = await gallery();
	await show.row('Beamer', 'Power Off');
	show.beamer.unplug();
	await show.run(40);
	expect([show.states()[0], show.read('alerts')]).toEqual(['offline', []]);
	void show.row('Beamer', 'Power On');
	await show.run(15);
	expect(show.read('alerts')[0].text).toMatch(/^Beamer is offline/);
});

test("a script's alert stands until it is cleared or acknowledged", async () => {
	const show = await gallery();
	await show.row('', 'Raise Alert', '"Smoke"', '"Refill after %d runs."', '40');
	await show.row('', 'Raise Alert', '"Door"');
	await show.row('', 'Raise Alert', '"Door"');
	expect(show.value('V16Pro.Alerts').value).toBe('2');
	await show.row('', 'Clear Alert', '"smoke"');
	await show.connect('operator').call('alerts.acknowledge', { id: 2 });
	expect(show.read('alerts')).toMatchObject([
		{ text: 'Door needs attention.', end: expect.any(Number) },
		{ text: 'Refill after 40 runs.', end: expect.any(Number) }
	]);
});
