import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import { tcpClient, tcpPeer, udpPeer } from '../host/peers';
import { twoSequences } from '../host/shows';
import { folderWith, startHost } from '../support/cli.js';
import { portOf, tcpCommands } from '../support/command-ports';
import { expect, test } from '../support/fixtures';
import { plainUnit } from '../support/plain-unit';
import { FarEnd } from '../support/serial-bench.js';
import { plugUsbDevice } from '../support/usb-device';
import {
	downloaded,
	expectAccessible,
	importShow,
	openScreen,
	openStudio,
	typeInGrid,
	untilSaved
} from '../support/studio';

const IDLE = '<script name="Idle"><devices><device name="Wire" port="serial1"/></devices></script>';
const COUNTER = `<script name="Counter">
	<variables><variable name="intTicks" type="integer"/></variables>
	<sequences><sequence name="Count" loop="true">
		<event time="00:00:00.10" do="Add" data1="intTicks" data2="1"/>
		<event do="Display" data1='"Ticks: %d"' data2="intTicks"/>
	</sequence></sequences>
</script>`;
const TETHERED = `<script name="Gallery">
	<devices><device name="Player" port="serial1"/></devices>
	<sequences>
		<sequence name="Welcome">
			<trigger action="start" io="button1" edge="on"/>
			<event do="On" data1="output2"/>
			<event do="Display" data1='"Welcome | in"'/>
			<event do="Message Out" data1="Player" data2='"1PL" h0D hFF'/>
		</sequence>
		<sequence name="Ended">
			<trigger action="start" device="Player" text='"done"'/>
			<event do="On" data1="output3"/>
		</sequence>
	</sequences>
</script>`;

const closers = [];
test.afterEach(async () => {
	for (const close of closers.splice(0).reverse()) await close();
});

async function pseudoTerminal() {
	const end = new FarEnd(join(folderWith(), 'tty'));
	await end.plug();
	closers.push(() => end.unplug());
	return end;
}

/** `cuewright run --programmer` at the far end of the browser's cable. */
async function unitOn(cable, args = [], script = IDLE) {
	const far = await pseudoTerminal();
	cable.on('data', (bytes) => cable.pulled || far.write(bytes));
	far.on('data', (bytes) => cable.pulled || cable.write(bytes));
	const card = folderWith({ 'idle.ami': script });
	const ports = [
		'--port',
		'0',
		'--no-udp',
		'--tcp',
		'0',
		'--programmer',
		far.path,
		'--programmer-baud',
		'115200'
	];
	const unit = await startHost(['run', card, ...ports, ...args]);
	closers.push(() => unit.stop());
	return { card, ...(await tcpCommands(portOf(unit, 'tcp'))) };
}

const button = (scope, name) => scope.getByRole('button', { name, exact: true });
const openTab = (page, name) =>
	page.getByRole('main').getByRole('tab', { name, exact: true }).click();

const untilOnUnit = (page) => expect(button(page, 'Live Unit')).toBeVisible();

async function connectBySerial(page) {
	await openScreen(page, 'Connect');
	await page.getByLabel('Speed').selectOption('115200 baud');
	await button(page, 'Connect').click();
	await expect(page.getByText('Cuewright controller connected')).toBeVisible();
	await untilOnUnit(page);
}

async function networkUnit() {
	const card = folderWith({ 'idle.ami': IDLE });
	const host = await startHost(['run', card, '--port', '0', '--udp', '0', '--tcp', '0']);
	closers.push(() => host.stop());
	const ports = { UDP: portOf(host, 'udp'), TCP: portOf(host, 'tcp') };
	return { ports, ...(await tcpCommands(ports.TCP)) };
}

async function connectByNetwork(page, protocol, port) {
	await openScreen(page, 'Connect');
	await openTab(page, 'Network');
	await page.getByLabel('Address').fill('127.0.0.1');
	await page.getByLabel('Protocol').selectOption(protocol);
	await page.getByLabel('Port', { exact: true }).fill(String(port));
	await button(page, 'Connect').click();
	await expect(page.getByText('Cuewright controller connected')).toBeVisible();
	await untilOnUnit(page);
}

async function send(page) {
	await openScreen(page, 'Connect');
	await openTab(page, 'Send and fetch');
	await button(page, 'Send this show').click();
	await button(page, 'Send and start').click();
}

test('programs a controller over Web Serial, and a pulled cable leaves its show running', async ({
	serialBrowser
}) => {
	const {
		page,
		ports: [cable]
	} = await serialBrowser(['Programmer']);
	const unit = await unitOn(cable);
	await importShow(page, { 'counter.ami': COUNTER });
	await connectBySerial(page);

	await openScreen(page, 'Settings');
	await page.getByLabel('New date').fill('2031-02-03');
	await page.getByLabel('New time').fill('04:05:06');
	await button(page, 'Set the clock').click();
	await expect(page.getByRole('timer', { name: "The controller's clock" })).toContainText(
		'2031-02-03 04:0'
	);
	expect(await unit.ask('DA')).toBe('02/03/2031');
	const network = page.getByRole('form', { name: 'Network', exact: true });
	await network.getByLabel('Gateway').fill('10.0.0.256');
	await button(network, 'Save').click();
	await expect(network).toContainText('is not an IP address');
	await network.getByLabel('Gateway').fill('10.0.0.1');
	await button(network, 'Save').click();
	await expect.poll(() => unit.ask('GW')).toBe('10.0.0.1');
	await expectAccessible(page);

	await send(page);
	await expect(page.getByText('has checked and stored Counter')).toBeVisible();
	await openScreen(page, 'Live');
	const main = page.getByRole('main');
	await button(main, 'Start Count').click();
	await button(main, 'Watch all variables').click();
	const ticks = main.getByRole('row', { name: /intTicks/ }).getByRole('textbox');
	await expect.poll(async () => Number(await ticks.inputValue())).toBeGreaterThan(2);
	await expect(main.getByRole('figure', { name: 'Display' })).toContainText('Ticks: ');
	await expectAccessible(page);

	await openScreen(page, 'Connect');
	await button(page, 'Fetch the card').click();
	const fetched = unzipSync(await downloaded(page, () => button(page, 'Download a zip').click()));
	expect(Buffer.from(fetched['counter.ami'])).toEqual(readFileSync(join(unit.card, 'counter.ami')));
	expect(Buffer.from(fetched['counter.ami']).toString()).toBe(COUNTER);
	await expectAccessible(page);

	const second = zipSync({
		'second.ami': Buffer.from(IDLE),
		'web/film.bin': randomBytes(200_000)
	});
	await importShow(page, { 'second.zip': second });
	await openScreen(page, 'Connect');
	cable.received = '';
	const pullPartWay = () => (cable.pulled ||= cable.received.length > 100_000);
	cable.on('data', pullPartWay);
	await send(page);
	await expect.poll(() => cable.pulled).toBe(true);
	await expect(page.getByRole('progressbar', { name: 'Transfer' })).toBeVisible();
	cable.off('data', pullPartWay);
	await cable.unplug();
	await expect(page.getByText(/The send did not finish.*keeps its old show/)).toBeVisible();
	expect([await unit.ask('SF'), await unit.ask('CountSQ')]).toEqual(['counter.ami', 'Running']);

	await cable.plug();
	cable.pulled = false;
	await button(page, 'Connect').click();
	await untilOnUnit(page);
	await openScreen(page, 'Settings');
	await openTab(page, 'Terminal');
	for (const command of ['CountSQ', 'NopePL', 'tigerlilySW']) {
		await page.getByRole('textbox', { name: 'Command' }).fill(command);
		await page.keyboard.press('Enter');
	}
	const terminal = page.getByRole('log', { name: 'Commands and replies' });
	for (const text of ['Running', 'There is no sequence "Nope"', '•SW'])
		await expect(terminal).toContainText(text);
	await expect(terminal).not.toContainText('tigerlily');
	await openScreen(page, 'Connect');
	await button(page, 'Reboot').click();
	await button(page.getByRole('dialog'), 'Reboot').click();
	await expect(page.getByText('The unit has restarted.')).toBeVisible();
	expect(await unit.ask('CountSQ')).toBe('Stopped');
});

test("edits a unit's running show in place over Web Serial", async ({ serialBrowser }) => {
	const {
		page,
		ports: [cable]
	} = await serialBrowser(['Programmer']);
	const player = await pseudoTerminal();
	let played = '';
	player.on('data', (bytes) => (played += bytes.toString('latin1')));
	const script = twoSequences('port="serial1"');
	const unit = await unitOn(cable, ['--serial', `serial1=${player.path}`], script);
	await openStudio(page);
	await connectBySerial(page);
	await button(page, "Edit the unit's show").click();
	await expect(page.getByTitle('Shows', { exact: true })).toHaveText('Gallery');
	await expect.poll(() => played).toContain('old');
	// Any restart, of the show or of Film, would change this.
	await unit.ask('intStarts|41VA');

	await openScreen(page, 'Sequences');
	await typeInGrid(page, 1, 'Data2', '"new"');
	await expect.poll(() => played).toContain('new');
	await untilSaved(page);
	expect(readFileSync(join(unit.card, 'idle.ami'), 'utf8')).toContain('"new"');
	expect([await unit.ask('FilmSQ'), await unit.ask('intStartsVA')]).toEqual(['Running', '41']);

	await cable.unplug();
	await expect(page.getByText('The link to the unit is lost.')).toBeVisible();
	await typeInGrid(page, 1, 'Data2', '"kept"');
	await expect(page.getByText('Not sent')).toBeVisible();
	await cable.plug();
	await connectBySerial(page);
	await expect.poll(() => played).toContain('kept');
	await button(page, 'Stop All').click();
	await expect.poll(() => unit.ask('FilmSQ')).toBe('Stopped');
});

test('runs tethered over Web Serial, through a reload', async ({ serialBrowser }) => {
	const {
		page,
		ports: [cable]
	} = await serialBrowser(['Programmer']);
	const player = await pseudoTerminal();
	let played = '';
	player.on('data', (bytes) => (played += bytes.toString('latin1')));
	const unit = await unitOn(cable, ['--serial', `serial1=${player.path}`]);
	await importShow(page, { 'gallery.ami': TETHERED });
	await connectBySerial(page);

	await openTab(page, 'Tether');
	await expectAccessible(page);
	cable.received = '';
	await button(page, 'Tether and go live').click();
	const tether = page.getByRole('region', { name: 'Tether' });
	await expect(tether).toContainText('Tethered');
	await page.reload();
	await expect(tether).toContainText('Tethered');
	await expectAccessible(page);

	await unit.ask('button1|1VA');
	await expect.poll(() => unit.ask('output2VA')).toBe('1');
	await expect.poll(() => played).toBe('1PL\r\xff');
	await expect
		.poll(async () => (await unit.ask('d|1|0|-1LV'), unit.lines))
		.toContain('d|0|-1|Welcome | inLV');
	player.write('done\r');
	await expect.poll(() => unit.ask('output3VA')).toBe('1');
	expect(
		// The editor was watching the unit until it closed its own Live Mode session.
		cable.received
			.slice(cable.received.indexOf('?V'))
			.split('\r')
			.filter((line) => !/(^|\?V|LV|NL|OU|DI|SS)$/.test(line))
	).toEqual([]);

	await button(tether, 'End the tether').click();
	await expect.poll(() => unit.ask('output2VA')).toBe('0');
});

for (const protocol of ['UDP', 'TCP']) {
	test(`sends a show, and runs tethered, over ${protocol}`, async ({ page }) => {
		const unit = await networkUnit();
		await importShow(page, { 'counter.ami': COUNTER });
		await connectByNetwork(page, protocol, unit.ports[protocol]);
		await send(page);
		await expect(page.getByText('has checked and stored Counter')).toBeVisible();
		expect(await unit.ask('SF')).toBe('counter.ami');

		await importShow(page, { 'gallery.ami': TETHERED });
		await openScreen(page, 'Connect');
		await openTab(page, 'Tether');
		await button(page, 'Tether and go live').click();
		const tether = page.getByRole('region', { name: 'Tether' });
		await expect(tether).toContainText('Tethered');
		await unit.ask('button1|1VA');
		await expect.poll(() => unit.ask('output2VA')).toBe('1');
		await button(tether, 'End the tether').click();
		await expect.poll(() => unit.ask('output2VA')).toBe('0');
	});
}

test('a send that is cancelled leaves the old show, and the next one works', async ({ page }) => {
	const unit = await networkUnit();
	const [near, far] = [await tcpPeer(), await tcpClient(unit.ports.TCP)];
	// The way to the unit stalls part way, so that there is time to cancel.
	let stallsAfter = 100_000;
	near.server.on('connection', (socket) => {
		far.socket.pipe(socket);
		socket.on('data', (bytes) => {
			far.socket.write(bytes);
			if (near.received.length > stallsAfter) socket.pause();
		});
	});
	const card = { 'counter.ami': Buffer.from(COUNTER), 'web/film.bin': randomBytes(400_000) };
	await importShow(page, { 'counter.zip': zipSync(card) });
	await connectByNetwork(page, 'TCP', near.port);
	await send(page);
	await expect.poll(() => near.sockets[0].isPaused()).toBe(true);
	await button(page.getByRole('main'), 'Cancel').click();
	stallsAfter = Infinity;
	near.sockets[0].resume();
	await expect(page.getByText(/It was cancelled.*keeps its old show/)).toBeVisible();
	expect(await unit.ask('SF')).toBe('idle.ami');

	await send(page);
	await expect(page.getByText('has checked and stored Counter')).toBeVisible();
	expect(await unit.ask('SF')).toBe('counter.ami');
});

test('programs a controller through a stand-in for WebUSB', async ({ page }) => {
	const unit = await networkUnit();
	await plugUsbDevice(page, (await tcpClient(unit.ports.TCP)).socket);
	await importShow(page, { 'counter.ami': COUNTER });
	await openScreen(page, 'Connect');
	await openTab(page, 'WebUSB');
	await button(page, 'Allow an adapter…').click();
	await button(page, 'Connect').click();
	await untilOnUnit(page);
	await send(page);
	await expect(page.getByText('has checked and stored Counter')).toBeVisible();
	expect(await unit.ask('SF')).toBe('counter.ami');
});

test("reaches another make's unit over the network, and explains what it lacks", async ({
	page
}) => {
	const peer = await udpPeer();
	const unit = plainUnit((text) => peer.send(text));
	peer.socket.on('message', (bytes) => unit.receive(bytes.toString('latin1')));
	await openStudio(page, '/connect/');
	await openTab(page, 'Network');
	await page.getByLabel('Address').fill('127.0.0.1');
	await page.getByLabel('Port', { exact: true }).fill(String(peer.port));
	await expectAccessible(page);
	await button(page, 'Connect').click();

	const main = page.getByRole('main');
	await expect(main).toContainText('V4Pro V1.23');
	await untilOnUnit(page);
	await expect(button(page, "Edit the unit's show")).toBeDisabled();
	await openScreen(page, 'Schedule');
	await expect(main).toContainText('no specification of this unit');
	await openScreen(page, 'Live');
	await button(main, 'Start Sequence 1').click();
	await expect.poll(() => unit.heard).toContain('1PL');
	await page.getByLabel('Variable on the unit').fill('visitors');
	await button(main, 'Look up and watch').click();
	await expect(main.getByRole('row', { name: /visitors/ }).getByRole('textbox')).toHaveValue('456');
	await expect(main).toContainText('Not available on this connection: Forces');
	await expect(button(main, 'button1')).toBeDisabled();

	await openScreen(page, 'Settings');
	await expect(page.getByLabel('Address of jack A')).toHaveValue('192.168.0.254');
	await expect(page.getByLabel('Gateway')).toBeDisabled();
	await openScreen(page, 'Connect');
	await expect(button(page, 'Send this show')).toBeDisabled();
	await expect(main).toContainText('not a Cuewright controller');
});
