import * as v from 'valibot';
import type { Engine } from '$lib/engine/engine';
import { findSlot, setFromOutside } from '$lib/engine/values';
import { widgetsOf, type Widget } from '$lib/panels/model';
import { readingKey } from '$lib/panels/widgets';
import type { Core } from '$lib/runtime/core';
import type { Service } from '$lib/runtime/service';
import { NAME, NOTHING } from '$lib/runtime/calls/schemas';
import { findSequence } from '$lib/runtime/calls/show';
import { sequenceStatus, valueStatus } from '$lib/runtime/status';
import { TRIGGER_ACTIONS } from '$lib/script/model';
import { nameKey } from '$lib/text/names';
import { InputError, quote } from '$lib/text/problem';
import { scaleOf, type Value } from '$lib/values/types';
import { checkNumber, valueFor } from './actions';
import type { CardPanels } from './card-panels';

const role = 'operator';

function attempt<Result>(run: () => Result): Result[] {
	try {
		return [run()];
	} catch {
		return [];
	}
}

/** A hold is left out: with no kiosk to lose, nothing would ever release it. */
function allows(engine: Engine, widget: Widget, slot: number, value: Value): boolean {
	if (widget.kind === 'slider' || widget.kind === 'number') {
		const number = Number(value) / scaleOf(engine.store.ownerOf(slot).type);
		return typeof value === 'number' && attempt(() => checkNumber(widget, number)).length > 0;
	}
	if (widget.kind === 'puzzle') return typeof value === 'boolean';
	if (widget.kind !== 'button') return false;
	if (widget.action === 'toggle') return typeof value === 'boolean';
	return (
		widget.action === 'set' && attempt(() => valueFor(engine, slot, widget.value)).includes(value)
	);
}

/** What the published panels offer, by name, for web pages and the JSON API. */
export function offeredCalls(core: Core, cardPanels: CardPanels): Service['calls'] {
	const controlsOf = (name: string) =>
		cardPanels.published
			.filter(({ pin }) => pin === '')
			.flatMap(widgetsOf)
			.filter(({ target }) => nameKey(target) === nameKey(name));
	const refusal = (what: string) => new InputError(`No published panel lets an operator ${what}.`);

	function read() {
		const { engine } = core;
		const shown = cardPanels.published
			.flatMap(widgetsOf)
			.filter((widget) => readingKey(widget).startsWith('name:'));
		const names = [...new Set(shown.map(({ target }) => nameKey(target)))];
		const slots = names
			.filter((name) => !engine.sequences.find(name))
			.flatMap((name) => attempt(() => findSlot(engine, name)));
		return {
			values: [...new Set(slots)].map((slot) => valueStatus(engine, slot)),
			sequences: names
				.flatMap((name) => engine.sequences.find(name) ?? [])
				.map((run) => sequenceStatus(engine, run))
		};
	}

	return {
		'offered.read': { role, input: NOTHING, run: read },
		'offered.control': {
			role,
			input: v.object({ sequence: NAME, action: v.picklist(TRIGGER_ACTIONS) }),
			run({ sequence, action }, caller) {
				const offered = controlsOf(sequence).some(
					(widget) => widget.kind === 'button' && widget.action === action
				);
				if (!offered) throw refusal(`${action} ${quote(sequence)}`);
				return core.inFrame(caller.name, (engine) =>
					engine.sequences.control(findSequence(engine, sequence), action)
				);
			}
		},
		'offered.set': {
			role,
			input: v.object({ name: NAME, value: NAME }),
			run({ name, value: text }, caller) {
				const controls = controlsOf(name);
				if (controls.length === 0) throw refusal(`set ${quote(name)}`);
				return core.inFrame(caller.name, (engine) => {
					const slot = findSlot(engine, name);
					const value = valueFor(engine, slot, text);
					if (!controls.some((widget) => allows(engine, widget, slot, value))) {
						throw refusal(`set ${quote(name)} to ${quote(text)}`);
					}
					setFromOutside(engine, slot, value);
				});
			}
		}
	};
}
