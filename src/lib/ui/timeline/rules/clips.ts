import type { DeviceCommand } from '$lib/devices/contract';
import { secondsToFrames } from '$lib/devices/kit/duration';
import type { Media, Row } from '$lib/script/model';
import { nameKey, wordKey } from '$lib/text/names';
import { formatLabel } from '$lib/time/label';
import { framesToMilliseconds, type Rate } from '$lib/time/rate';
import type { Parameter } from '$lib/values/parameter';
import { eventOf, holds } from './flow';
import type { Packable } from './pack';
import { framesIn } from '$lib/time/read';
import type { RowTiming } from './timing';

/** What the timeline knows of one of the script's devices. */
export interface DeviceFacts {
	name: string;
	commands: readonly DeviceCommand[];
	media: readonly Media[];
}

/** A Data cell that holds a constant length, which a drag can change. */
export interface LengthCell {
	index: number;
	/** It counts seconds, where most take a time label. */
	seconds: boolean;
}

interface Look {
	title: string;
	detail: string;
	kind: 'instant' | 'branch' | 'span' | 'media' | 'blink';
	length: number;
	lengthCell?: LengthCell;
}

/** A row, as the timeline draws it. */
export interface Clip extends Look, Packable {
	index: number;
	row: Row;
	/** Its own time is earlier than the row above lets it run. */
	held: boolean;
}

const CHARACTER_WIDTH = 7;
const LABEL_PADDING = 24;
const WIDEST_LABEL = 230;
const ENDS_A_BLINK = ['On', 'Off', 'Toggle', 'Pulse', 'Blink'];

/** Makes clips for one rate and set of devices. An edit leaves most rows alone, so it remembers them. */
export function clipMaker(devices: readonly DeviceFacts[], rate: Rate) {
	const byName = new Map(devices.map((device) => [nameKey(device.name), device]));
	const deviceOf = (row: Row) =>
		byName.get(nameKey(isMessageOut(row) ? (row.data[0] ?? '') : row.device));
	const looks = new WeakMap<Row, Look>();

	return (rows: readonly Row[], timing: readonly RowTiming[]): Clip[] => {
		const blinking = new Map<string, Clip>();
		return rows.map((row, index) => {
			const look = looks.get(row) ?? lookOf(row, deviceOf(row), rate);
			looks.set(row, look);
			const { written = 0, earliest = 0, latest: start = 0 } = timing[index] ?? {};
			const text = (look.title.length + look.detail.length) * CHARACTER_WIDTH;
			const held = written > 0 && written < earliest;
			const labelWidth = Math.min(WIDEST_LABEL, LABEL_PADDING + text + (held ? 16 : 0));
			const clip = { ...look, index, row, start, labelWidth, held };

			// A Blink lasts until the next row that sets its output.
			if (!row.disabled && ENDS_A_BLINK.includes(look.title) && eventOf(row)) {
				const output = nameKey(row.data[0] ?? '');
				const blink = blinking.get(output);
				if (blink) blink.length = Math.max(0, start - blink.start);
				if (look.kind === 'blink') blinking.set(output, clip);
				else blinking.delete(output);
			}
			return clip;
		});
	};
}

function isMessageOut(row: Row): boolean {
	return eventOf(row)?.name === 'Message Out';
}

function lookOf(row: Row, device: DeviceFacts | undefined, rate: Rate): Look {
	const event = eventOf(row);
	const parameters = event?.parameters ?? commandOf(row, device)?.parameters ?? [];
	const cellWith = (role: Parameter['role']) => parameters.findIndex((p) => p.role === role);
	const describe = (except = -1) => row.data.filter((_, index) => index !== except).join(' ');
	const look: Look = {
		title: event?.name ?? row.event,
		detail: describe() || row.label || (device?.name ?? '') || (row.event ? '' : row.comment),
		kind: event?.flow ? 'branch' : 'instant',
		length: 0
	};
	if (event?.name === 'Display') return { ...look, title: '', detail: displayed(row.data[0]) };
	// The clock stands still meanwhile, so a time-out takes up no room.
	if (holds(row)) return { ...look, kind: 'branch' };
	if (event?.name === 'Blink') return { ...look, kind: 'blink', detail: row.data[0] ?? '' };

	// Bare bytes do not say what they play, so the row's comment may.
	const media = isMessageOut(row)
		? device?.media.find(({ title }) => title !== '' && nameKey(title) === nameKey(row.comment))
		: findMedia(device, row.data[cellWith('media')]);
	if (media) {
		const length = framesIn(media.length, rate) ?? 0;
		const title = (event && device?.name) ?? look.title;
		return { ...look, kind: 'media', title, detail: media.title || media.id, length };
	}

	const index = cellWith('length');
	const lengthCell = { index, seconds: parameters[index]?.types?.includes('timecode') === false };
	const length = readLength(row.data[index] ?? '', lengthCell, rate);
	if (length === undefined) return look;
	return { ...look, kind: 'span', detail: describe(index), length, lengthCell };
}

function commandOf(row: Row, device: DeviceFacts | undefined): DeviceCommand | undefined {
	const named = device?.commands.filter(({ name }) => wordKey(name) === wordKey(row.event)) ?? [];
	const args = row.data.map((text) => ({ text }));
	return named.find((command) => command.check(args).length === 0) ?? named[0];
}

function findMedia(device: DeviceFacts | undefined, cell: string | undefined): Media | undefined {
	const key = (text: string) => nameKey(text.replace(/^"(.*)"$/, '$1')).replace(/^0+(?=\d)/, '');
	return cell ? device?.media.find(({ id }) => key(id) === key(cell)) : undefined;
}

/** A display string without its quotes and its places. */
function displayed(cell = ''): string {
	const words = cell.replace(/^"|"$|\{(?:clear|[\d, ]+)\}|\\n/gi, ' ').trim();
	return words.replace(/\s+/g, ' ') || 'Display';
}

/** Nothing when the cell names a variable, whose value is not known until the row runs. */
function readLength(text: string, { seconds }: LengthCell, rate: Rate): number | undefined {
	if (seconds && /^\d{1,7}(\.\d+)?$/.test(text)) return secondsToFrames(Number(text), rate);
	return framesIn(text, rate);
}

export function writeLength(frames: number, { seconds }: LengthCell, rate: Rate): string {
	if (!seconds) return formatLabel(frames, rate);
	return String(Math.floor(framesToMilliseconds(frames, rate)) / 1000);
}

/** Cuts a name to about this many pixels. Having the browser clip hundreds of them slows scrolling. */
export function fitName({ title, detail }: Look, width: number): Pick<Look, 'title' | 'detail'> {
	const room = Math.floor((width - LABEL_PADDING) / CHARACTER_WIDTH + 0.01);
	if (title.length + detail.length <= room) return { title, detail };
	if (title.length > room) return { title: room > 0 ? `${title.slice(0, room)}…` : '', detail: '' };
	return { title, detail: `${detail.slice(0, room - title.length)}…` };
}

/** `Pulse outDoors` */
export function clipName({ title, detail }: Pick<Look, 'title' | 'detail'>): string {
	return `${title} ${detail}`.trim() || 'Empty row';
}
