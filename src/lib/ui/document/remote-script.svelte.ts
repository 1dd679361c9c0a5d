import { TaskQueue } from '$lib/runtime/task-queue';
import { isSame } from '$lib/script/merge';
import type { Script } from '$lib/script/model';
import { ScriptSync, type Running } from '$lib/services/editing/sync';
import { messageOf } from '$lib/text/problem';
import type { ControllerLink } from '$lib/ui/controller/link.svelte';
import type { ShowDocument } from './document.svelte';
import { keepVersionOf, type ScriptStore } from './script-store';
import { keepUnsent, type Unsent } from './unsent';

const RETRY_AFTER = 5000;
const KEEP_UNSENT_AFTER = 500;
const VERSION_EVERY = 10 * 60_000;

/** Keeps a document the same as the script that a host or a unit runs and stores. */
export class RemoteScript implements ScriptStore {
	fault = $state('');
	notice = $state('');
	/** Edits wait for `apply`. */
	holding = $state(false);
	/** Someone else changed the same thing. */
	clashed = $state(false);
	/** The controller's own check found what the editor's did not. */
	refusal = $state('');
	/** The controller's script, as far as the document has taken it in. */
	base: Script;

	readonly #sync: ScriptSync;
	readonly #queue = new TaskQueue();
	#head: string;
	#closed = false;
	#hasUnsent: boolean;
	#versionTime = -Infinity;
	#timer: ReturnType<typeof setTimeout> | undefined;
	#afterApplied: (() => void)[] = [];

	constructor(
		private readonly doc: ShowDocument,
		private readonly link: ControllerLink,
		running: Running,
		unsent?: Unsent
	) {
		this.#sync = new ScriptSync(link, doc, running, unsent?.base);
		this.#sync.merge();
		this.#head = running.revision;
		this.base = $state.raw(this.#sync.base);
		this.clashed = this.#sync.clashed;
		this.#hasUnsent = Boolean(unsent);
		// The show may have moved on since, so they wait to be looked at.
		this.holding = !this.saved;
		doc.onceApplied = (run) => this.#afterApplied.push(run);
	}

	get saved(): boolean {
		return isSame(this.base, this.doc.script);
	}

	get summary(): string {
		if (this.saved) return 'Saved';
		if (this.holding) return 'Held';
		if (this.fault) return 'Not saved';
		const stuck = this.link.state !== 'connected' || this.clashed || this.refusal;
		return stuck || this.doc.checker.errors > 0 ? 'Not sent' : 'Saving…';
	}

	heard(revision: string): void {
		this.#head = revision;
		void this.save();
	}

	/** Never rejects: see `fault`. */
	save(): Promise<void> {
		return this.#queue.run(() => this.#exchange(false));
	}

	/** Sends the held edits, as one. */
	apply(): Promise<void> {
		return this.#queue.run(() => this.#exchange(true));
	}

	retry(): Promise<void> {
		this.#sync.forgetRefusal();
		return this.save();
	}

	/** One more edit, so Undo brings them back. */
	discard(): void {
		this.doc.replace('discard edits', this.base);
		this.#afterApplied = [];
	}

	choices(): { mine: Script; theirs: Script } {
		return this.#sync.choices();
	}

	/** Ends a clash. The side that loses is kept in History. */
	async choose(side: 'mine' | 'theirs'): Promise<void> {
		const [label, loser] =
			side === 'mine'
				? ['Their version, which yours replaced', this.#sync.running.script]
				: ['Your version, which theirs replaced', this.doc.script];
		await keepVersionOf(this.doc, loser, label, false);
		this.#sync.settle(this.choices()[side]);
		await this.save();
	}

	keepVersion(label: string, automatic = false): Promise<void> {
		return keepVersionOf(this.doc, this.doc.script, label, automatic);
	}

	/** Stores in this browser what the controller has not got. */
	async keepUnsent(): Promise<void> {
		const { saved, base, doc } = this;
		if (saved && !this.#hasUnsent) return;
		this.#hasUnsent = !saved;
		await keepUnsent(doc.showId, doc.path, saved ? undefined : { base, mine: doc.script });
	}

	close(): void {
		this.#closed = true;
		clearTimeout(this.#timer);
		this.keepUnsent().catch(() => {});
	}

	async #exchange(release: boolean): Promise<void> {
		if (this.#closed) return;
		const sync = this.#sync;
		let fault = '';
		try {
			if (this.link.state === 'connected') await this.#meet(release);
			if (!sync.refused && !this.saved) fault = sync.fault;
		} catch (error) {
			if (this.link.state === 'connected') fault = messageOf(error);
		}
		[this.fault, this.refusal] = [fault, sync.refused ? sync.fault : ''];
		if (this.saved) for (const run of this.#afterApplied.splice(0)) run();
		clearTimeout(this.#timer);
		this.#timer = setTimeout(() => {
			// With no room in this browser, the edits are still on the screen, and leaving it asks.
			this.keepUnsent().catch(() => {});
			if (fault) this.#timer = setTimeout(() => this.save(), RETRY_AFTER);
		}, KEEP_UNSENT_AFTER);
	}

	async #meet(release: boolean): Promise<void> {
		const [sync, { checker, path }] = [this.#sync, this.doc];
		if (this.#head !== sync.running.revision) await sync.catchUp();
		for (let sent = false; !sent && !this.#closed && sync.running.path === path;) {
			sync.merge();
			[this.base, this.clashed] = [sync.base, sync.clashed];
			if (this.saved || this.clashed || sync.refused || (this.holding && !release)) return;
			if (!(await checker.passes())) return;
			const before = sync.base;
			sent = await sync.send();
			[this.base, this.#head] = [sync.base, sync.running.revision];
			if (sent && Date.now() - this.#versionTime >= VERSION_EVERY) {
				this.#versionTime = Date.now();
				keepVersionOf(this.doc, before, '', true).catch(() => {});
			}
		}
	}
}
