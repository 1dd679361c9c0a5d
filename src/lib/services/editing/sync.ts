import type { Controller } from '$lib/runtime/controller';
import { newScript } from '$lib/script/create';
import { isSame, mergeScripts } from '$lib/script/merge';
import type { Script } from '$lib/script/model';
import { diffScripts, patchScript } from '$lib/script/patch';
import type { ScriptHead } from './api';

export interface Running extends ScriptHead {
	script: Script;
}

/** The editor's copy. `absorb` takes in other people's changes. */
export interface Copy {
	readonly script: Script;
	absorb(script: Script): void;
}

/** The script that a controller runs. What `known` has already is not sent again. */
export async function fetchRunning(
	controller: Pick<Controller, 'call'>,
	known?: Running
): Promise<Running> {
	for (let have = known; ;) {
		const step = await controller.call('script.since', { have: have?.revision ?? '' });
		if (step.revision === have?.revision) return have;
		const script = patchScript(step.continues && have ? have.script : newScript(), step.patch);
		have = { path: step.path, revision: step.revision, script };
		if (step.complete) return have;
	}
}

/** Keeps an editor's copy and a controller's script the same, and loses no change to either. */
export class ScriptSync {
	/** The last version that the controller stored, and that the copy has taken in. */
	base: Script;
	/** Both sides changed the same thing, so nothing is sent until `settle`. */
	clashed = false;
	/** Why the controller last refused the copy, or could not store it. */
	fault = '';
	/** It may be running though no answer said that it was stored. */
	#sent: Script | undefined;
	#refused: Script | undefined;

	constructor(
		private readonly controller: Pick<Controller, 'call'>,
		private readonly copy: Copy,
		public running: Running,
		base = running.script
	) {
		this.base = base;
	}

	get refused(): boolean {
		return isSame(this.#refused, this.copy.script);
	}

	async catchUp(): Promise<void> {
		this.running = await fetchRunning(this.controller, this.running);
	}

	/** Takes the controller's changes into the copy, unless they clash with its own. */
	merge(): void {
		const { script: theirs } = this.running;
		if (theirs === this.base || theirs === this.#sent) return void (this.clashed = false);
		if (isSame(this.#sent, theirs)) this.base = theirs;
		this.#sent = undefined;
		const { script, clashed } = mergeScripts(this.base, this.copy.script, theirs);
		this.clashed = clashed;
		if (!clashed) this.settle(script);
	}

	/** The two ways to end a clash. Each has every change that did not clash. */
	choices(): { mine: Script; theirs: Script } {
		const [mine, theirs] = [this.copy.script, this.running.script];
		return {
			mine: mergeScripts(this.base, mine, theirs).script,
			theirs: mergeScripts(this.base, theirs, mine).script
		};
	}

	settle(script: Script): void {
		[this.base, this.clashed] = [this.running.script, false];
		this.copy.absorb(script);
	}

	/** For when something besides the script has changed, such as a product file. */
	forgetRefusal(): void {
		this.#refused = undefined;
	}

	/** One try. Resolves to false if the controller had moved on; it has then been caught up with. */
	async send(): Promise<boolean> {
		const unanswered = this.#sent;
		const script = (this.#sent = this.copy.script);
		const answer = await this.controller.call('script.edit', {
			base: this.running.revision,
			patch: diffScripts(this.running.script, script)
		});
		if (answer.result !== 'applied') this.#sent = unanswered;
		if (answer.result === 'stale') return this.catchUp().then(() => false);
		this.fault = answer.fault;
		if (answer.result === 'problems') this.#refused = script;
		else {
			this.running = { ...this.running, revision: answer.revision, script };
			if (!answer.fault) [this.base, this.#sent] = [script, undefined];
		}
		return true;
	}
}
