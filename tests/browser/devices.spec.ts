import { readFileSync } from 'node:fs';
import { expect, test } from '../support/fixtures';
import {
	expectAccessible,
	importShow,
	openScreen,
	openStudio,
	scriptText,
	untilRunning,
	untilSaved
} from '../support/studio';

const button = (scope, name) => scope.getByRole('button', { name, exact: true });
const tab = (scope, name) => scope.getByRole('tab', { name }).click();
const group = (scope, name) => scope.getByRole('group', { name, exact: true });

async function type(scope, label, text) {
	const field = scope.getByLabel(label, { exact: true }).first();
	await field.fill(text);
	await field.press('Tab');
}

async function answer(page, text) {
	await page.getByRole('dialog').getByRole('textbox').fill(text);
	await page.keyboard.press('Enter');
}

async function goLive(page) {
	await button(group(page, 'Show state'), 'Simulated').click();
	await button(page, 'Go live').click();
}

/** Its device and command do not exist until the test has made them. */
const SHOW = `<script name="Fountain"><sequences><sequence name="Raise">
	<trigger action="start" io="button1" edge="on"/>
	<event device="Pump" do="Set Level" data1="200"/>
</sequence></sequences></script>`;

test('a product made in the Creator drives a real serial port', async ({ serialBrowser }) => {
	test.slow();
	const {
		page,
		ports: [wire]
	} = await serialBrowser(['Pump']);
	await importShow(page, { 'fountain.ami': SHOW });

	await openScreen(page, 'Product files');
	await button(page, 'New product file…').click();
	await answer(page, 'acme-pump');
	await type(page, 'Make', 'Acme');
	await type(page, 'Model', 'Pump');

	await tab(page, 'Variables');
	await button(page, 'Add variable').click();
	await type(group(page, 'variable 1'), 'Name', 'Pressure');
	await button(page, 'Add rule').click();

	await tab(page, 'Commands');
	await button(page, 'Add command').click();
	await answer(page, 'Set Level');
	await type(page, 'Retries', '50');
	await button(page, 'Add parameter').click();
	await type(group(page, 'parameter 1'), 'Name', 'level');
	await button(page, 'Add rule').click();
	await type(group(page, 'rule 1'), 'Highest', '255');
	await button(page, 'Add operation').click();
	await type(group(page, 'operation 1'), 'Name', 'checksum');
	await type(group(page, 'operation 1'), 'Result', 'xor("L", levl)');
	await type(group(page, 'message 1'), 'Format', '"\\x02L%c%c\\r", level, checksum');
	await button(page, 'Add reply').click();
	await type(group(page, 'message 2'), 'Format', '"P=%d\\r", Pressure');
	await expectAccessible(page);

	// The problem leads to its line, and is mended in the XML.
	await page.getByRole('button', { name: /Error, line \d+.*Did you mean "level"/ }).click();
	await expect(page.getByRole('textbox', { name: 'XML' })).toBeFocused();
	await page.keyboard.type('<result>xor("L", level)</result>');
	const side = page.getByRole('region', { name: 'Problems and preview' });
	await type(side, 'level', '200');
	await expect(group(side, 'Sends')).toContainText('02 4C C8 84 0D');
	await type(side, 'Try a reply', 'P=7\\r');
	await expect(side).toContainText('Pressure = 7');

	await openScreen(page, 'Devices');
	await button(page, 'Add device…').click();
	const wizard = page.getByRole('dialog');
	await wizard.getByRole('searchbox').fill('acme');
	await page.keyboard.press('Enter');
	await expect(wizard.getByLabel('Name', { exact: true })).toHaveValue('Pump');
	await wizard.getByLabel('Adapter for serial1').selectOption({ index: 1 });
	await expectAccessible(page);
	await button(wizard, 'Add and test').click();
	await button(wizard, 'Done').click();

	// The file survives a reload, and nothing reaches the wire until the show goes live.
	await untilSaved(page);
	await page.reload();
	await untilRunning(page);
	const detail = page.getByRole('region', { name: 'Pump', exact: true });
	await goLive(page);
	await expect(detail).toContainText('Unconfirmed');
	expect(wire.received).toBe('');

	await page
		.getByRole('button', { name: /^button1/ })
		.first()
		.click();
	await expect.poll(() => wire.received.slice(0, 10)).toBe('\x02L\xc8\x84\r'.repeat(2));
	wire.write('P=4');
	wire.write('2\r');
	await expect(detail.getByRole('row', { name: /^Pressure/ })).toContainText('42');

	// Field case: a request fails when the cable is pulled, and the port works again with no reload.
	await tab(detail, 'Terminal');
	await type(detail, 'level', '1');
	await button(detail, 'Run').click();
	await expect.poll(() => wire.received).toContain('\x02L\x01M\r');
	await wire.unplug();
	const listed = page.getByRole('list', { name: 'Devices' });
	await expect(listed).toContainText('Offline');
	await expect(detail.getByRole('log')).toContainText('Set Level failed');
	wire.received = '';
	await wire.plug();
	await expect(listed).toContainText(/Online|Unconfirmed/);

	// Field case: every byte passes unchanged, both ways.
	const all = Buffer.from([...Array(256).keys()]);
	await detail.getByLabel('Typed as').selectOption('Hex');
	await detail.getByLabel('Message', { exact: true }).fill(all.toString('hex'));
	await page.keyboard.press('Enter');
	await expect.poll(() => wire.received).toBe(all.toString('latin1'));
	await tab(detail, 'Hex');
	await button(detail, 'Clear the terminal').click();
	wire.write(all);
	const heard = async () => (await detail.locator('.received .data').allTextContents()).join('');
	await expect
		.poll(async () => (await heard()).replace(/\s/g, '').toLowerCase())
		.toBe(all.toString('hex'));
	await expectAccessible(page);
});

test('a library device is set up, and its simulator is told to fail', async ({ page }) => {
	await openStudio(page);
	await importShow(page, { 'empty.ami': '<script name="Empty"/>' });
	await openScreen(page, 'Devices');
	await button(page, 'Add device…').click();
	const wizard = page.getByRole('dialog');
	await wizard.getByRole('radio', { name: /Numato/ }).check();
	await button(wizard, 'Next').click();
	await type(wizard, 'Name', 'Relays');
	await button(wizard, 'Next').click();
	await type(wizard, 'Relays', '99');
	await button(wizard, 'Add and test').click();
	await expect(wizard.getByRole('alert')).toContainText('from 8 to 32');
	await type(wizard, 'Relays', '16');
	await button(wizard, 'Add and test').click();
	await expect(wizard.getByRole('log')).toContainText('relay writeall 0000');
	await button(wizard, 'Done').click();

	const detail = page.getByRole('region', { name: 'Relays', exact: true });
	const error = detail
		.getByRole('row', { name: /^error/ })
		.getByRole('cell')
		.first();
	await expect(detail).toContainText('16 outputs');
	await tab(detail, 'Stays silent');
	await expect(error).toHaveText('true');
	await expect(page.getByRole('list', { name: 'Devices' })).toContainText('had no reply');
	await expectAccessible(page);
	await detail.getByRole('tab', { name: 'Answers', exact: true }).click();
	await expect(error).toHaveText('false');

	// A password goes to the controller, and never into the script.
	await button(page, 'Add device…').click();
	await wizard.getByRole('searchbox').fill('pjlink');
	await page.keyboard.press('Enter');
	await type(wizard, 'Address or host name', '127.0.0.1');
	await button(wizard, 'Next').click();
	await type(wizard, 'Password', 'sesame');
	await button(wizard, 'Add and test').click();
	await button(wizard, 'Back').click();
	await expect(wizard.getByLabel('Password', { exact: true })).toHaveAttribute(
		'placeholder',
		/^Set/
	);
	await button(wizard, 'Cancel').click();
	const script = await scriptText(page);
	expect(script).toContain('<setting name="Relays" value="16"/>');
	expect(script).not.toContain('sesame');
});

test('an older copy of a library file is updated in one step, which Undo takes back', async ({
	page
}) => {
	const older = readFileSync('static/products/sony-projector.prd', 'utf8').replace(
		/<version>.*<\/version>/,
		'<version>1.0</version>'
	);
	await openStudio(page);
	await importShow(page, {
		'old.ami': `<script name="Old"><devices><device name="Beamer" product="sony-projector.prd" host="127.0.0.1"/></devices>
			<products><product name="sony-projector.prd"><![CDATA[${older}]]></product></products></script>`
	});
	await openScreen(page, 'Devices');
	const notice = page.getByRole('region', { name: 'Beamer' }).getByText(/library has a mended/);
	await expect(notice).toHaveCount(1);
	await button(page, 'Update').click();
	await expect(notice).toHaveCount(0);
	expect(await scriptText(page)).not.toContain('<version>1.0');
	await page.keyboard.press('ControlOrMeta+z');
	await expect(notice).toHaveCount(1);
});

test('a lighting device shows its levels, a simulator takes on manners, and a new board leaves pin 13 out', async ({
	page
}) => {
	await openStudio(page);
	await importShow(page, {
		'hall.ami': `<script name="Hall"><devices>
			<device name="Lights" product="sacn.prd" host="127.0.0.1"><setting name="Universes" value="1-2"/></device>
			<device name="Beamer" product="pjlink.prd" host="127.0.0.1"/></devices>
			<sequences><sequence name="Preset" autostart="true">
			<event device="Lights" do="Set Channels" data1="1-6, 40" data2="50%"/>
			<event device="Lights" do="Fade Pairs" data1="9" data2="65280"/>
			<event device="Lights" do="Set Channels" data1="3" data2="7" data3="2"/>
			</sequence></sequences></script>`
	});
	await openScreen(page, 'Devices');
	const devices = page.getByRole('list', { name: 'Devices' });
	await devices.getByText('Lights').click();
	const levels = page.getByRole('region', { name: 'Levels' });
	for (const name of ['Channel 40 at 128', 'Channel 9 at 255'])
		await expect(levels.getByRole('listitem', { name })).toBeVisible();
	await expectAccessible(page);
	await levels.getByLabel('Universe').selectOption({ label: 'Universe 2' });
	await expect(levels.getByRole('listitem', { name: 'Channel 3 at 7' })).toBeVisible();

	await devices.getByText('Beamer').click();
	await tab(page, 'Hangs up');
	await expect(page.getByRole('tab', { name: 'Hangs up' })).toHaveAttribute(
		'aria-selected',
		'true'
	);

	await button(page, 'Add device…').click();
	const wizard = page.getByRole('dialog');
	await wizard.getByRole('radio', { name: /Firmata/ }).check();
	await button(wizard, 'Next').click();
	await button(wizard, 'Next').click();
	await expect(wizard.getByLabel('OutputPins', { exact: true })).toHaveValue('8-12');
});
