import type { Core } from './core';
import { watchTimerStep } from './timer-step';

/**
 * A timer can be a few milliseconds late, so each frame is scanned this far ahead. Its cues are then
 * held until the deadline, which hides the timer's error and the scan's own time alike.
 */
const LEAD = 5;
/** A longer stall is a machine that slept. */
const LONGEST_CATCH_UP = 2000;
/** Catching up gives way this often, so that even an overloaded show still hears Stop All. */
const LONGEST_BURST = 40;
const BETWEEN_WARNINGS = 1000;
const WHILE_HELD = 2;

/** Runs frames on time until the function that it returns is called. */
export function startTicking(core: Core): () => void {
	const { frames, log, platform } = core;
	const { clock } = platform;
	const startedAt = clock.now();
	let stopped = false;
	let warnedAt = -Infinity;
	let cancel = () => {};

	// Where timers are coarse, a frame is scanned that much earlier still.
	const timers = watchTimerStep(clock);

	const due = () => frames.deadline(core.engine.frame);
	const sleep = () => {
		if (!stopped) cancel = clock.after(Math.max(0, due() - LEAD - timers.step - clock.now()), tick);
	};

	function tick(): void {
		if (core.held) return void (cancel = clock.after(WHILE_HELD, tick));
		const woke = clock.now();
		const late = woke - Math.max(due(), startedAt);
		if (late > LONGEST_CATCH_UP) {
			frames.record(late);
			frames.steer(core.engine.frame, woke);
			log.system(
				'warning',
				`The controller stalled for ${(late / 1000).toFixed(1)} s. Sequences continue from where they were.`
			);
		} else if (late >= frames.period && woke - warnedAt >= BETWEEN_WARNINGS) {
			warnedAt = woke;
			const missed = Math.floor(late / frames.period);
			log.system(
				'warning',
				`Frame ${core.engine.frame} ran ${Math.round(late)} ms late, and ${missed} more followed it at once.`
			);
		}
		// A timer may also fire a little early.
		for (let lead = LEAD + 1 + timers.step; due() - clock.now() <= lead; lead = LEAD + 1) {
			if (stopped || core.held || clock.now() - woke >= LONGEST_BURST) break;
			runFrame(due());
		}
		sleep();
	}

	function runFrame(deadline: number): void {
		const wall = core.now() + (deadline - clock.now());
		core.step(Math.round(wall), (effects) => {
			// An answer to an input leaves as soon as it can; only what keeps time is worth a spin.
			if (effects.timed) clock.waitUntil(deadline, timers.step);
			if (deadline >= startedAt) frames.record(clock.now() - deadline);
		});
	}

	frames.steer(core.engine.frame, frames.overdueSince ?? startedAt + LEAD);
	frames.overdueSince = undefined;
	sleep();
	return () => {
		stopped = true;
		timers.stop();
		cancel();
	};
}
