import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Command } from 'commander';
import { Marked } from 'marked';
import { expect, it } from 'vitest';
import { checkScript } from '$lib/card/scripts';
import { checkProduct } from '$lib/devices/product/check';
import { readSchedule } from '$lib/schedule/file';
import { render, search, sectionsOf, tokensOf } from '$lib/ui/help/markdown';
import { PAGE_OF_SCREEN } from '$lib/ui/help/pages';
import { SCREENS } from '$lib/ui/navigation/screens';
import { COMMANDS } from '../src/host/cli/commands/all';

const DOCS = readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []));
const PAGES = ['README.md', 'CONTRIBUTING.md', ...DOCS];
const read = (path) => readFileSync(path, 'utf8');

function tokensIn(path, ...types) {
	const found = [];
	new Marked().walkTokens(
		tokensOf(read(path)),
		(token) => void (types.includes(token.type) && found.push(token))
	);
	return found;
}

it.each(PAGES)('every link of %s leads somewhere', (path) => {
	const broken = tokensIn(path, 'link', 'image').filter(({ href }) => {
		if (/^(https?|mailto):/.test(href)) return false;
		const [file, anchor] = href.split('#');
		const target = file ? join(dirname(path), file) : path;
		if (!existsSync(target)) return true;
		return anchor && !sectionsOf('', read(target)).some((section) => section.anchor === anchor);
	});
	expect(broken.map(({ href }) => href)).toEqual([]);
});

it("the README's table lists every page, and every screen has one", () => {
	const table = read('README.md').split('## Documentation')[1];
	expect(DOCS.filter((path) => !table.includes(`(${path})`))).toEqual([]);
	const lacking = SCREENS.filter(
		({ path }) => path !== '/help/' && !DOCS.includes(`docs/${PAGE_OF_SCREEN[path]}.md`)
	);
	expect(lacking.map(({ path }) => path)).toEqual([]);
});

const CHECKERS = {
	script: (xml) => checkScript(xml).problems,
	schedule: (xml) => readSchedule(xml).problems,
	product: checkProduct
};

it.each(DOCS)('every whole script, schedule and product file in %s checks', (path) => {
	const problems = tokensIn(path, 'code').flatMap(({ text }) => {
		const [, root] = /^(?:<\?xml.*\n)?<(script|schedule|product)\b[^]*<\/\1>$/.exec(text) ?? [];
		return root ? CHECKERS[root](text) : [];
	});
	expect(problems).toEqual([]);
});

/** What the fragments name, and leave to the reader. */
const ASSUMED = {
	inputs: '<input name="inMotion"/>',
	outputs: '<output name="outFog"/>',
	variables: ['strLanguage', 'strReport', 'strTeam']
		.map((name) => `<variable name="${name}" type="string"/>`)
		.concat('<variable name="intCount"/><variable name="intRuns"/><variable name="intPoints"/>')
		.join(''),
	devices: `<device name="Left" product="pjlink.prd" host="127.0.0.1"/>
		<device name="Right" product="pjlink.prd" host="127.0.0.1"/>
		<device name="Player" product="alcorn-dvm.prd" port="serial9"/>`
};

/** Puts each element of a fragment where a script holds it. */
function scriptAround(fragment) {
	let rest = fragment.replace(/<\/?(devices|sequences)>|…/g, '');
	function take(names) {
		const element = new RegExp(`<(${names}) [^\\n]*?(/>|>[^]*?</\\1>)`, 'g');
		const found = rest.match(element) ?? [];
		rest = rest.replace(element, '');
		return found.join('');
	}
	const sequences = `${take('sequence')}<sequence name="Loose">${take('trigger')}${take('event')}</sequence>`;
	const parts = { ...ASSUMED, devices: ASSUMED.devices + take('device'), sequences };
	const sections = Object.entries(parts).map(([name, xml]) => `<${name}>${xml}</${name}>`);
	return `<script>${rest}${sections.join('')}</script>`;
}

// A module's rows cannot be checked without the module.
const FRAGMENT = /^<(devices?|sequences?|event|trigger|timecode)\b(?!.* module=)/;

it.each(DOCS)('every fragment of a script in %s checks', (path) => {
	const fragments = tokensIn(path, 'code').filter(({ text }) => FRAGMENT.test(text));
	expect(fragments.flatMap(({ text }) => checkScript(scriptAround(text)).problems)).toEqual([]);
});

const program = new Command();
for (const add of COMMANDS) add(program);

/** The words of a command line that are no command of `cuewright`, or that its help does not list. */
function unknownIn(words, command = program) {
	if (command.commands.length > 0 && /^[a-z]/.test(words[0] ?? '')) {
		const next = command.commands.find((each) => each.name() === words[0]);
		return next ? unknownIn(words.slice(1), next) : [words[0]];
	}
	const options = command.helpInformation().match(/--[\w-]+/g);
	return words.filter((word) => word.startsWith('--') && !options.includes(word));
}

it.each(PAGES)('every command line in %s has a real command, with its options', (path) => {
	const lines = tokensIn(path, 'code', 'codespan').flatMap(({ text }) => [
		...text.replaceAll('\\\n', ' ').matchAll(/(?<=^|\$ |^ +|\| |npx )cuewright +([^|>&#\n]*)/gm)
	]);
	expect(lines.flatMap(([, line]) => unknownIn(line.split(/[\s[\]]+/)))).toEqual([]);
});

it("the README's table has every command, with real options", () => {
	const table = read('README.md').split('## Command line')[1].split('\n## ')[0];
	const lines = table.match(/(?<=^\| |`, )`[^`]+/gm).map((cell) => cell.slice(1).split(/[\s[\]]+/));
	expect(lines.flatMap((words) => unknownIn(words))).toEqual([]);
	const listed = program.helpInformation().match(/(?<=^ {2})(?!help)[a-z][\w-]+/gm);
	expect(new Set(lines.map(([name]) => name))).toEqual(new Set(listed));
});

const boldIn = (path) => tokensIn(path, 'strong').map(({ text }) => text.replace(/\s+/g, ' '));

it('every tab that the docs name is under that entry of the navigation', () => {
	const places = SCREENS.map(({ entry, title }) => `${entry} › ${title}`);
	const named = PAGES.flatMap(boldIn).filter((text) => /^(?!More).* › /.test(text));
	expect(named.filter((place) => !places.includes(place))).toEqual([]);
});

it("every label that the jobs' pages name is in the app", () => {
	const source = readdirSync('src/lib/ui', { recursive: true, encoding: 'utf8' })
		.filter((path) => /(?<!\.test)\.(svelte|ts)$/.test(path))
		.map((path) => read(join('src/lib/ui', path)))
		.join()
		.replace(/\s+/g, ' ');
	// The tutorial is followed in a browser.
	const jobs = 'gallery escape-room timecode-show new-device handover staff troubleshooting';
	const labels = jobs.split(' ').flatMap((page) => boldIn(`docs/${page}.md`));
	expect(labels.filter((text) => !/›|\.$/.test(text) && !source.includes(text))).toEqual([]);
});

it('Help finds a section by its words, links within itself, and shows HTML as text', () => {
	const sections = DOCS.flatMap((path) => sectionsOf(path, read(path)));
	expect(search(sections, 'PROMETHEUS')[0]).toMatchObject({
		page: 'docs/alerts.md',
		anchor: 'prometheus'
	});
	expect(render('[a](host.md#ftp) [b](../LICENSE) <b>', String)).toBe(
		'<p><a href="?page=host#ftp">a</a> b &#60;b&#62;</p>\n'
	);
});
