// Makes the README's picture: the museum starter show, part-way through its film.
import { chromium } from '@playwright/test';
import { launchOptions } from '../tests/support/chromium.js';
import { startHost } from '../tests/support/cli.js';
import { controllerOf } from '../tests/support/page-controller.js';
import { buildIfNeeded } from './prepare-checkout.js';

const PATH = 'docs/images/editor.png';
const FILM_STARTS = 30 * 30;
const WHALE_ARRIVES = 65 * 30;

buildIfNeeded();
const host = await startHost(['serve', '--port', '0']);
const browser = await chromium.launch(launchOptions);
try {
	const viewport = { width: 1600, height: 1000 };
	const page = await browser.newPage({ baseURL: host.url, viewport, colorScheme: 'dark' });
	await page.goto('/shows/');
	await page.getByRole('button', { name: /Deep Ocean Theatre/ }).click();
	await page.getByRole('tab', { name: 'Timeline' }).click();
	await page
		.getByRole('figure', { name: 'Display' })
		.getByText(/Ready|Closed/)
		.waitFor();

	const controller = await controllerOf(page);
	// Out of hours, the schedule has closed the theatre.
	await controller.call('sequence.control', { sequence: 'Open', action: 'start' });
	await page.getByRole('figure', { name: 'Display' }).getByText('Ready').waitFor();
	const point = { sequence: 'MainShow', frame: FILM_STARTS };
	await controller.call('sequence.jump', point);
	await controller.call('rehearse.apply', point);
	await controller.call('sequence.control', { sequence: 'MainShow', action: 'start' });
	await page.getByRole('figure', { name: 'Display' }).getByText('Playing').waitFor();
	await controller.call('sequence.jump', { ...point, frame: WHALE_ARRIVES });
	await page.getByRole('option', { name: 'Pulse outSeatRumble' }).click();
	await page.getByRole('button', { name: 'outMist: on' }).waitFor();
	await page.mouse.move(0, 0);
	await page.screenshot({ path: PATH });
	console.log(`Wrote ${PATH}.`);
} finally {
	await browser.close();
	await host.stop();
}
