import type { Engine } from '$lib/engine/engine';
import { findSlot, parseFor, setFromOutside } from '$lib/engine/values';
import type { Widget } from '$lib/panels/model';
import { captionOf } from '$lib/panels/widgets';
import { findSequence } from '$lib/runtime/calls/show';
import { InputError, quote } from '$lib/text/problem';
import { isNumber, isText, scaleOf } from '$lib/values/types';
import { encodeUtf8 } from '$lib/text/bytes';
import { looksLikeLiteral } from '$lib/text/literal';
import { operateClock, sendHint } from './game';

// What a control does. Each runs in step 1 of a scan, and throws an `InputError` to refuse.

export function operate(
	engine: Engine,
	widget: Widget,
	value: number | undefined,
	text = ''
): void {
	const { kind, action, target } = widget;
	if (kind === 'clock') return operateClock(engine, widget, text);
	if (kind === 'hints') return sendHint(engine, widget, text);
	if (kind === 'puzzle') return setSwitch(engine, target, Boolean(value));
	if (kind === 'slider' || kind === 'number') return setNumber(engine, widget, value ?? NaN);
	if (kind !== 'button' || action === 'page') {
		throw new InputError(`${quote(captionOf(widget))} is not a control.`);
	}
	if (action === 'hold') hold(engine, target, true);
	else if (action === 'toggle') setSwitch(engine, target, Boolean(value));
	else if (action === 'stopAll') {
		engine.note('warning', 'system', '', 'Stop All.');
		engine.stopAll();
	} else if (action === 'set') {
		const slot = findSlot(engine, target);
		setFromOutside(engine, slot, valueFor(engine, slot, widget.value));
	} else engine.sequences.control(findSequence(engine, target), action);
}

/** As `parseFor`, but text needs no quotes. */
export function valueFor(engine: Engine, slot: number, text: string) {
	const plain = isText(engine.store.ownerOf(slot).type) && !looksLikeLiteral(text);
	return plain ? encodeUtf8(text) : parseFor(engine, slot, text);
}

/** A held sequence runs until it is let go. */
export function hold(engine: Engine, target: string, held: boolean): void {
	if (!engine.sequences.find(target)) setSwitch(engine, target, held);
	else engine.sequences.control(findSequence(engine, target), held ? 'start' : 'reset');
}

function setSwitch(engine: Engine, target: string, on: boolean): void {
	const slot = findSlot(engine, target);
	if (engine.store.ownerOf(slot).type !== 'boolean') {
		throw new InputError(`${quote(target)} cannot be turned on and off.`);
	}
	setFromOutside(engine, slot, on);
}

export function checkNumber(widget: Widget, value: number): void {
	const { min, max, step } = widget;
	const name = quote(captionOf(widget));
	if (!(value >= min && value <= max))
		throw new InputError(`${name} takes a number from ${min} to ${max}.`);
	const steps = (value - min) / step;
	if (Math.abs(steps - Math.round(steps)) > 1e-6)
		throw new InputError(`${name} goes in steps of ${step} from ${min}.`);
}

function setNumber(engine: Engine, widget: Widget, value: number): void {
	checkNumber(widget, value);
	const slot = findSlot(engine, widget.target);
	const { type } = engine.store.ownerOf(slot);
	if (!isNumber(type)) throw new InputError(`${quote(widget.target)} is not a number.`);
	setFromOutside(engine, slot, Math.round(value * scaleOf(type)));
}
