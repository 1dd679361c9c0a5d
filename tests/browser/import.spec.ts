import { readFileSync } from 'node:fs';
import { expect, test } from '../support/fixtures';
import {
	chooseFiles,
	expectAccessible,
	gridCell,
	gridRows,
	importShow,
	openScreen,
	scriptText,
	typeInGrid
} from '../support/studio';

const script = (inside = '') =>
	`<script name="Cues"><sequences><sequence name="Main">${inside}</sequence></sequences></script>`;
const expectRows = (page, rows) => expect.poll(() => gridRows(page)).toEqual(rows);
const button = (page, name) => page.getByRole('button', { name, exact: true });

function importSheet(page, files) {
	return chooseFiles(
		page,
		async () => {
			await button(page, 'CSV').click();
			await page.getByRole('menuitem', { name: 'Import' }).click();
		},
		files
	);
}

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

test('a length is shown as a label, and typed or pasted as a time is', async ({ page }) => {
	await importShow(page, {
		'cues.ami': script('<event do="Delay" data1="45"/><event do="Delay" data1="2s"/>')
	});
	await expectRows(page, ['Delay | 00:00:01.15', 'Delay | 00:00:02.00']);
	await typeInGrid(page, 2, 'Data1', '4');
	await (await gridCell(page, 1, 'Data1')).click();
	await page.keyboard.type('3');
	await expect(page.getByText('00:00:03.00, 3 s')).toBeVisible();
	await page.keyboard.press('Enter');
	await expectRows(page, ['Delay | 00:00:03.00', 'Delay | 00:00:04.00']);
	await expect(page.getByRole('textbox', { name: 'Time', exact: true })).toBeVisible();
	await page.getByRole('textbox', { name: 'Time', exact: true }).fill('1:30');
	await expect(page.getByText('00:01:30.00, 1 min 30 s')).toBeVisible();

	await (await gridCell(page, 1, 'Time')).click();
	await page.evaluate(() =>
		navigator.clipboard.writeText('0:05.15\t\tDelay\t2\n0:20.10\t\tNop\t\n')
	);
	await page.keyboard.press('ControlOrMeta+V');
	await page.getByRole('menuitem', { name: 'Paste as clock time' }).click();
	await expectRows(page, ['00:00:05.05 | Delay | 00:00:02.00', '00:00:20.03 | Nop']);
	expect(await scriptText(page)).toContain('data1="00:00:02.00"');
});

test("a workbook's sheet is chosen, a doubt is asked, and junk is refused", async ({ page }) => {
	await importShow(page, { 'cues.ami': script() });
	await importSheet(page, { 'cues.xlsx': Buffer.from('PK\x03\x04 and no more') });
	await expect(page.getByText(/cues.xlsx: .*workbook/)).toBeVisible();

	await importSheet(page, { 'cues.xlsx': readFileSync('tests/fixtures/sheets/workbook.xlsx') });
	await expect(button(page, 'Import 4 rows')).toBeEnabled();
	await expect(page.getByText('Times were read as clock time')).toBeVisible();
	await page.getByRole('combobox', { name: 'Sheet', exact: true }).selectOption('Typed');
	const submit = page.getByRole('dialog').getByRole('button', { name: /^Import/ });
	await expect(submit).toBeDisabled();
	await expectAccessible(page);
	await button(page, 'Clock time: 00:01:30.00').click();
	await submit.click();
	await expectRows(page, ['00:01:30.00 | Fog']);
	expect(await scriptText(page)).toContain('<marker time="00:01:30.00" name="Fog"/>');
});

test('a revised list of markers moves the rows that sat on them', async ({ page }) => {
	await importShow(page, {
		'cues.ami':
			script(`<marker time="00:00:05.15" name="Doors"/><marker time="00:01:20.00" name="Fog"/><marker time="00:02:00.00" name="End"/>
			<event time="00:00:05.15" do="On" data1="output1"/><event time="00:01:20.00" do="On" data1="output2"/>`)
	});
	await importSheet(page, { 'mix.csv': readFileSync('tests/fixtures/sheets/markers-reaper.csv') });
	await expect(page.getByRole('table', { name: 'Markers that moved' })).toContainText(
		'4.5 s later'
	);
	await expect(page.getByLabel('Move the 1 row that sat on them')).toBeChecked();
	await button(page, 'Import 2 markers').click();
	await expectRows(page, ['00:00:05.15 | On | output1', '00:01:24.15 | On | output2']);
	await page.keyboard.press('ControlOrMeta+Z');
	await expectRows(page, ['00:00:05.15 | On | output1', '00:01:20.00 | On | output2']);
});

test("Restore takes a rename back in the show's other files", async ({ page }) => {
	await importShow(page, {
		'cues.ami': script('<event do="Nop"/>'),
		'cues.test': '1s expect Main = stopped\n'
	});
	await button(page, 'Main').dblclick();
	await page.getByRole('dialog').getByLabel('Name').fill('Film');
	await page.keyboard.press('Enter');
	await openScreen(page, 'Show tests');
	const text = page.locator('textarea');
	await expect(text).toHaveValue(/expect Film/);
	await openScreen(page, 'History');
	await button(page, 'Restore').click();
	await expect(page.getByText('Film is Main again')).toBeVisible();
	await openScreen(page, 'Show tests');
	await expect(text).toHaveValue(/expect Main/);
});

test('a long label on a panel is not clipped', async ({ page }) => {
	const label = 'Start the long evening programme in the harbour gallery, with all of its films';
	await importShow(page, {
		'cues.ami': script('<event do="Nop"/>'),
		'a.panel': `<panel published="true"><page><button label="${label}" target="Main" w="4" h="2"/><text label="${label}" target="output1" x="5" w="5" h="3"/></page></panel>`
	});
	await openScreen(page, 'Panels');
	const labels = page.locator('.tile :is(strong, .tile-label)');
	await expect(labels).toHaveCount(2);
	const clipped = (all) =>
		all.filter(
			(one) =>
				one.scrollWidth > one.clientWidth + 1 ||
				one.offsetHeight > one.closest('.tile').clientHeight
		).length;
	await expect.poll(() => labels.evaluateAll(clipped)).toBe(0);
});
