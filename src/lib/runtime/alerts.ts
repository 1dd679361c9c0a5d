import * as v from 'valibot';
import { CONTROLLER_SLOTS } from '$lib/engine/controller-variables';
import type { ScriptAlert } from '$lib/engine/effects';
import type { Engine } from '$lib/engine/engine';
import { encodeUtf8 } from '$lib/text/bytes';
import { nameKey } from '$lib/text/names';
import type { Core } from './core';

const MOST_OPEN = 200;
const MOST_ENDED = 200;
const LONGEST_TEXT = 500;

const ALERT = v.object({
	id: v.number(),
	/** What it is about, for its owner: `device:Projector`. One alert is open for each key. */
	key: v.string(),
	subject: v.string(),
	text: v.string(),
	/** A condition ends when its owner says so; an event also ends when it is acknowledged. */
	kind: v.picklist(['condition', 'event']),
	/** By the controller's clock, in milliseconds since 1970. */
	start: v.number(),
	end: v.nullable(v.number()),
	acknowledged: v.nullable(v.object({ by: v.string(), time: v.number() })),
	/** The last thing that someone was told of it. */
	told: v.picklist(['nothing', 'start', 'end']),
	/** One from a simulated show is neither stored nor told to anyone. */
	simulated: v.boolean()
});
export type Alert = v.InferOutput<typeof ALERT>;

/** What needs a person. Any feature may raise one, at any time and as often as it likes. */
export class Alerts {
	/** Oldest first. */
	all: Alert[] = [];
	/** Goes up with each change. */
	version = 0;
	readonly #open = new Map<string, Alert>();
	/** Conditions from before the boot that nothing has raised since. */
	readonly #unclaimed = new Set<string>();
	readonly #stored;
	#lastId = 0;
	#scriptKnows: { engine?: Engine; version: number } = { version: 0 };

	constructor(private readonly core: Core) {
		this.#stored = core.documents.open('alerts', v.array(ALERT), { scope: 'controller' });
	}

	get open(): Alert[] {
		return [...this.#open.values()];
	}

	async load(): Promise<void> {
		this.all = (await this.#stored.read()) ?? [];
		for (const alert of this.all) {
			this.#lastId = Math.max(this.#lastId, alert.id);
			if (alert.end !== null) continue;
			this.#open.set(alert.key, alert);
			if (alert.kind === 'condition') this.#unclaimed.add(alert.key);
		}
	}

	/** Says what is wrong now, in plain words and with the cure; '' says that all is well again. */
	set(key: string, text: string, subject = ''): void {
		this.#unclaimed.delete(key);
		if (text === '') this.#end(key);
		else this.#raise('condition', key, text, subject);
	}

	/** For something that is over but must be seen, such as a missed show. */
	happened(key: string, text: string, subject = ''): void {
		this.#raise('event', key, text, subject);
	}

	takeFromScript({ name, text }: ScriptAlert): void {
		const key = `script:${nameKey(name)}`;
		if (text === '') this.#end(key);
		else this.happened(key, text, name);
	}

	/** Keeps the controller's `Alerts` and `NewAlert` variables filled. */
	tellScript(engine: Engine): void {
		const { version } = this;
		if (this.#scriptKnows.engine === engine && this.#scriptKnows.version === version) return;
		this.#scriptKnows = { engine, version };
		if (version === 0 && this.#open.size === 0) return;
		engine.arrive('alert', ({ store }) => {
			store.set(CONTROLLER_SLOTS.NewAlert, encodeUtf8(this.open.at(-1)?.text ?? ''));
			store.set(CONTROLLER_SLOTS.Alerts, this.#open.size);
		});
	}

	acknowledge(alert: Alert, by: string): void {
		if (alert.acknowledged) return;
		alert.acknowledged = { by, time: this.core.now() };
		this.#log('info', alert, 'Alert acknowledged', by);
		if (alert.kind === 'event' && alert.end === null) this.#end(alert.key);
		else this.#changed();
	}

	markTold(alert: Alert, told: Alert['told']): void {
		alert.told = told;
		this.#changed();
	}

	/** For when every feature has had time since the boot to say what is still wrong. */
	endUnclaimed(): void {
		for (const key of this.#unclaimed) this.set(key, '');
	}

	forgetSimulated(): void {
		for (const { key, simulated } of this.open) if (simulated) this.#open.delete(key);
		this.all = this.all.filter(({ simulated }) => !simulated);
		this.version++;
	}

	#raise(kind: Alert['kind'], key: string, fullText: string, subject: string): void {
		const text = fullText.slice(0, LONGEST_TEXT);
		const standing = this.#open.get(key);
		if (standing ? standing.text === text : this.#open.size >= MOST_OPEN) return;
		if (standing) standing.text = text;
		else {
			const simulated = this.core.mode === 'simulated';
			const life = { start: this.core.now(), end: null, acknowledged: null };
			const id = ++this.#lastId;
			const alert: Alert = { id, key, subject, text, kind, ...life, told: 'nothing', simulated };
			this.all.push(alert);
			this.#open.set(key, alert);
			this.#log('warning', alert, 'Alert');
		}
		this.#changed();
	}

	#end(key: string): void {
		const alert = this.#open.get(key);
		if (!alert) return;
		this.#open.delete(key);
		alert.end = this.core.now();
		this.#log('info', alert, 'Alert ended');
		const surplus = new Set(this.all.filter(({ end }) => end !== null).slice(0, -MOST_ENDED));
		this.all = this.all.filter((kept) => !surplus.has(kept));
		this.#changed();
	}

	#log(level: 'info' | 'warning', { text, subject }: Alert, what: string, cause = ''): void {
		this.core.log.system(level, `${what}: ${text}`, cause, subject);
	}

	#changed(): void {
		this.version++;
		const real = this.all.filter(({ simulated }) => !simulated);
		if (this.core.mode === 'live' || real.length > 0) this.#stored.write(structuredClone(real));
	}
}
