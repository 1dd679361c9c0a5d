import { TaskQueue } from '$lib/runtime/task-queue';
import type { Script } from '$lib/script/model';
import { diffScripts } from '$lib/script/patch';
import { readScript } from '$lib/script/read';
import { writeScript } from '$lib/script/write';
import { readCardFile } from '$lib/storage/card-files';
import { messageOf } from '$lib/text/problem';
import type { ShowDocument } from './document.svelte';
import { SaveWorker } from './save-worker';
import { keepVersionOf, type ScriptStore } from './script-store';

const SAVE_AFTER = 250;
/** A huge script takes a while to store, and must not keep a processor from the running show. */
const REST_FOR_EACH_MILLISECOND = 3;
const LONGEST_REST = 2000;
const RETRY_AFTER = 5000;

/** Keeps a document and its file in IndexedDB the same, whichever of them changes. */
export class ScriptFile implements ScriptStore {
	fault = $state('');
	notice = $state('');

	readonly #doc: ShowDocument;
	#stored: Script;
	#loaded: Script | undefined;
	#revision: number;
	#closed = false;
	#lastSave = { began: 0, ended: 0 };
	readonly #worker = new SaveWorker();
	#timer: ReturnType<typeof setTimeout> | undefined;
	readonly #queue = new TaskQueue();

	constructor(doc: ShowDocument, revision: number) {
		this.#doc = doc;
		this.#stored = $state.raw(doc.script);
		this.#loaded = doc.script;
		this.#revision = revision;
	}

	get saved(): boolean {
		return this.#stored === this.#doc.script;
	}

	get summary(): string {
		return this.fault ? 'Not saved' : this.saved ? 'Saved' : 'Saving…';
	}

	/** Whether the document has just got this script from the file, and not by an edit or an undo. */
	takeLoaded(script: Script): boolean {
		const loaded = this.#loaded === script;
		this.#loaded = undefined;
		return loaded;
	}

	/** Edits in quick succession share one save. */
	saveSoon(delay = this.#nextDelay()): void {
		if (!this.#closed) this.#timer ??= setTimeout(() => void this.save(), delay);
	}

	save(): Promise<void> {
		this.#cancel();
		return this.#queue.run(async () => {
			try {
				if (!this.saved) await this.#write();
				this.fault = '';
			} catch (error) {
				this.fault = messageOf(error);
				this.saveSoon(RETRY_AFTER);
			}
		});
	}

	/** Takes up what another tab, or the controller, has written. */
	follow(revision: number): Promise<void> {
		return this.#queue.run(async () => {
			if (revision > this.#revision) await this.#adopt();
		});
	}

	keepVersion(label: string, automatic = false): Promise<void> {
		return keepVersionOf(this.#doc, this.#doc.script, label, automatic);
	}

	/** Lets a save that is under way finish. */
	close(): void {
		this.#closed = true;
		this.#cancel();
		void this.#queue.run(async () => this.#worker.stop());
	}

	#nextDelay(): number {
		const { began, ended } = this.#lastSave;
		const rest = Math.min((ended - began) * REST_FOR_EACH_MILLISECOND, LONGEST_REST);
		return Math.max(SAVE_AFTER, ended + rest - performance.now());
	}

	#cancel(): void {
		clearTimeout(this.#timer);
		this.#timer = undefined;
	}

	async #write(): Promise<void> {
		const { showId, path, script } = this.#doc;
		const patch = diffScripts(this.#stored, script);
		const began = performance.now();
		const result = await this.#worker.save({ showId, path, revision: this.#revision, patch });
		this.#lastSave = { began, ended: performance.now() };
		if ('conflict' in result) return this.#adopt();
		if ('fault' in result) throw new Error(result.fault);
		this.#revision = result.revision;
		this.#stored = script;
	}

	async #adopt(): Promise<void> {
		const file = await readCardFile(this.#doc.showId, this.#doc.path);
		if (!file) throw new Error('The script has been removed from the card.');
		const { script } = readScript(file.bytes);
		if (writeScript(script) === writeScript(this.#stored)) {
			this.#revision = file.revision;
			return this.saveSoon();
		}
		if (!this.saved) {
			await this.keepVersion('Your edits, made while another tab saved');
			this.notice =
				'The script was changed elsewhere at the same moment, and this tab now shows that. ' +
				'Your own last edits are kept in History.';
		}
		this.#revision = file.revision;
		this.#stored = this.#loaded = script;
		this.#doc.replace('changes made elsewhere', script, { merge: this });
	}
}
