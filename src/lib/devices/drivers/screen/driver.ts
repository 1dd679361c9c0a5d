import { mediaKey, mediaKind } from '$lib/media/files';
import { decodeUtf8 } from '$lib/text/bytes';
import { framesToMilliseconds } from '$lib/time/rate';
import { framesIn } from '$lib/time/read';
import type { DeviceType, DeviceVariable } from '../../contract';
import { defineActions } from '../../kit/actions';
import type { CodeDriver, DeviceSetup } from '../../kit/code-driver';
import { parseOutputs } from './cells';
import { SCREEN_EVENTS } from './commands';
import { ScreenDriver, type ScreenSetup } from './player';

const VARIABLES: DeviceVariable[] = [
	{
		name: 'State',
		type: 'string',
		initial: 'stopped',
		help: 'stopped, loaded, playing, paused or ended'
	},
	{ name: 'Clip', type: 'string', initial: '', help: "The clip's file" },
	{ name: 'Position', type: 'timecode', initial: 0, help: 'How far into the clip it is' },
	{ name: 'Length', type: 'timecode', initial: 0, help: "The clip's length" },
	{ name: 'Text', type: 'string', initial: '', help: 'The text in the middle, such as a hint' },
	{ name: 'Sounds', type: 'integer', initial: 0, help: 'How many sounds are playing' }
];

/** `Ended` is any clip's end, and `Ended harbour.mp4` is that file's. */
const matchMessage: DeviceType['matchMessage'] = (message) => {
	const match = /^(sound\s*)?ended(?:\s+"?(.+?)"?)?$/i.exec(message.trim());
	if (!match) return undefined;
	const [, sound, file] = match;
	if (file !== undefined && !mediaKind(file)) return undefined;
	return (received) => {
		const [name, ended = ''] = received.split('\t');
		return (
			name === (sound ? 'Sound Ended' : 'Ended') && (!file || mediaKey(file) === mediaKey(ended))
		);
	};
};

function readSetup(setup: DeviceSetup): ScreenSetup {
	const { device, rate } = setup;
	const text = (name: string) => decodeUtf8(String(setup.setting(name) ?? ''));
	const fit = text('Fit').toLowerCase();
	return {
		look: {
			fit: fit === 'fill' ? 'cover' : fit === 'stretch' ? 'fill' : 'contain',
			textSize: Number(setup.setting('TextSize') ?? 8),
			partners: text('Pair')
		},
		holdsLastFrame: text('AtEnd').toLowerCase() !== 'clear',
		outputs: parseOutputs(text('Outputs')),
		declaredLength(file) {
			const declared = device.media.find(({ id }) => mediaKey(id) === mediaKey(file));
			const frames = declared && framesIn(declared.length, rate);
			return frames ? framesToMilliseconds(frames, rate) / 1000 : undefined;
		},
		actions: defineActions(SCREEN_EVENTS, setup)
	};
}

/** A browser window that shows and sounds the show's own media. */
export const driver: CodeDriver = {
	resolve(given) {
		const setup = readSetup(given);
		return {
			commands: setup.actions.commands,
			variables: VARIABLES,
			messages: ['Ended', 'Sound Ended'],
			matchMessage,
			createDriver: (host) => new ScreenDriver(host, setup)
		};
	}
};
