import type { Widget } from '$lib/panels/model';
import type { Controller } from '$lib/runtime/controller';
import type { Gesture, Reading } from '$lib/services/panels/api';

/** Resolves to whether the controller took it. */
export type Send = (phase: Gesture['phase'], value?: number, text?: string) => Promise<boolean>;

export interface WidgetProps {
	widget: Widget;
	/** `undefined` while it is not known; `null` if the show has no such thing. */
	reading: Reading | null | undefined;
	enabled: boolean;
	send: Send;
	controller: Controller;
	/** The controller's clock, in milliseconds. */
	now: number;
	/** Its picture as a URL, once that has loaded. */
	image: string;
}

/** Stands in for a reading, so that an old one is never shown as the present. */
export function unknown(reading: WidgetProps['reading']): string {
	return reading === null ? 'Unavailable' : '—';
}

/** `4:05`, or `1:04:05` */
export function clockText(seconds: number): string {
	const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
	const two = (count: number) => String(count).padStart(2, '0');
	return `${hours > 0 ? `${hours}:${two(minutes)}` : minutes}:${two(Math.floor(seconds % 60))}`;
}

export const STATE_WORDS = {
	stopped: 'Stopped',
	running: 'Running',
	paused: 'Paused',
	armed: 'Armed'
};

export function valueText({ unit }: Widget, reading: WidgetProps['reading']): string {
	if (reading?.kind !== 'value') return unknown(reading);
	return `${reading.text} ${unit}${reading.forced ? ' (forced)' : ''}`.trim();
}
