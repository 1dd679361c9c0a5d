import * as v from 'valibot';
import { compileEvent } from '$lib/engine/compile/row';
import { Resolver } from '$lib/engine/compile/operands';
import type { NamedSequence } from '$lib/engine/compile/symbols';
import type { Engine } from '$lib/engine/engine';
import { TRIGGER_ACTIONS } from '$lib/script/model';
import { MOST_DATA_CELLS } from '$lib/script/read';
import { InputError, quote } from '$lib/text/problem';
import type { Core } from '../core';
import { whenChanged, type Service } from '../service';
import { sequenceReader, statusOf } from '../status';
import { NAME, NOTHING, PATCH } from './schemas';

const role = 'administrator';
/** The first batch that a new watcher of the log gets. */
const RECENT_ENTRIES = 1000;

/** The index of an enabled sequence, or an `InputError`. */
export function findSequence(engine: Engine, name: string): number {
	const sequence = new Resolver(engine.program.symbols).named(name, ['sequence']) as NamedSequence;
	if (sequence.disabled) throw new InputError(`The sequence ${quote(sequence.name)} is disabled.`);
	return sequence.index;
}

/** The script, its sequences, and the show as a whole. */
export function showService(core: Core): Service {
	return {
		calls: {
			'script.apply': {
				role,
				input: v.object({ base: v.nullable(v.union([v.number(), v.string()])), patch: PATCH }),
				run: (input, caller) => core.scripts.apply(input, caller.name)
			},
			'script.read': { role, input: NOTHING, run: () => core.scripts.text() },
			'show.setMode': {
				role,
				input: v.object({ mode: v.picklist(['simulated', 'live']) }),
				run: ({ mode }, caller) => void (mode !== core.mode && core.restart(caller.name, mode))
			},
			'show.stopAll': {
				role,
				input: NOTHING,
				run: (_, caller) =>
					core.inFrame(caller.name, (engine) => {
						engine.note('warning', 'system', '', 'Stop All.');
						engine.stopAll();
					})
			},
			'show.halt': { role, input: NOTHING, run: (_, caller) => core.halt(caller.name) },
			'show.restart': { role, input: NOTHING, run: (_, caller) => core.restart(caller.name) },
			'sequence.control': {
				role,
				input: v.object({ sequence: NAME, action: v.picklist(TRIGGER_ACTIONS) }),
				run: ({ sequence, action }, caller) =>
					core.inFrame(caller.name, (engine) =>
						engine.sequences.control(findSequence(engine, sequence), action)
					)
			},
			'sequence.jump': {
				role,
				input: v.object({
					sequence: NAME,
					frame: v.pipe(v.number(), v.safeInteger(), v.minValue(0))
				}),
				run: ({ sequence, frame }, caller) =>
					core.inFrame(caller.name, (engine) =>
						engine.sequences.jump(findSequence(engine, sequence), frame)
					)
			},
			'row.execute': {
				role,
				input: v.object({
					device: NAME,
					event: NAME,
					data: v.pipe(v.array(v.string()), v.maxLength(MOST_DATA_CELLS))
				}),
				run: (row, caller) =>
					core.inFrame(caller.name, (engine) =>
						compileEvent(row, engine.program.symbols)(engine, undefined)
					)
			}
		},
		topics: {
			status: { role: 'operator', open: () => whenChanged(() => statusOf(core)) },
			sequences: { role, open: () => sequenceReader(core) },
			display: { role, open: () => whenChanged(() => [...core.engine.display.rows]) },
			log: {
				role,
				open() {
					let seen = core.log.lastId - RECENT_ENTRIES;
					let first = true;
					return () => {
						if (seen === core.log.lastId && !first) return undefined;
						const entries = core.log.since(Math.max(0, seen));
						[seen, first] = [core.log.lastId, false];
						return entries;
					};
				}
			}
		}
	};
}
