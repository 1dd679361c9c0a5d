import { levelAt } from '$lib/devices/drivers/screen/scene';
import type { PageReport } from '$lib/services/screens/api';
import { showTime, type Feed } from './feed';
import { Files } from './files';
import { Mixer } from './mixer';
import { Reels } from './reels';
import { Sounds } from './sounds';
import { Stills } from './stills';
import './player.css';

/** Milliseconds between updates when no frames are drawn, as in a hidden window. */
const AT_LEAST_EVERY = 50;

/** Makes an element show a screen. It works from the last feed, so it plays on while the link is down. */
export class Player {
	readonly #files = new Files();
	readonly #mixer: Mixer | undefined;
	readonly #sounds: Sounds | undefined;
	readonly #reels: Reels;
	readonly #stills: Stills;
	readonly #curtain: HTMLElement;
	readonly #timer: ReturnType<typeof setInterval>;
	#feed: Feed | undefined;
	#animation = 0;
	#updatedAt = 0;

	constructor(
		private readonly root: HTMLElement,
		{ silent }: { silent: boolean }
	) {
		root.classList.add('cuewright-player');
		const layer = (className: string) =>
			root.appendChild(Object.assign(document.createElement('div'), { className }));
		const pictures = layer('pictures');
		this.#stills = new Stills(pictures, layer('front'), this.#files);
		this.#curtain = layer('curtain');
		this.#mixer = silent ? undefined : new Mixer(this.#files);
		this.#sounds = this.#mixer && new Sounds(this.#files, this.#mixer);
		this.#reels = new Reels(pictures, this.#files, this.#mixer);

		const draw = () => {
			this.#animation = requestAnimationFrame(draw);
			this.#update();
		};
		draw();
		this.#timer = setInterval(() => {
			if (performance.now() - this.#updatedAt > AT_LEAST_EVERY / 2) this.#update();
		}, AT_LEAST_EVERY);
	}

	get report(): PageReport {
		return {
			blocked: !!this.#mixer?.blocked || this.#reels.blocked,
			faults: this.#files.faults.slice(0, 50)
		};
	}

	show(feed: Feed): void {
		const { look, files } = feed.view;
		this.#feed = feed;
		this.#files.source = feed.source;
		this.root.style.setProperty('--fit', look.fit);
		this.root.style.setProperty('--text-size', String(look.textSize));
		this.#update();
		this.#files.keepOnly(Object.values(files));
	}

	/** Call it on a click or a key, after which a browser allows sound. */
	unblock(): void {
		this.#mixer?.unblock();
		this.#reels.unblock();
	}

	dispose(): void {
		cancelAnimationFrame(this.#animation);
		clearInterval(this.#timer);
		this.#reels.dispose();
		this.#mixer?.dispose();
		this.#files.keepOnly([]);
		this.root.replaceChildren();
	}

	#update(): void {
		const feed = this.#feed;
		if (!feed) return;
		const now = (this.#updatedAt = performance.now());
		this.#reels.update(feed, now);
		this.#sounds?.update(feed, now);
		this.#stills.update(feed, now);
		this.#curtain.style.opacity = String(
			1 - levelAt(feed.view.scene.brightness, showTime(feed, now))
		);
	}
}
