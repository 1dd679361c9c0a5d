import { SCREENS } from '../../src/lib/ui/navigation/screens';
import { expect, test } from '../support/fixtures';
import { openScreen, openStudio } from '../support/studio';

const RELEASED = {
	variables: 'Variables',
	io: 'I/O',
	devices: 'Devices',
	products: 'Product File Creator',
	script: 'Script',
	history: 'History',
	live: 'Live',
	tests: 'Show tests',
	timecode: 'Timecode',
	health: 'Health',
	schedules: 'Schedule',
	panels: 'Panels',
	pages: 'Web pages',
	site: 'Site',
	ports: 'Ports',
	midi: 'MIDI',
	connect: 'Connect',
	host: 'Host',
	card: 'Card',
	settings: 'Settings',
	mail: 'Mail'
};

test('nine entries lead to every screen, each at its released address', async ({ page }) => {
	await openStudio(page);
	await expect(page.getByRole('navigation', { name: 'Screens' }).getByRole('link')).toHaveText(
		'Sequences Devices Media Schedule Panels Monitor Deploy Settings Help'.split(' ')
	);
	for (const [address, heading] of Object.entries(RELEASED)) {
		await openScreen(page, SCREENS.find(({ path }) => path === `/${address}/`).title);
		await expect(page.getByRole('heading', { level: 1 })).toHaveText(heading);
	}
});
