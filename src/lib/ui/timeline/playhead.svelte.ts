import type { SequenceAction } from '$lib/runtime/api';
import { pickRows } from '$lib/script/edit/rows';
import { millisecondsToFrames } from '$lib/time/rate';
import { useController } from '$lib/ui/controller/context.svelte';
import { attempt, toast } from '$lib/ui/kit';
import { useSequences } from '$lib/ui/live/sequences.svelte';
import type { TimelineState } from './state.svelte';

/** With no word from the controller for this long, the playhead stops guessing. */
const LONGEST_GUESS_MS = 300;

/** The running sequence's clock, and the transport that drives it. Make it as a component starts. */
export class Playhead {
	readonly #timeline: TimelineState;
	readonly #controller = useController();
	readonly #sequences = useSequences();
	#gliding = $state(0);
	/** Where the user is holding it. */
	held = $state<number>();
	/** Where the user last put it, until the sequence is played or stopped. */
	movedTo = $state<number>();
	/** It is armed, and its clock is moving. */
	chasing = $state(false);

	readonly status = $derived.by(() => this.#sequences.byName(this.#timeline.sequence.name));
	readonly state = $derived(this.status?.state);
	readonly running = $derived(this.state === 'running');
	/** Not rounded, so that it glides between the controller's reports. */
	readonly frame = $derived(
		this.held ?? Math.max(0, this.running ? this.#gliding : (this.status?.frame ?? 0))
	);

	constructor(timeline: TimelineState) {
		this.#timeline = timeline;
		$effect(() => (this.running ? this.#glide(this.status?.frame ?? 0) : undefined));
		$effect(() => {
			this.chasing = this.state === 'armed' && this.frame > 0;
			const still = setTimeout(() => (this.chasing = false), LONGEST_GUESS_MS);
			return () => clearTimeout(still);
		});
		$effect(() => {
			if (this.running) timeline.following = true;
			if (this.state !== 'paused') this.movedTo = undefined;
		});
	}

	control(action: SequenceAction): Promise<void> {
		const sequence = this.#timeline.sequence.name;
		if (action === 'reset') this.#timeline.reveal(this.#timeline.extent.from);
		return attempt(() => this.#controller.call('sequence.control', { sequence, action }));
	}

	toggle(): Promise<void> {
		return this.control(this.running ? 'pause' : 'start');
	}

	async moveTo(frame: number): Promise<void> {
		const { name: sequence, clock } = this.#timeline.sequence;
		if (clock === 'timecode') toast('This sequence follows the timecode. Move that instead.');
		else if (this.status) {
			await attempt(() => this.#controller.call('sequence.jump', { sequence, frame }));
			this.movedTo = frame;
		}
		this.held = undefined;
	}

	async executeSelection(): Promise<void> {
		const { sequence, doc } = this.#timeline;
		for (const { device, event, data } of pickRows(sequence.rows, doc.selection.rows)) {
			if (event) await attempt(() => this.#controller.call('row.execute', { device, event, data }));
		}
	}

	#glide(reported: number): () => void {
		const since = performance.now();
		const advance = () => {
			const elapsed = Math.min(LONGEST_GUESS_MS, performance.now() - since);
			const frame = reported + millisecondsToFrames(elapsed, this.#timeline.rate);
			// A report that is a little behind the guess must not make the playhead shiver.
			if (frame > this.#gliding || frame < this.#gliding - 3) this.#gliding = frame;
			request = requestAnimationFrame(advance);
		};
		let request = requestAnimationFrame(advance);
		return () => cancelAnimationFrame(request);
	}
}
