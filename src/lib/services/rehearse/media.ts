import type { Argument, DeviceCommand } from '$lib/devices/contract';
import type { CompiledDevice } from '$lib/engine/program';
import { formatLabel } from '$lib/time/label';
import { framesIn } from '$lib/time/read';
import type { Rate } from '$lib/time/rate';
import { emptyRestoration, framesArgument, type Cue, type Restorer } from './restorer';

// A product file marks only which value names a clip. Players agree well on the other words.
const PLAY = /^(play|loop|resume)\b/i;
const PAUSE = /^(pause|still)$/i;
const STOP = /^stop$/i;
const SEEK = /\b(seek|search|locate|go ?to|position)\b/i;

interface Clip {
	load: Cue;
	id: string;
	/** The command that set it moving; absent while it is held. */
	play: Cue | undefined;
	/** Where it was, and when. */
	position: number;
	since: number;
}

const clipCell = ({ parameters }: DeviceCommand) =>
	parameters.findIndex(({ role }) => role === 'media');
const isSeek = (command: DeviceCommand) =>
	SEEK.test(command.name) &&
	clipCell(command) < 0 &&
	command.check([framesArgument(1)]).length === 0 &&
	command.parameters[0]?.types?.includes('timecode') === true;

/** The clip that a player would be in, and how far through. Nothing for a device that plays none. */
export function mediaRestorer({ type, source }: CompiledDevice, rate: Rate): Restorer | undefined {
	if (!type?.commands.some((command) => clipCell(command) >= 0)) return undefined;
	const seek = type.commands.find(isSeek);
	const pause = type.commands.find(
		(command) => PAUSE.test(command.name) && command.check([]).length === 0
	);
	let clip: Clip | undefined;
	let frozen = false;

	function runTo(frame: number): void {
		if (clip?.play) clip.position += frame - clip.since;
		if (clip) clip.since = frame;
	}

	return {
		take(cue, frame) {
			const { command, args } = cue;
			const named = args[clipCell(command)];
			const play = PLAY.test(command.name) ? cue : undefined;
			const halts = PAUSE.test(command.name) || STOP.test(command.name);
			if (frozen || !(named?.text || play || halts || isSeek(command))) return false;
			runTo(frame);
			if (named?.text) clip = { load: cue, id: idOf(named), play, position: 0, since: frame };
			else if (STOP.test(command.name)) clip = undefined;
			else if (clip && isSeek(command)) clip.position = framesOf(args[0], rate) ?? 0;
			else if (clip) clip.play = play;
			return true;
		},
		freeze(frame) {
			runTo(frame);
			frozen = true;
		},
		restoration() {
			const result = emptyRestoration();
			if (!clip) return result;
			const { id, load, play } = clip;
			const item = source.media.find((media) => media.id === id);
			const length = framesOf(item && { text: item.length }, rate) || Infinity;
			const position = /loop/i.test(play?.command.name ?? '')
				? clip.position % length
				: clip.position;
			const title = item?.title || `Clip ${id}`;
			const where = `${title} at ${formatLabel(position, rate)}`;
			if (position >= length) return result;
			if (!seek && position > 0) {
				return { ...result, leftAlone: [`${where}: it has no command that seeks to a timecode`] };
			}

			const cued =
				seek && position > 0 ? [load, { command: seek, args: [framesArgument(position)] }] : [load];
			const startsItself = PLAY.test(load.command.name);
			if (!startsItself) result.now = cued;
			else if (pause) result.now = [...cued, { command: pause, args: [] }];
			if (play) result.onPlay = startsItself ? cued : [play];
			return { ...result, changes: [where] };
		}
	};
}

function idOf({ text, variable }: Argument): string {
	return variable ? String(variable.value) : text.replace(/^"(.*)"$/, '$1');
}

function framesOf(cell: Argument | undefined, rate: Rate): number | undefined {
	if (cell?.variable) return Number(cell.variable.value);
	return cell && !/^\d+$/.test(cell.text) ? framesIn(cell.text, rate) : undefined;
}
