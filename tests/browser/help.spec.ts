import { expect, test } from '../support/fixtures';
import { expectAccessible, openStudio } from '../support/studio';

test('Help opens at the page of a screen, is searched, and follows its own links', async ({
	page
}) => {
	await openStudio(page);
	await page.getByRole('link', { name: 'Manual for this screen' }).click();
	await expect(page.getByRole('article').getByRole('heading', { level: 2 })).toContainText(
		/editor/i
	);
	await page.getByRole('searchbox', { name: 'Search the manual' }).fill('prometheus');
	await page.getByRole('link', { name: 'Alerts › Prometheus' }).click();
	await expect(page.getByRole('heading', { name: 'Prometheus' })).toBeInViewport();
	await page.getByRole('link', { name: 'API token' }).click();
	await expect(page.getByRole('heading', { name: 'Tokens' })).toBeInViewport();
	await expectAccessible(page);
});
