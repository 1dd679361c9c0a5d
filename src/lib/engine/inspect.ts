import { framesToMilliseconds } from '$lib/time/rate';
import { formatValue } from '$lib/values/format';
import { Resolver } from './compile/operands';
import type { Engine } from './engine';
import { compileExpression } from './expression/compile';
import { newLocals } from './locals';
import type { Run } from './run';

// What the editor asks of a running show, between frames. None of it changes anything.

/** What a sequence is held by; nothing if it is not. */
export function waitingFor(root: Run, engine: Engine): string | undefined {
	if (!root.held) return undefined;
	let run = root;
	while (run.held?.callee) run = run.held.callee;
	const place = run === root ? '' : `In ${run.rowName}`;
	const { held, waitLeft = Infinity } = run;
	if (!held?.wait) return place;
	const seconds = Math.ceil(framesToMilliseconds(waitLeft, engine.program.time.rate) / 1000);
	const limit = waitLeft < Infinity ? `, for ${seconds} s more` : '';
	return `${place ? `${place}: waiting` : 'Waiting'} until ${held.wait.text}${limit}`;
}

/** An expression's value now, as a sequence or one of its copies sees it. Throws an `InputError`. */
export function presentValue(engine: Engine, text: string, sequence: string): string {
	const { program, sequences, effects } = engine;
	const own = sequences.find(sequence);
	const index = own?.sequence.index ?? -1;
	const resolver = new Resolver(program.symbols).within(index);
	const { type, read } = resolver.symbols.find(text)
		? resolver.plain(text)
		: compileExpression(text, text.startsWith('=') ? 1 : 0, resolver);
	const running = [own, ...sequences.copies].find(
		(run) => run?.sequence.index === index && run.state !== 'stopped'
	);
	const locals = running?.locals ?? newLocals(program.symbols.scopes.get(index));
	const logged = effects.notes.length;
	try {
		return formatValue(
			sequences.asIfIn({ locals }, () => read(engine)),
			type,
			program.time
		);
	} finally {
		// A result that is out of range would warn at every look.
		effects.notes.length = logged;
	}
}
