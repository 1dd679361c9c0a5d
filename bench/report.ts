import { execFileSync } from 'node:child_process';
import { cpus, totalmem, type as system } from 'node:os';
import { findChromium } from '../tests/support/chromium.js';
import type { Result, Section, Table } from './section';

export function preamble(): string {
	const browser = /\d+/.exec(
		execFileSync(findChromium(), ['--version'], { encoding: 'utf8', stdio: 'pipe' })
	)?.[0];
	const machine = `${cpus().length} shared cores (${cpus()[0]?.model.trim()}), ${Math.round(totalmem() / 2 ** 30)} GiB, ${system()}`;
	return [
		'# Performance',
		'',
		'`npm run bench` measures everything here, and `npm run bench -- --write` rewrites this page. Name sections',
		'(the files in `bench/sections`) to run only those, and add `--quick` for fewer samples.',
		'Serial ports are pseudo-terminals, which have no baud rate,',
		'and networks are loopback: no physical hardware was used. Figures are from one run, so the tails are noisy.',
		'',
		`Measured on ${machine}, with Node ${process.versions.node} and Chromium ${browser}.`,
		''
	].join('\n');
}

function table({ columns, rows }: Table): string {
	return [columns, columns.map(() => '---'), ...rows]
		.map((cells) => `| ${cells.join(' | ')} |`)
		.join('\n');
}

export function describe(section: Section, { tables, targets }: Result): string {
	const reached = targets
		.map(({ target, met }) => `- ${met ? 'Met' : '**Missed**'}: ${target}`)
		.join('\n');
	return `${[`## ${section.title}`, section.method, ...tables.map(table), reached].filter(Boolean).join('\n\n')}\n`;
}
