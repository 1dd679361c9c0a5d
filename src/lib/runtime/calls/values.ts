import * as v from 'valibot';
import type { Engine } from '$lib/engine/engine';
import { presentValue } from '$lib/engine/inspect';
import { findSlot, parseFor, setFromOutside, showValue } from '$lib/engine/values';
import { problemFrom } from '$lib/text/problem';
import type { Core } from '../core';
import type { Service } from '../service';
import { valueReader } from '../status';
import { NAME, NOTHING } from './schemas';

const role = 'administrator';

function force(engine: Engine, name: string, text: string | null): void {
	const slot = findSlot(engine, name);
	if (text === null) engine.store.release(slot);
	else engine.store.force(slot, parseFor(engine, slot, text));
	engine.note(
		'warning',
		'system',
		name,
		text === null ? `${name} is released.` : `${name} is forced to ${showValue(engine, slot)}.`
	);
}

/** Variables and points: reading, setting and forcing. */
export function valuesService(core: Core): Service {
	return {
		calls: {
			'value.set': {
				role,
				input: v.object({ name: NAME, value: v.string() }),
				run: ({ name, value }, caller) =>
					core.inFrame(caller.name, (engine) => {
						const slot = findSlot(engine, name);
						setFromOutside(engine, slot, parseFor(engine, slot, value));
					})
			},
			'value.force': {
				role,
				input: v.object({ name: NAME, value: v.nullable(v.string()) }),
				run: ({ name, value }, caller) =>
					core.inFrame(caller.name, (engine) => force(engine, name, value))
			},
			'expression.read': {
				role,
				input: v.object({ text: v.string(), sequence: NAME }),
				run({ text, sequence }) {
					try {
						return { value: presentValue(core.engine, text, sequence), fault: '' };
					} catch (error) {
						return { value: '', fault: problemFrom(error).message };
					}
				}
			},
			'value.releaseAll': {
				role,
				input: NOTHING,
				run: (_, caller) =>
					core.inFrame(caller.name, (engine) => {
						for (const slot of [...engine.store.forced.keys()]) engine.store.release(slot);
						engine.note('info', 'system', '', 'All forces are released.');
					})
			}
		},
		topics: { values: { role, open: () => valueReader(core) } }
	};
}
