import type { Row } from '$lib/script/model';
import { nameKey } from '$lib/text/names';
import { InputError, quote } from '$lib/text/problem';
import { builtInEventOf, blockPartOf } from '../events/table';
import type { Flow } from './cells';
import type { Resolver } from './operands';
import type { Reporter } from './reporter';

const DEEPEST_IF = 1000;

type BlockPlace = Omit<Flow, 'label'>;

/** The labels and If blocks of one sequence. Indexes are the script's; positions count only rows that run. */
export class SequenceFlow {
	readonly #labels = new Map<string, { name: string; position: number; disabled: boolean }>();
	readonly #blockRows = new Map<number, BlockPlace>();
	readonly #resolver: Resolver;

	constructor(rows: readonly Row[], resolver: Resolver, reporterAt: (index: number) => Reporter) {
		this.#resolver = resolver;
		const open: { ifIndex: number; parts: BlockPlace[]; hasElse: boolean }[] = [];
		let position = 0;
		rows.forEach((row, index) => {
			if (row.label) this.#addLabel(row, position, () => reporterAt(index));
			if (row.disabled) return;

			const part = blockPartOf(row, builtInEventOf(row, resolver.symbols));
			const block = open.at(-1);
			const fail = (message: string) => reporterAt(index).error('event', message);
			const place = { otherwise: 0, testsAgain: false, blockEnd: 0 };
			if (part) this.#blockRows.set(index, place);
			if (part === 'if') {
				if (open.length === DEEPEST_IF)
					fail(`If blocks nest deeper than the limit of ${DEEPEST_IF}.`);
				open.push({ ifIndex: index, parts: [place], hasElse: false });
			} else if (part && !block) {
				fail(`${quote(row.event)} has no If before it. An If with a label opens no block.`);
			} else if (part && part !== 'endIf' && block?.hasElse) {
				fail(
					part === 'else'
						? `This block has its ${quote(row.event)} already.`
						: `${quote(row.event)} must come before the Else of its block.`
				);
			} else if (part && block) {
				const otherwise = part === 'else' ? position + 1 : position;
				Object.assign(block.parts.at(-1) ?? {}, { otherwise, testsAgain: part === 'elseIf' });
				block.parts.push(place);
				block.hasElse = part === 'else';
				if (part === 'endIf') for (const each of open.pop()?.parts ?? []) each.blockEnd = position;
			}
			position++;
		});
		for (const { ifIndex } of open) {
			const event = quote(rows[ifIndex]?.event ?? '');
			reporterAt(ifIndex).error(
				'event',
				`${event} has no End If. Add one, or give it a label to jump to.`
			);
		}
	}

	/** `used` tells, once the row is compiled, whether it is an If, Else or End If, or has named a label. */
	at(index: number, report: Reporter): Flow & { used: boolean } {
		const place = this.#blockRows.get(index);
		const flow = {
			used: place !== undefined,
			otherwise: place?.otherwise ?? 0,
			testsAgain: place?.testsAgain ?? false,
			blockEnd: place?.blockEnd ?? 0,
			label: (name: string) => {
				flow.used = true;
				return this.#find(name, report);
			}
		};
		return flow;
	}

	#addLabel({ label: name, disabled }: Row, position: number, reporter: () => Reporter): void {
		const holder = this.#labels.get(nameKey(name));
		if (!holder || holder.disabled) this.#labels.set(nameKey(name), { name, position, disabled });
		else if (!disabled)
			reporter().error('label', `The label ${quote(name)} is used twice in this sequence.`);
	}

	#find(name: string, report: Reporter): number {
		const label = this.#labels.get(nameKey(name));
		if (!label) {
			const hint = this.#resolver.suggest(name, this.#labelNames());
			throw new InputError(`There is no label ${quote(name)} in this sequence.${hint}`);
		}
		if (label.disabled)
			report.warn(
				'event',
				`The label ${quote(name)} is on a disabled row, so the jump lands on the row after it.`
			);
		return label.position;
	}

	*#labelNames(): Iterable<string> {
		for (const { name } of this.#labels.values()) yield name;
	}
}
