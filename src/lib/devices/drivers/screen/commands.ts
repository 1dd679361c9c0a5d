import { atOnce, type Action } from '../../kit/actions';
import {
	clipOf,
	ENTRANCE,
	FADE,
	FILE,
	fileOf,
	LEVEL,
	levelOf,
	optional,
	OUTPUTS,
	outputsOf,
	PLACE,
	placeOf,
	secondsOf,
	textOf,
	TIME
} from './cells';
import type { ScreenDriver } from './player';
import { TEXT_PLACES, type Still } from './scene';

type Event = Action<ScreenDriver>;
const act = atOnce<ScreenDriver>;

/** Not the event's own clip, so the timeline draws none and nothing is loaded for it. */
const PLAYING = { ...FILE, role: undefined, help: 'The file of a clip or sound that is playing' };
const UNDER_A_VOICE = 0.25;

const play = (name: string, loop: boolean, help: string): Event => ({
	name,
	help,
	parameters: [optional(FILE), ENTRANCE],
	prepare(cells) {
		const [file, fade] = [cells.has(0) ? clipOf(cells) : undefined, secondsOf(cells, 1)];
		return act((screen) => (file ? screen.play(file, { loop, fade }) : screen.go(loop, fade)));
	}
});

const CLIPS: Event[] = [
	play('Play', false, 'Plays a video or a sound. With no file: what was loaded, or paused.'),
	play('Loop', true, 'As Play, over and over with no gap.'),
	{
		name: 'Load',
		help: 'Makes a clip ready for the next Play. What is showing stays.',
		parameters: [FILE],
		prepare(cells) {
			const file = clipOf(cells);
			return act((screen) => screen.load(file));
		}
	},
	{
		name: 'Pause',
		help: 'Holds one clip or sound, or all of them, until Play.',
		parameters: [optional(PLAYING)],
		prepare(cells) {
			const file = cells.has(0) ? clipOf(cells) : undefined;
			return act(({ stage }) => stage.named(file).forEach((clip) => stage.pause(clip)));
		}
	},
	{
		name: 'Seek',
		help: 'Moves the loaded clip, or else the one that is showing, to a time.',
		parameters: [TIME],
		prepare(cells) {
			const position = secondsOf(cells, 0);
			return act((screen) => screen.seek(position));
		}
	},
	{
		name: 'Stop',
		variation: 'All',
		help: 'Stops the video and every sound.',
		parameters: [FADE],
		prepare(cells) {
			const fade = secondsOf(cells, 0);
			return act((screen) => screen.stop(fade));
		}
	},
	{
		name: 'Stop',
		variation: 'One',
		help: 'Stops one clip or sound.',
		parameters: [PLAYING, FADE],
		prepare(cells) {
			const [file, fade] = [clipOf(cells), secondsOf(cells, 1)];
			return act(({ stage }) => stage.stop(stage.named(file), fade));
		}
	}
];

const sound = (name: string, loop: boolean, help: string): Event => ({
	name,
	help,
	parameters: [FILE, optional({ ...LEVEL, name: 'volume' }), ENTRANCE, OUTPUTS],
	prepare(cells) {
		const [file, outputs] = [clipOf(cells), outputsOf(cells, 3)];
		const [volume, fade] = [levelOf(cells, 1), secondsOf(cells, 2)];
		return act((screen) => screen.play(file, { effect: true, loop, volume, fade, outputs }));
	}
});

const SOUNDS: Event[] = [
	sound('Play Sound', false, 'Plays a sound over whatever else is playing.'),
	sound('Loop Sound', true, 'As Play Sound, over and over with no gap.'),
	{
		name: 'Announce',
		help: 'Plays a sound, and holds everything else down while it lasts.',
		parameters: [FILE, optional({ ...LEVEL, help: 'Of everything else; 25% if empty' }), OUTPUTS],
		prepare(cells) {
			const [file, outputs] = [clipOf(cells), outputsOf(cells, 2)];
			const ducks = levelOf(cells, 1, UNDER_A_VOICE);
			return act((screen) => screen.play(file, { effect: true, ducks, outputs }));
		}
	},
	{
		name: 'Duck',
		help: 'Holds down all that is playing now, but not what starts later. 100% ends it.',
		parameters: [LEVEL, FADE],
		prepare(cells) {
			const [level, fade] = [levelOf(cells, 0), secondsOf(cells, 1)];
			return act(({ stage }) => stage.duck(level, fade));
		}
	},
	{
		name: 'Volume',
		variation: 'All',
		help: "Sets the screen's volume.",
		parameters: [LEVEL, FADE],
		prepare(cells) {
			const [level, fade] = [levelOf(cells, 0), secondsOf(cells, 1)];
			return act(({ stage }) => (stage.scene.volume = stage.fade(stage.scene.volume, level, fade)));
		}
	},
	{
		name: 'Volume',
		variation: 'One',
		help: 'Sets the volume of one clip or sound.',
		parameters: [PLAYING, LEVEL, FADE],
		prepare(cells) {
			const [file, level, fade] = [clipOf(cells), levelOf(cells, 1), secondsOf(cells, 2)];
			return act(({ stage }) => {
				for (const clip of stage.named(file)) clip.volume = stage.fade(clip.volume, level, fade);
			});
		}
	}
];

const pictures = (noun: string, place: Still['place'], help: string): Event[] => [
	{
		name: `Show ${noun}`,
		help,
		parameters: [FILE, FADE],
		prepare(cells) {
			const [file, fade] = [fileOf(cells, 0, 'picture'), secondsOf(cells, 1)];
			return act(({ stage }) => stage.show(place, file, fade));
		}
	},
	{
		name: `Hide ${noun}`,
		parameters: [FADE],
		prepare(cells) {
			const fade = secondsOf(cells, 0);
			return act(({ stage }) => stage.hide([place], fade));
		}
	}
];

const TEXTS: Event[] = [
	{
		name: 'Show Text',
		help: 'Shows text over the picture, in place of what was in that place.',
		parameters: [{ name: 'text', help: 'Text in quotes, or a variable', rules: [] }, PLACE, FADE],
		prepare(cells) {
			const [place, fade] = [placeOf(cells, 1, 'Middle'), secondsOf(cells, 2)];
			const text = textOf(cells, 0);
			return act(({ stage }) => (text ? stage.show(place, text, fade) : stage.hide([place], fade)));
		}
	},
	{
		name: 'Show Variable',
		help: 'Shows a variable, such as a score or a game clock, and follows its changes.',
		parameters: [
			{ name: 'variable', help: 'The variable to show', rules: [] },
			PLACE,
			optional({ name: 'caption', help: 'Text to go before it', rules: [{ type: 'string' }] })
		],
		prepare(cells) {
			const [place, caption] = [placeOf(cells, 1, 'Top'), textOf(cells, 2)];
			const value = textOf(cells, 0);
			return act(({ stage, cells: [first] }) => {
				if (first?.variable && !first.text.startsWith('='))
					stage.show(place, caption, 0, first.text);
				else stage.show(place, caption + value, 0);
			});
		}
	},
	{
		name: 'Subtitles',
		help: "Sets the screen's Language, which chooses each clip's subtitles.",
		parameters: [
			{
				name: 'language',
				help: 'Such as "fr" for harbour.fr.srt, or "Off"',
				rules: [{ type: 'string' }]
			}
		],
		prepare(cells) {
			const language = cells.text(0);
			return act(({ host }) => host.setVariable('Language', language));
		}
	},
	{
		name: 'Hide Text',
		help: 'Takes away the text in one place, or in all.',
		parameters: [PLACE, FADE],
		prepare(cells) {
			const places = cells.has(0) ? [placeOf(cells, 0, 'Middle')] : TEXT_PLACES;
			const fade = secondsOf(cells, 1);
			return act(({ stage }) => stage.hide(places, fade));
		}
	}
];

const fadeAll = (name: string, level: number, help: string): Event => ({
	name,
	help,
	parameters: [FADE],
	prepare(cells) {
		const fade = secondsOf(cells, 0);
		return act(({ stage, stage: { scene } }) => {
			scene.brightness = stage.fade(scene.brightness, level, fade);
			scene.hush = stage.fade(scene.hush, level, fade);
		});
	}
});

const WHOLE: Event[] = [
	fadeAll('Fade Out', 0, 'Fades to black and silence, until Fade In. Clips play on.'),
	fadeAll('Fade In', 1, 'Brings picture and sound back.'),
	{
		name: 'Fade Picture',
		help: "Sets the whole picture's brightness, and leaves the sound.",
		parameters: [LEVEL, FADE],
		prepare(cells) {
			const [level, fade] = [levelOf(cells, 0), secondsOf(cells, 1)];
			return act(({ stage, stage: { scene } }) => {
				scene.brightness = stage.fade(scene.brightness, level, fade);
			});
		}
	},
	{
		name: 'Clear',
		help: 'Takes away every clip, sound, picture and text.',
		parameters: [FADE],
		prepare(cells) {
			const fade = secondsOf(cells, 0);
			return act((screen) => {
				screen.stop(fade);
				screen.stage.hide(['image', 'overlay', ...TEXT_PLACES], fade);
			});
		}
	}
];

export const SCREEN_EVENTS: readonly Event[] = [
	...CLIPS,
	...SOUNDS,
	...pictures(
		'Image',
		'image',
		'Shows a picture. It covers the video, and a later video covers it.'
	),
	...pictures(
		'Overlay',
		'overlay',
		'Shows a picture, such as a logo, that stays over every video.'
	),
	...TEXTS,
	...WHOLE
];
