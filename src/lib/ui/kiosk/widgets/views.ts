import type { Component } from 'svelte';
import type { WidgetKind } from '$lib/panels/model';
import type { WidgetProps } from '../widget-props';
import Check from './Check.svelte';
import Countdown from './Countdown.svelte';
import DisplayMirror from './DisplayMirror.svelte';
import GameClock from './GameClock.svelte';
import Heading from './Heading.svelte';
import Health from './Health.svelte';
import Hints from './Hints.svelte';
import Lamp from './Lamp.svelte';
import NumberEntry from './NumberEntry.svelte';
import Picture from './Picture.svelte';
import Progress from './Progress.svelte';
import PushButton from './PushButton.svelte';
import Puzzle from './Puzzle.svelte';
import Readout from './Readout.svelte';
import ScreenView from './ScreenView.svelte';
import Slider from './Slider.svelte';

export const VIEWS: Record<WidgetKind, Component<WidgetProps>> = {
	button: PushButton,
	lamp: Lamp,
	text: Readout,
	slider: Slider,
	number: NumberEntry,
	progress: Progress,
	countdown: Countdown,
	display: DisplayMirror,
	health: Health,
	heading: Heading,
	image: Picture,
	clock: GameClock,
	hints: Hints,
	puzzle: Puzzle,
	check: Check,
	screen: ScreenView
};
