import * as v from 'valibot';
import type { Status } from '$lib/runtime/api';
import { DISPLAY_ROWS } from '$lib/script/controllers';
import { InputError, quote } from '$lib/text/problem';
import { NAMES_PAGE, SHOW_SUMMARY, type CatalogueName, type ShowSummary } from '../catalogue';
import type { CommandClient } from '../client/client';
import { LiveClient } from '../client/live-client';
import { askCuewright } from '../client/transfer';
import { plainResource, type LiveMessage } from '../live/messages';
import { Feed, poll } from './feed';
import type { UnitIdentity } from './identity';
import { ShowView, usualNames } from './show-view';

const POLL_PAUSE = 1000;
const MOST_PAGES = 1000;

/** Follows the show on a unit through Live Mode, from `start` until what that returns is called. */
export class LiveShow {
	readonly view = new ShowView();
	readonly status = new Feed(() => this.#status());
	#summary: ShowSummary;
	#names: CatalogueName[] = [];
	#live: LiveClient | undefined;
	/** Names that the user asked for. They are looked up again in each new session. */
	readonly #asked = new Set<string>();

	constructor(
		private readonly client: CommandClient,
		private readonly identity: UnitIdentity
	) {
		// Live Mode does not say a unit's frame rate.
		const { name, model } = identity;
		this.#summary = { name, path: '', controller: model, rate: '30', zone: 'UTC', edition: -1 };
	}

	get rate() {
		return this.#summary.rate;
	}

	/** `report` hears why the show cannot be followed just now, and '' once it can. */
	start(report: (fault: string) => void): () => void {
		let wanted = true;
		const end = () => {
			this.#live?.close();
			this.#live = undefined;
		};
		const follow = async () => {
			const summary = await this.#readSummary();
			if (this.#live && summary.edition === this.#summary.edition) return this.status.publish();
			if (summary.edition !== this.#summary.edition || this.#names.length === 0) {
				this.#names = await this.#readNames();
			}
			this.#summary = summary;
			if (!wanted) return;
			end();
			this.status.publish();
			await this.#open(this.#names, (reason) => (end(), report(reason)));
			report('');
		};
		const stopPolling = poll(
			() => follow().catch((error: Error) => (wanted ? (end(), report(error.message)) : undefined)),
			POLL_PAUSE
		);
		return () => {
			wanted = false;
			stopPolling();
			end();
		};
	}

	/** Adds a variable or point to the values. */
	async watchName(name: string): Promise<void> {
		const live = this.#live;
		if (!live) throw new InputError('Live Mode is not open.');
		const resource = await live.lookUp(name);
		if (!resource || resource.type === 's' || resource.type === 'c') {
			throw new InputError(`The unit's script has no variable or point named ${quote(name)}.`);
		}
		this.view.name(resource, name);
		if (!(await live.watch(resource)))
			throw new InputError(`The unit cannot watch ${quote(name)}.`);
		this.#asked.add(name);
	}

	async #open(names: CatalogueName[], silent: (reason: string) => void): Promise<void> {
		const watched = this.view.load(names);
		const rows = this.identity.cuewright ? DISPLAY_ROWS : 0;
		watched.push(...Array.from({ length: rows }, (_, row) => plainResource('d', row)));
		const live = new LiveClient(this.client, { message: (message) => this.#take(message), silent });
		this.#live = live;
		await live.open();
		await Promise.all(watched.map((resource) => live.watch(resource)));
		// Each first value follows its request's reply, so all are here once this is answered.
		await this.client.request('?V');
		for (const name of this.#asked)
			await this.watchName(name).catch(() => this.#asked.delete(name));
	}

	#take(message: LiveMessage): void {
		const running = this.view.active.length;
		this.view.take(message);
		if (message.kind !== 'sequence') return;
		// Only a watched sequence reports its clock and row.
		if (message.state !== 'stopped')
			this.#live?.watch(plainResource('s', message.index)).catch(() => {});
		if (running !== this.view.active.length) this.status.publish();
	}

	async #readSummary(): Promise<ShowSummary> {
		if (!this.identity.cuewright) return this.#summary;
		return v.parse(SHOW_SUMMARY, JSON.parse(await askCuewright(this.client, 'show')));
	}

	async #readNames(): Promise<CatalogueName[]> {
		if (!this.identity.cuewright) return usualNames(this.identity.model);
		const names: CatalogueName[] = [];
		for (let page = 0; page < MOST_PAGES; page++) {
			const more = v.parse(
				NAMES_PAGE,
				JSON.parse(await askCuewright(this.client, `names|${page}`))
			);
			if (more.length === 0) break;
			names.push(...more);
		}
		return names;
	}

	#status(): Status {
		const { edition, ...script } = this.#summary;
		return {
			state: 'running',
			mode: 'live',
			platform: 'unit',
			script,
			scriptFault: '',
			storageFault: '',
			time: Math.floor(Date.now() / 1000),
			running: this.view.active.length,
			forced: 0,
			devicesOffline: 0,
			lateness: { median: 0, p99: 0, max: 0, lateFrames: 0 }
		};
	}
}
