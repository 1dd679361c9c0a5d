import * as v from 'valibot';
import { NAME, PATCH } from '$lib/runtime/calls/schemas';
import type { CallInput } from '$lib/runtime/controller';
import type { Core } from '$lib/runtime/core';
import { whenChanged, type Service } from '$lib/runtime/service';
import { TaskQueue } from '$lib/runtime/task-queue';
import type { Script } from '$lib/script/model';
import { diffScripts, patchScript } from '$lib/script/patch';
import { messageOf } from '$lib/text/problem';
import type { EditResult, ScriptHead } from './api';
import { Revisions } from './revisions';

const role = 'administrator';
/** Characters encoded between two chances for a frame. */
const PIECE = 1 << 20;
/** How long a file that has just changed is given to become the running script. */
const SETTLING = { checks: 60, every: 50 };

/** Lets editors elsewhere change the running script in place. */
export function editingService(core: Core): Service {
	const { card, scripts, platform } = core;
	const revisions = new Revisions(`${platform.clock.wall()}-${platform.seed}`);
	const queue = new TaskQueue();
	const running = () => scripts.compilation.program.script;
	const pause = (time = 0) => new Promise<void>((resume) => platform.clock.after(time, resume));
	/** The card's file, when the running script was last known to say the same. */
	let seen: { script: Script; file: Uint8Array | undefined } | undefined;

	let warmed = false;

	function head(): ScriptHead {
		const script = running();
		if (seen?.script !== script)
			seen = { script, file: scripts.fault ? undefined : card.read(scripts.path) };
		return { path: scripts.path, revision: revisions.nameOf(script) };
	}

	async function settle(): Promise<void> {
		for (let left = SETTLING.checks; left > 0; left--) {
			const { path } = head();
			if (scripts.fault || !seen?.file || card.read(path) === seen.file) return;
			await pause(SETTLING.every);
		}
	}

	const offer = (script: Script, cause: string) =>
		scripts.apply({ base: null, patch: diffScripts(undefined, script) }, cause);

	async function encode(text: string): Promise<Uint8Array> {
		const pieces: Uint8Array[] = [];
		for (let at = 0; at < text.length; await pause()) {
			const end = text.indexOf('\n', at + PIECE) + 1 || text.length;
			pieces.push(new TextEncoder().encode(text.slice(at, end)));
			at = end;
		}
		return new Uint8Array(await new Blob(pieces as BlobPart[]).arrayBuffer());
	}

	/** A file that says something other than what editors were shown is kept beside the new one. */
	async function store(path: string, shown: Uint8Array | undefined): Promise<Uint8Array> {
		const [file, revision] = [card.read(path), card.revision(path)];
		const bytes = await encode(await scripts.text());
		if (file && file !== shown) {
			await card.write(`${path}.bak`, file);
			core.log.system('warning', `${path} was not the script that ran. It is kept as ${path}.bak.`);
		}
		await card.write(path, bytes, revision);
		return bytes;
	}

	async function edit(
		{ base, patch }: CallInput<'script.edit'>,
		cause: string
	): Promise<EditResult> {
		await settle();
		const { path, revision } = head();
		if (base !== revision) return { result: 'stale' };
		const [before, shown] = [running(), seen?.file];
		const { result } = await offer(patchScript(before, patch), cause);
		if (result === 'stale') return { result };
		if (result === 'problems') {
			const { fault } = scripts;
			// A refused edit is the editor's trouble, and no fault of the controller.
			await offer(before, cause);
			seen = { script: running(), file: shown };
			return { result, fault };
		}
		const mine = (seen = { script: running(), file: shown });
		const applied = head().revision;
		try {
			mine.file = await store(path, shown);
			return { result, revision: applied, fault: '' };
		} catch (error) {
			await settle();
			if (head().revision !== applied) return { result: 'stale' };
			return { result, revision: applied, fault: messageOf(error) };
		}
	}

	return {
		loaded: () => void head(),
		calls: {
			'script.since': {
				role,
				input: v.object({ have: NAME }),
				run: ({ have }, caller) =>
					queue.run(async () => {
						const step = { ...head(), ...revisions.step(have, running(), caller) };
						// Writing it once makes the first edit as quick to store as the rest.
						if (step.complete && !warmed) scripts.text().catch(() => {});
						warmed ||= step.complete;
						return step;
					})
			},
			'script.edit': {
				role,
				input: v.object({ base: NAME, patch: PATCH }),
				run: (input, caller) => queue.run(() => edit(input, caller.name))
			}
		},
		topics: { 'script.head': { role, open: () => whenChanged(head) } }
	};
}
