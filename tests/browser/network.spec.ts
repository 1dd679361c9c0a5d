import { Packet } from 'sacn';
import { freePort } from '../host/peers';
import { datagramReceiver } from '../network/peers/lighting';
import { lacksPrograms, lacksPymodbus } from '../network/peers/program';
import { projector } from '../network/peers/projector';
import * as peers from '../network/peers/servers';
import { device, row, script, sequence, trigger } from '../network/scripts';
import { folderWith, startHost } from '../support/cli.js';
import { expect, test } from '../support/fixtures';
import { controllerOf } from '../support/page-controller.js';
import { expectAccessible, importShow, openScreen, openStudio } from '../support/studio';

const running: (() => Promise<unknown>)[] = [];
test.afterEach(() => Promise.all(running.splice(0).map((stop) => stop())));

async function started(made) {
	const peer = await made;
	running.push(() => peer.kill());
	return peer.start();
}

test('a browser show reaches every kind of network device, and mail, through the gateway', async ({
	page
}) => {
	test.skip(lacksPymodbus() || lacksPrograms('mosquitto', 'oscdump'), 'needs the peers');
	const [io, beamer, desk, artNet, sacn, broker, web, smtp] = await Promise.all(
		[
			peers.pymodbus(),
			projector(true),
			peers.oscdump(),
			datagramReceiver(),
			datagramReceiver(),
			peers.mosquitto(),
			peers.webServer({ guests: '12' }),
			peers.mailServer(undefined, { allowInsecureAuth: true })
		].map(started)
	);
	const heard = await started(broker.subscriber('show/#'));
	await importShow(page, {
		'network.ami': script([
			device('IO', 'modbus-tcp', { remotePort: io.port }),
			device('Beamer', 'pjlink', { remotePort: beamer.port }),
			device('Desk', 'osc', { remotePort: desk.port }),
			device('ArtNet', 'artnet', { remotePort: artNet.port }),
			device('Sacn', 'sacn', { remotePort: sacn.port }),
			device('Broker', 'mqtt', { remotePort: broker.port }),
			device('Web', 'http', { remotePort: web.port, settings: { TimeoutSeconds: 60 } }),
			sequence(
				'Main',
				{ clock: 'logical' },
				trigger({ device: 'Broker', message: 'hall/go' }),
				row('', 'On', 'IO.output2'),
				row('Beamer', 'Power On'),
				row('Desk', 'Send', '/cue/%d/start', 20),
				row('ArtNet', 'Fade Channels', 1, 200, 5),
				row('Sacn', 'Set Channels', 7, 'Full'),
				row('Web', 'Get', '/guests'),
				row('Broker', 'Publish', 'show/guests', 'Web.Body'),
				row('', 'Send Mail', '"duty@example.org"', '"The show has started"')
			)
		])
	});

	await openScreen(page, 'Mail');
	await page.getByLabel('Server', { exact: true }).fill('127.0.0.1');
	await page.getByLabel('Encryption').selectOption('None');
	await page.getByLabel('Port', { exact: true }).fill(`${smtp.port}`);
	await page.getByLabel('User name').fill('show');
	await page.getByLabel('Password', { exact: true }).fill('wrong');
	await page.keyboard.press('Enter');
	await expect(page.getByText('Give the address that the mail comes from.')).toBeVisible();
	await page.getByLabel('Sender').fill('show@example.org');
	await page.keyboard.press('Enter');
	await expect(page.getByLabel('Remove the stored password')).toBeVisible();
	await page.getByLabel('Send a test to').fill('duty@example.org');
	await page.keyboard.press('Enter');
	await expect(page.getByRole('alert')).toContainText('refused the login');

	const show = await controllerOf(page);
	await show.call('secret.set', { name: 'Beamer.Password', value: 'JBMIAProjectorLink' });
	await show.call('show.setMode', { mode: 'live' });
	const states = async () => (await show.read('devices')).map(({ state }) => state);
	await expect.poll(states).toEqual(Array(7).fill(expect.stringMatching(/^(online|unconfirmed)$/)));
	await expect.poll(() => broker.output).toContain('hall/go (QoS 1)');
	await broker.publish('hall/go', '');

	await expect.poll(() => heard.lines).toContain('show/guests 12');
	await expect.poll(() => io.lines).toContain('coil 1 1');
	await expect.poll(() => desk.output).toContain('/cue/20/start');
	await expect.poll(() => artNet.packets.at(-1)?.[18]).toBe(200);
	await expect
		.poll(() => sacn.packets.map((one) => new Packet(one).payload))
		.toContainEqual({ 7: 100 });
	expect(beamer.received).toContain('%1POWR 1\r');

	await expect(page.getByRole('row', { name: /The show has started/ })).toContainText(
		'refused the login'
	);
	await expectAccessible(page);
	await page.getByLabel('Password', { exact: true }).fill('sesame');
	await page.keyboard.press('Enter');
	await expect(page.getByText('1 message sent')).toBeVisible();
	expect(smtp.received).toMatchObject([{ to: ['duty@example.org'] }]);

	await sacn.kill();
	await expect.poll(async () => (await states())[4]).toBe('offline');
});

test('the Site screen shows and commands the controllers on a broker', async ({ page }) => {
	test.skip(lacksPrograms('mosquitto', 'mosquitto_pub'), 'needs Mosquitto');
	const broker = await started(peers.mosquitto());
	const card = folderWith({
		'hall.ami': script([
			device('Beamer', 'pjlink', { remotePort: await freePort() }),
			sequence('Main show', {}, row('', 'Delay', '01:00:00.00'), row('', 'Nop'))
		])
	});
	const hall = await startHost(['run', `${card}/hall.ami`, '--port', '0', '--no-udp']);
	running.push(() => hall.stop());

	async function join(name: string, takesCommands: boolean) {
		await page.getByRole('button', { name: 'Join a broker' }).click();
		await page.getByLabel('Broker', { exact: true }).fill('127.0.0.1');
		await page.getByLabel('Port', { exact: true }).fill(`${broker.port}`);
		await page.getByLabel("This controller's name").fill('a/b');
		await expect(page.getByText('with no /, + or #')).toBeVisible();
		await page.getByLabel("This controller's name").fill(name);
		await page.getByLabel('Take commands').setChecked(takesCommands);
		await expectAccessible(page);
		await page.getByRole('button', { name: 'Save', exact: true }).press('Enter');
		await expect(page.getByRole('article', { name })).toContainText('this controller');
	}
	await page.goto(`${hall.url}/site/`);
	await join('Hall', true);
	await openStudio(page, '/site/');
	await join('Office', false);

	const hallCard = page.getByRole('article', { name: 'Hall' });
	await expect(hallCard).toContainText(/Needs attention.*Beamer: Cannot connect/s);
	await expect(page.getByRole('article', { name: 'Office' })).toContainText('Simulated');
	await hallCard.getByRole('button', { name: 'Start' }).click();
	await page.getByRole('menuitem', { name: 'Main show' }).click();
	await expect(hallCard).toContainText(/Running\s*Main show/);
	await broker.publish('cuewright/<b>Old/online', 'false', '-r');
	await expect(page.getByText('3 controllers, 2 need attention')).toBeVisible();
	await expectAccessible(page);

	await hallCard.getByRole('button', { name: 'Stop All' }).click();
	await page.getByRole('dialog').getByRole('button', { name: 'Stop All' }).click();
	await expect(hallCard).toContainText(/Running\s*Nothing/);
	await hall.stop('SIGKILL');
	await expect(hallCard).toContainText('Offline');
	await hallCard.getByRole('button', { name: 'Forget' }).click();
	await expect(hallCard).toBeHidden();
	await broker.kill();
	await expect(page.getByText('The broker is offline.')).toBeVisible();
});

test("a hosted show is given its device's password in the device wizard", async ({ page }) => {
	const beamer = await started(projector(true));
	const settings = { PollSeconds: 1 };
	const card = folderWith({
		'a.ami': script([device('Beamer', 'pjlink', { remotePort: beamer.port, settings })])
	});
	const host = await startHost(['run', `${card}/a.ami`, '--port', '0', '--no-udp']);
	running.push(() => host.stop());

	await page.goto(`${host.url}/devices/`);
	await page.getByRole('button', { name: 'Edit…' }).click();
	await page.getByRole('tab', { name: /Settings/ }).click();
	await page.getByLabel('Password', { exact: true }).fill('JBMIAProjectorLink');
	await expectAccessible(page);
	await page.keyboard.press('Enter');
	await expect.poll(() => beamer.received).toContain('%1INPT ?');
});

test('a renamed device keeps its password', async ({ page }) => {
	const beamer = await started(projector(true));
	const settings = { PollSeconds: 1 };
	await importShow(page, {
		'a.ami': script([device('Beamer', 'pjlink', { remotePort: beamer.port, settings })])
	});
	const show = await controllerOf(page);
	await show.call('secret.set', { name: 'Beamer.Password', value: 'JBMIAProjectorLink' });
	await openScreen(page, 'Devices');
	await page.getByRole('button', { name: 'Edit…' }).click();
	await page.getByLabel('Name', { exact: true }).fill('Dome');
	await page.getByRole('button', { name: 'Save', exact: true }).click();
	await expect.poll(async () => (await show.read('devices'))[0].name).toBe('Dome');
	await show.call('show.setMode', { mode: 'live' });
	await expect.poll(() => beamer.received).toContain('%1INPT ?');
});

test.describe('on a plain web server', () => {
	test.use({ serviceWorkers: 'block' });

	test('mail says that it needs the host', async ({ page, context }) => {
		await context.route('**/host.json', (route) => route.fulfill({ status: 404 }));
		await openStudio(page, '/mail/');
		await expect(page.getByText('Mail needs the host.')).toBeVisible();
		const show = await controllerOf(page);
		await show.call('show.setMode', { mode: 'live' });
		await show.call('row.execute', {
			device: '',
			event: 'Send Mail',
			data: ['"a@example.org"', '"Hi"']
		});
		await expect
			.poll(async () => (await show.read('log')).map(({ text }) => text).join())
			.toContain('Mail to a@example.org was not sent: mail needs the host.');
	});
});
