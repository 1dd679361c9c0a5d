import { readFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { formatDay, formatTimeOfDay, DAY, MINUTE } from '$lib/schedule/days';
import { launchOptions } from '../../tests/support/chromium.js';
import { folderWith, startHost } from '../../tests/support/cli.js';
import type { Section } from '../section';
import { ms, percentile } from '../statistics';

const YEARS = 10;
const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];

function schedule(): string {
	const today = Math.floor(Date.now() / DAY);
	const many = (count: number, line: (index: number) => string) =>
		Array.from({ length: count }, (_, index) => line(index)).join('\n');
	const days = (index: number) =>
		[
			`days="${WEEKDAYS[index % 7]}" nth="${(index % 4) + 1}"`,
			`between="${(index % 12) + 1}-03 ${(index % 12) + 1}-09"`,
			`easter="${index % 50}"`,
			`date="${formatDay(today + index * 3)}" until="${formatDay(today + index * 3 + 1)}"`
		][index % 4];
	const time = (index: number) => formatTimeOfDay((480 + index * 2) * MINUTE);
	const period = (index: number) =>
		`<period start="Open" stop="Close" time="${time(index)}" end="18:00" days="${WEEKDAYS[index % 7]}"/>`;
	const entry = (index: number) =>
		`<entry sequence="Film" time="${time(index)}" repeat="daily" ${days(index)}/>`;
	const programme = (index: number) =>
		`<programme name="Programme ${index}"><on ${days(index)}/>${period(index)}</programme>`;
	const closed = (index: number) => `<closed ${days(index * 2 + 2 + (index % 2))}/>`;
	const rules = [many(50, period), many(300, entry), many(50, programme), many(50, closed)];
	return `<schedule zone="Europe/London">${rules.join('\n')}</schedule>`;
}

/** From a click to the frame after the one that draws its result. */
function timeClick(button: HTMLElement): Promise<number> {
	const start = performance.now();
	button.click();
	return new Promise((resolve) =>
		requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)))
	);
}

export const section: Section = {
	title: 'The year view',
	order: 65,
	method:
		'The schedule page in Chromium, with 500 rules of every kind: 100 periods, 300 entries, 50 programmes and 50 ' +
		`closures. It is timed from a click until the year has been painted: when first opened, and for ${YEARS} more years.`,
	async run() {
		const files = {
			'gallery.ami': readFileSync('tests/fixtures/gallery.ami'),
			'year.xml': schedule()
		};
		const host = await startHost(['run', folderWith(files), '--port', '0', '--no-udp']);
		const browser = await chromium.launch(launchOptions);
		try {
			const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
			await page.goto(`${host.url}/schedule/`);
			const first = await page.getByRole('tab', { name: 'Year' }).evaluate(timeClick);
			const days = await page.locator('[data-day]').count();
			const later: number[] = [];
			while (later.length < YEARS)
				later.push(await page.getByLabel('Next year').evaluate(timeClick));
			const worst = percentile(later, 1);
			return {
				tables: [
					{
						columns: ['Days', 'First paint', 'Another year, median', 'Maximum'],
						rows: [[days, ms(first), ms(percentile(later, 0.5)), ms(worst)]]
					}
				],
				targets: [
					{
						target: 'a year of 500 rules paints within 300 ms',
						met: days >= 365 && Math.max(first, worst) < 300
					}
				]
			};
		} finally {
			await browser.close();
			await host.stop();
		}
	}
};
