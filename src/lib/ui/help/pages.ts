import type { CardProblem } from '$lib/card/check';
import type { ScriptProblem } from '$lib/engine/program';

/** The manual's page for each screen, by its path. */
export const PAGE_OF_SCREEN: Record<string, string | undefined> = {
	'/': 'editor',
	'/variables/': 'scripts',
	'/tests/': 'show-tests',
	'/devices/': 'devices',
	'/io/': 'devices',
	'/ports/': 'ports',
	'/midi/': 'midi',
	'/products/': 'product-files',
	'/modules/': 'modules',
	'/media/': 'media',
	'/schedules/': 'schedule-page',
	'/panels/': 'panels',
	'/pages/': 'web-pages',
	'/live/': 'live',
	'/health/': 'unattended',
	'/alerts/': 'alerts',
	'/card/': 'cards',
	'/shows/': 'cards',
	'/host/': 'host',
	'/connect/': 'connect',
	'/site/': 'site',
	'/settings/': 'controllers',
	'/mail/': 'mail',
	'/access/': 'security',
	'/script/': 'scripts',
	'/history/': 'cards',
	'/timecode/': 'timecode'
};

/** The page that has the rule which a problem breaks. */
export function pageOfProblem(problem: ScriptProblem | CardProblem): string {
	if ('path' in problem) return /\.panel$/i.test(problem.path) ? 'panels' : 'schedules';
	const { section, row, cell } = problem;
	if (section === 'devices' || section === 'timecode') return section;
	if (section !== 'sequences' || row === undefined) return 'scripts';
	return cell === 'time' ? 'times' : 'events';
}
