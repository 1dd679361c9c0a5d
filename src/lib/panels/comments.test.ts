import { expect, it } from 'vitest';
import { readPanel, writePanel } from './file';

it("saving a panel keeps its file's comments", () => {
	const { panel } = readPanel(
		'<!-- foyer -->\n<panel>\n<!-- first -->\n<page>\n<!-- go -->\n<button target="Show"/>\n</page>\n</panel>\n<!-- end -->'
	);
	expect(writePanel(panel)).toMatch(
		/<!-- foyer -->\n<panel.*\n *<!-- first -->\n *<page.*\n *<!-- go -->\n *<button[^]*<\/panel>\n<!-- end -->/
	);
});

it('200 pages are read, with a warning', () => {
	const { panel, problems } = readPanel(`<panel>${'<page/>'.repeat(200)}</panel>`);
	expect(panel.pages).toHaveLength(200);
	expect(problems).toMatchObject([
		{ severity: 'warning', message: expect.stringContaining('200 pages') }
	]);
});
