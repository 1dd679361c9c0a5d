import { expect, test } from '../support/fixtures';
import { controllerOf } from '../support/page-controller.js';
import { expectAccessible, gridCell, gridRows, importShow } from '../support/studio';

const NUMBERS = [1, 2, 3, 4, 5, 6];
const GALLERY = `<script name="Gallery" react="immediate">
<inputs><input number="1" name="inMotion"/></inputs>
<devices>
${NUMBERS.map((n) => `<device name="P${n}" product="pjlink.prd" port="tcp" host="127.0.0.1"/>`).join('')}
<device name="Player" product="alcorn-dvm.prd" port="serial1"/>
</devices></script>`;

async function addSequence(page, name) {
	await page.getByRole('button', { name: 'New sequence' }).first().click();
	await page.keyboard.type(`${name}\n`);
	await expect(page.getByRole('grid', { name: `Events of ${name}` })).toBeVisible();
}

/** Playwright would insert a tab as text. */
async function typeWithTabs(page, text) {
	for (const [index, part] of text.split('\t').entries()) {
		if (index > 0) await page.keyboard.press('Tab');
		await page.keyboard.type(part);
	}
}

async function typeRow(page, row, column, cells) {
	await (await gridCell(page, row, column)).click();
	await typeWithTabs(page, `${cells.join('\t')}\n`);
}

test('on motion, one routine powers six projectors, and the film waits for them', async ({
	page
}) => {
	await importShow(page, { 'gallery.ami': GALLERY });
	await addSequence(page, 'PowerUp');
	await page.getByRole('tab', { name: 'Sequence', exact: true }).click();
	await page.getByRole('button', { name: 'Add parameter' }).click();
	const parameter = page.getByRole('group', { name: 'parameter 1' });
	await parameter.getByLabel('Name').fill('projector');
	await page.keyboard.press('Tab');
	await parameter.getByLabel('Type').selectOption('device');
	await expect(parameter.getByLabel('Product')).toHaveValue('pjlink.prd');
	await typeRow(page, 1, 'Device', ['proj', 'Power On']);

	await addSequence(page, 'Visit');
	await page.getByRole('button', { name: 'Add trigger' }).click();
	await page.getByLabel('Button, input or output').fill('inMotion');
	await page.getByLabel('Then ignore it for').fill('2m');
	await page.keyboard.press('Tab');
	await page.getByRole('button', { name: 'Save trigger' }).click();
	for (const n of NUMBERS) await typeRow(page, n, 'Event', ['Call', 'PowerUp', `P${n}`]);

	// A name is completed in the middle of the expression, a mistake is marked, and a value is shown.
	await (await gridCell(page, 7, 'Event')).click();
	await typeWithTabs(page, 'wait\tP1.Pow\t = 5');
	await expect(page.locator('.popup mark')).toHaveText('=');
	await page.keyboard.press('Backspace');
	await page.keyboard.type('"on"');
	await expect(page.locator('.popup')).toContainText('Now false');
	const warm = NUMBERS.map((n) => `P${n}.Power = "on"`);
	await page.keyboard.insertText(` and ${warm.slice(1).join(' and ')}`);
	await typeWithTabs(page, '\t90s\n');
	await typeRow(page, 8, 'Device', ['Player', 'Play', '1']);
	await expect
		.poll(() => gridRows(page))
		.toEqual([
			...NUMBERS.map((n) => `Call | PowerUp | P${n}`),
			`Wait Until | ${warm.join(' and ')} | 00:01:30.00`,
			'Player | Play | 1'
		]);
	await expectAccessible(page);

	const controller = await controllerOf(page);
	const set = (name, value) => controller.call('value.set', { name, value });
	const read = async (text) =>
		(await controller.call('expression.read', { text, sequence: '' })).value;
	await expect.poll(() => controller.call('script.read')).toContain('do="Play"');
	await controller.call('device.simulate', { device: 'P6', mode: 'silent' });
	await set('inMotion', 'on');
	await expect(page.getByRole('grid')).toContainText(/Waiting until P1.Power.*for \d+ s more/);
	await expect.poll(() => read('P5.Power')).toMatch(/warming|on/);
	for (const n of NUMBERS)
		await controller.call('value.force', { name: `P${n}.Power`, value: '"on"' });
	await expect.poll(() => read('running(Visit)')).toBe('false');
	await page.getByRole('tab', { name: 'Log' }).click();
	await expect(page.getByRole('tabpanel', { name: 'Log' })).toContainText('Visit, row 8');

	// Within two minutes, more motion starts nothing.
	await controller.call('value.releaseAll');
	await set('inMotion', 'off');
	await set('inMotion', 'on');
	expect(await read('running(Visit)')).toBe('false');

	await (await gridCell(page, 1, 'Event')).click();
	await (await gridCell(page, 6, 'Event')).click({ modifiers: ['Shift'] });
	await (await gridCell(page, 3, 'Event')).click({ button: 'right' });
	await page.getByRole('menuitem', { name: 'Make a routine' }).click();
	await page.getByRole('dialog').getByLabel('Name').fill('PowerAll');
	await page.keyboard.press('Enter');
	await expect.poll(async () => (await gridRows(page))[0]).toBe('Call | PowerAll');
});
