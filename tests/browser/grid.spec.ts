import { expect, test } from '../support/fixtures';
import {
	chooseFiles,
	downloaded,
	expectAccessible,
	gridCell,
	gridRows,
	importShow,
	scriptText
} from '../support/studio';

const script = (rows = '') => `<script name="Grid">
<outputs><output number="1" name="outDoors"/></outputs>
<variables><variable name="boolNight" type="boolean"/><variable name="intShows" type="integer"/></variables>
<sequences><sequence name="Main">${rows}</sequence><sequence name="Other"/></sequences></script>`;

const expectRows = (page, rows) => expect.poll(() => gridRows(page)).toEqual(rows);
const rowNumber = (page, row) => page.getByRole('rowheader').nth(row - 1);

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

test('rows are typed with completion, checked as they are typed, and undone', async ({ page }) => {
	await importShow(page, { 'grid.ami': script() });
	const empty = await scriptText(page);
	const keys = page.keyboard;
	const type = async (text) => {
		for (const part of text.split(/(\t)/))
			await (part === '\t' ? keys.press('Tab') : keys.type(part));
	};

	await page.getByRole('grid').focus();
	await type('if on\tboolN\npul\t');
	await keys.press('Enter');
	const offered = page.getByRole('listbox', { name: 'Suggestions' });
	await expect(offered.getByRole('option').first()).toHaveAccessibleName(/^(outDoors|boolNight)$/);
	await expect(offered.getByRole('option', { name: /intShows|input1$/ })).toHaveCount(0);
	await expectAccessible(page);
	await type('outDorrs');
	await expect(page.getByText('Did you mean "outDoors"?').first()).toBeVisible();
	await type('\t15\nend\n');
	await expectRows(page, ['If On | boolNight', 'Pulse | outDorrs | 00:00:15.00', 'End If']);
	await expect(await gridCell(page, 2, 'Event')).toHaveCSS('padding-left', '22px');

	await expect(await gridCell(page, 2, 'Data1')).toHaveAttribute('aria-invalid', 'true');
	await page.getByRole('button', { name: 'Other', exact: true }).click();
	await page.getByRole('button', { name: /last good version/ }).click();
	await page.getByRole('button', { name: /Main, row 2.*outDorrs/ }).click();
	await expect(page.getByRole('grid')).toBeFocused();
	await type('outD\n');
	await expect(page.getByText('No problems')).toBeVisible();

	await keys.press('ArrowUp');
	await keys.press('Home');
	for (let column = 0; column < 2; column++) await keys.press('ArrowRight');
	await type('1.5s\n99');
	await keys.press('Escape');
	await expectRows(page, [
		'If On | boolNight',
		'00:00:01.15 | Pulse | outDoors | 00:00:15.00',
		'End If'
	]);

	await keys.press('ArrowDown');
	await keys.press('Control+e');
	await keys.type('displ\n');
	await expect(page.getByRole('dialog').getByText('Writes on the 8 × 40 display')).toBeVisible();
	await expectAccessible(page);
	await page.getByRole('dialog').getByRole('button', { name: 'Display wizard' }).click();
	await page.getByLabel('Line 2', { exact: true }).fill('  Say "hi"');
	await expect(
		page.getByRole('dialog', { name: 'Display wizard' }).getByRole('figure')
	).toContainText('Say "hi"');
	await expectAccessible(page);
	await keys.press('Enter');
	await page.getByRole('button', { name: 'Use this event' }).click();
	await expect(await gridCell(page, 4, 'Data1')).toHaveText('"{2,3}Say \\"hi\\""');

	const edited = await scriptText(page);
	await page.getByRole('grid').focus();
	for (let step = 0; step < 12; step++) await keys.press('Control+z');
	expect(await scriptText(page)).toBe(empty);
	for (let step = 0; step < 12; step++) await keys.press('Control+Shift+z');
	expect(await scriptText(page)).toBe(edited);
});

test('rows are selected, dragged, shifted, disabled, copied and pasted', async ({ page }) => {
	const add = (count) =>
		`<event time="00:00:0${count}.00" do="Add" data1="intShows" data2="${count}"/>`;
	const added = (count, second = count) => `00:00:0${second}.00 | Add | intShows | ${count}`;
	await importShow(page, { 'grid.ami': script([1, 2, 3, 4].map(add).join('')) });
	const keys = page.keyboard;

	await rowNumber(page, 1).click();
	await rowNumber(page, 3).click({ modifiers: ['Control'] });
	await rowNumber(page, 3).dragTo(rowNumber(page, 5), { targetPosition: { x: 10, y: 2 } });
	await expectRows(page, [added(2), added(4), added(1), added(3)]);

	await keys.press('Control+j');
	await keys.type('-2s\n');
	await expect(page.getByText('Row 3, at "00:00:01.00", would move before')).toBeVisible();
	await page.getByLabel('Shift by').fill('4s');
	await keys.press('Enter');
	await keys.press('Alt+ArrowUp');
	await keys.press('Control+/');
	await expectRows(page, [added(2), added(1, 5), added(3, 7), added(4)]);
	await expect(page.getByRole('gridcell', { name: 'Disabled' })).toHaveCount(2);

	await keys.press('Control+x');
	await expectRows(page, [added(2), added(4)]);
	await page.getByRole('button', { name: 'Other', exact: true }).click();
	await (await gridCell(page, 1, 'Event')).click();
	await keys.press('Control+v');
	await expectRows(page, [added(1, 5), added(3, 7)]);
	await expect(page.getByRole('gridcell', { name: 'Disabled' })).toHaveCount(2);

	await (await gridCell(page, 1, 'Time')).dragTo(await gridCell(page, 2, 'Event'));
	await keys.press('Control+c');
	expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
		'00:00:05:00\t\tAdd\n00:00:07:00\t\tAdd\n'
	);

	// As Excel puts it on the clipboard.
	await page.evaluate(() => navigator.clipboard.writeText('Display\t"%d" h21\t007\r\nNop\t\t\r\n'));
	await (await gridCell(page, 2, 'Event')).click();
	await (await gridCell(page, 2, 'Event')).click({ button: 'right' });
	await page.getByRole('menuitem', { name: 'Paste' }).click();
	await expectRows(page, [added(1, 5), '00:00:07.00 | Display | "%d" h21 | 007', 'Nop']);

	await page.getByRole('button', { name: /^boolNight/ }).dragTo(await gridCell(page, 4, 'Event'));
	await page.getByRole('button', { name: 'Insert comment' }).click();
	await keys.type('Night falls\n');
	await expect
		.poll(async () => (await gridRows(page)).slice(3))
		.toEqual(['Night falls', 'On | boolNight']);

	await page.getByRole('tab', { name: 'Sequence', exact: true }).click();
	await page.getByLabel('Locked').check();
	await rowNumber(page, 1).click();
	await keys.press('Delete');
	await expect(page.getByRole('grid')).toHaveAttribute('aria-readonly', 'true');
	expect(await gridRows(page)).toHaveLength(5);
});

test('a cue sheet is imported with its columns mapped, and exported', async ({ page }) => {
	await importShow(page, { 'grid.ami': script() });
	const sheet =
		'Act 1 cues\r\n\r\nCue;Seconds;Action;Which;Notes\r\n1;1,5;On;outDoors;Café opens\r\n2;60;Off;outDoors;=SUM(A1)\r\n';
	const choose = async (item) => {
		await page.getByRole('button', { name: 'CSV', exact: true }).click();
		await page.getByRole('menuitem', { name: item }).click();
	};

	await chooseFiles(page, () => choose('Import'), { 'act1.csv': Buffer.from(sheet, 'latin1') });
	await page.getByLabel('Which').selectOption('Data1');
	await expectAccessible(page);
	await page.getByRole('button', { name: 'Import 2 rows' }).click();
	await expectRows(page, [
		'00:00:01.15 | On | outDoors | Café opens',
		'00:01:00.00 | Off | outDoors | =SUM(A1)'
	]);

	expect(String(await downloaded(page, () => choose('Export'))).split('\r\n')).toEqual([
		'\ufeffDisabled,Label,Time,Device,Event,Data1,Group,Comment',
		',,00:00:01:15,,On,outDoors,,Café opens',
		",,00:01:00:00,,Off,outDoors,,'=SUM(A1)",
		''
	]);
});

test.describe('on a tablet', () => {
	test.use({ hasTouch: true, viewport: { width: 1024, height: 768 } });

	test('a second tap edits a cell, and the toolbar moves its row', async ({ page }) => {
		await importShow(page, {
			'grid.ami': script('<event do="Nop"/><event do="On" data1="outDoors"/>')
		});
		const cell = await gridCell(page, 2, 'Data1');
		await cell.tap();
		await cell.tap();
		await page.getByRole('option', { name: 'boolNight' }).tap();
		await page.getByRole('button', { name: 'Move rows up' }).tap();
		await expectRows(page, ['On | boolNight', 'Nop']);
	});
});
