import * as v from 'valibot';
import type { Engine } from '$lib/engine/engine';
import type { Program } from '$lib/engine/program';
import type { Core } from '$lib/runtime/core';
import type { CreateService } from '$lib/runtime/service';
import { InputError, quote } from '$lib/text/problem';
import { framesPerDay } from '$lib/time/label';
import type { RehearsalOffer, RehearsalPoint } from './api';
import { dryRun, type Stage } from './dry-run';

const CAUSE = 'rehearsal';
/** A dry run works for this many milliseconds, then lets the show's frames in. */
const SLICE = 2;

const POINT = v.object({
	sequence: v.string(),
	frame: v.pipe(v.number(), v.integer(), v.minValue(0))
});

interface Plan {
	program: Program;
	sequence: number;
	frame: number;
	stage: Stage;
}

export const rehearseService: CreateService = (core) => {
	/** By sequence: applied, and waiting for it to play. */
	const waiting = new Map<number, Plan>();

	function playIfMoving(engine: Engine, { stage, frame, program, sequence }: Plan): void {
		const run = program.symbols === engine.program.symbols && engine.sequences.runs[sequence];
		const near = run && Math.abs(run.clockAt(engine.frame) - frame) <= program.time.rate.nominal;
		if (!near || run.state === 'stopped') waiting.delete(sequence);
		else if (run.state === 'running' || (run.state === 'armed' && engine.timecode.running)) {
			waiting.delete(sequence);
			engine.arrive(CAUSE, () => setMoving(engine, stage));
		}
	}

	return {
		calls: {
			'rehearse.offer': {
				role: 'administrator',
				input: POINT,
				run: async (point) => describe(await plan(core, point), core.engine)
			},
			'rehearse.apply': {
				role: 'administrator',
				input: POINT,
				async run(point) {
					const planned = await plan(core, point);
					await core.inFrame(CAUSE, (engine) => {
						if (engine.program.symbols !== planned.program.symbols) {
							throw new InputError('The script changed meanwhile. Try again.');
						}
						setStill(engine, planned.stage);
						waiting.set(planned.sequence, planned);
					});
				}
			}
		},
		beforeScan() {
			for (const planned of waiting.values()) playIfMoving(core.engine, planned);
		},
		loaded(restarted) {
			if (restarted) waiting.clear();
		}
	};
};

async function plan(core: Core, { sequence: name, frame }: RehearsalPoint): Promise<Plan> {
	const { engine, platform } = core;
	const { program } = engine;
	const sequence = engine.sequences.find(name)?.sequence;
	if (!sequence) throw new InputError(`There is no sequence ${quote(name)}.`);
	if (frame >= framesPerDay(program.time.rate)) throw new InputError('That time is past 24 hours.');

	const steps = dryRun(engine, sequence, frame);
	for (let until = platform.clock.now() + SLICE; ;) {
		const { done, value: stage } = steps.next();
		if (done) return { program, sequence: sequence.index, frame, stage };
		if (platform.clock.now() < until) continue;
		await new Promise<void>((resolve) => platform.clock.after(0, resolve));
		until = platform.clock.now() + SLICE;
	}
}

function describe({ stage, program }: Plan, engine: Engine): RehearsalOffer {
	const ofDevices = (list: 'changes' | 'leftAlone') =>
		program.symbols.devices.flatMap(({ name, index }) =>
			(stage.devices[index] ?? []).flatMap((part) =>
				part[list].map((text) => ({ subject: name, text }))
			)
		);
	const outputs = stage.outputs
		.filter(
			({ output: { slot }, on, blink }) =>
				blink > 0 || engine.outputs.timers.has(slot) || on !== engine.store.get(slot)
		)
		.map(({ output, on, blink }) => ({
			subject: output.name,
			text: blink > 0 ? 'blinking' : on ? 'on' : 'off'
		}));
	return { changes: [...outputs, ...ofDevices('changes')], leftAlone: ofDevices('leftAlone') };
}

function setStill(engine: Engine, stage: Stage): void {
	for (const { output, on } of stage.outputs) engine.assign(output.slot, on);
	// A trigger on one of those outputs could start a one-shot effect.
	engine.triggers.notice(undefined);
	send(engine, stage, 'now');
}

function setMoving(engine: Engine, stage: Stage): void {
	for (const { output, blink } of stage.outputs) {
		if (blink > 0) engine.outputs.time(output.slot, blink, true);
	}
	send(engine, stage, 'onPlay');
}

function send(engine: Engine, stage: Stage, when: 'now' | 'onPlay'): void {
	stage.devices.forEach((parts, device) => {
		for (const { command, args } of parts.flatMap((part) => part[when])) {
			engine.perform(() => engine.devices.run(device, command, args, () => {}), undefined);
		}
	});
}
