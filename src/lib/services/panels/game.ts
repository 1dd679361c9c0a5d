import { ScreenDriver } from '$lib/devices/drivers/screen/player';
import { commandsNamed } from '$lib/engine/compile/device-row';
import type { Engine } from '$lib/engine/engine';
import { findSlot, setFromOutside } from '$lib/engine/values';
import type { Widget } from '$lib/panels/model';
import { encodeUtf8 } from '$lib/text/bytes';
import { InputError, quote } from '$lib/text/problem';
import { clockFace } from '$lib/time/clock-face';
import { framesPerDay } from '$lib/time/label';
import { millisecondsToFrames } from '$lib/time/rate';
import type { Reading } from './api';

// A game clock is a timecode variable that a Ramp takes down to zero, a frame each frame. So the
// script can start it and trigger on it, a screen can show it, and `resume` carries it through a crash.

function clockSlot(engine: Engine, name: string): number {
	const slot = findSlot(engine, name);
	if (engine.store.ownerOf(slot).type === 'timecode') return slot;
	throw new InputError(`${quote(name)} is not a timecode variable.`);
}

export function clockReading(engine: Engine, name: string): Reading | null {
	try {
		const slot = clockSlot(engine, name);
		const left = Number(engine.store.get(slot));
		const state = engine.ramps.shared.has(slot) ? 'running' : left > 0 ? 'paused' : 'out';
		return { kind: 'clock', text: clockFace(left, engine.program.time.rate), state };
	} catch {
		return null;
	}
}

export function operateClock(engine: Engine, { target, step }: Widget, wanted: string): void {
	const { rate } = engine.program.time;
	const slot = clockSlot(engine, target);
	const steps = new Map([
		['run', 0],
		['pause', 0],
		['more', 1],
		['less', -1]
	]).get(wanted);
	if (steps === undefined) throw new InputError('A game clock takes run, pause, more or less.');
	const runs = steps === 0 ? wanted === 'run' : engine.ramps.shared.has(slot);
	const moved =
		Number(engine.store.get(slot)) + Math.round(millisecondsToFrames(steps * step * 60_000, rate));
	const left = Math.max(0, Math.min(framesPerDay(rate) - 1, moved));
	setFromOutside(engine, slot, left);
	if (runs) engine.ramps.start(slot, 0, left);
}

function screenNamed({ program, devices }: Engine, name: string) {
	const device = program.symbols.findDevice(name);
	const driver = devices.ports[device?.index ?? -1]?.driver;
	return device?.type && driver instanceof ScreenDriver
		? { index: device.index, type: device.type, driver }
		: undefined;
}

export function hintReading(engine: Engine, name: string): Reading | null {
	const screen = screenNamed(engine, name);
	return screen ? { kind: 'hint', text: screen.driver.stage.text } : null;
}

/** '' takes the hint away, with no chime. */
export function sendHint(engine: Engine, { target, sound }: Widget, hint: string): void {
	const screen = screenNamed(engine, target);
	if (!screen) throw new InputError(`There is no screen named ${quote(target)}.`);
	const run = (event: string, text: string) => {
		// As a variable's value, so that nothing in it is read as an escape or a name.
		const cell = {
			text: quote(text),
			variable: { type: 'string' as const, value: encodeUtf8(text) }
		};
		const [command] = commandsNamed(screen.type, event);
		if (command) engine.devices.run(screen.index, command, [cell], () => {});
	};
	run('Show Text', hint.trim());
	if (hint.trim() && sound) run('Announce', sound);
}
