import type { Look, Scene } from '$lib/devices/drivers/screen/scene';
import type { MediaFile } from '$lib/media/files';
import type { Call, NoInput } from '$lib/runtime/api';

/** The show's clock read `show` seconds when the controller's read `time` milliseconds. */
export interface Pace {
	show: number;
	time: number;
	speed: number;
}

/** All that a page needs to show one screen. */
export interface ScreenView {
	/** False if the script has no screen of that name. */
	known: boolean;
	standby: boolean;
	look: Look;
	scene: Scene;
	pace: Pace;
	/** The files that will probably be needed next, soonest first. */
	ahead: string[];
	/** Of the scene and of `ahead`, by `mediaKey`. One that is missing is absent. */
	files: Record<string, MediaFile>;
	/** The key of each clip's subtitles, by the clip's key. */
	subtitles: Record<string, string>;
	/** The present value of each of the scene's live texts, by name. */
	live: Record<string, string>;
}

/** What a page has found wrong. */
export interface PageReport {
	/** The browser will not make a sound until someone clicks the page. */
	blocked: boolean;
	faults: { file: string; cause: string }[];
}

export interface ScreenSummary {
	name: string;
	/** Who shows it. */
	pages: { caller: string; blocked: boolean }[];
}

declare module '$lib/runtime/controller' {
	interface Calls {
		/** Makes this connection a page that shows the screen. */
		'screen.join': Call<{ name: string }>;
		/** The controller's steady clock, in milliseconds. */
		'screen.time': Call<NoInput, number>;
		'screen.report': Call<PageReport>;
		/** Adds a screen to this connection's `screen.previews`. A preview does not count as a page. */
		'screen.preview': Call<{ name: string }>;
	}
	interface Topics {
		/** Of the screen that this connection has joined. */
		screen: ScreenView;
		/** By `nameKey`. */
		'screen.previews': Record<string, ScreenView>;
		screens: ScreenSummary[];
		/** Whether a page that comes through the host shows or previews a screen. */
		'screens.relayed': boolean;
		media: readonly MediaFile[];
	}
}
