import type { Status } from '$lib/runtime/api';
import type { Controller } from '$lib/runtime/controller';
import { compileSchedule } from '$lib/schedule/compile';
import { SECOND } from '$lib/schedule/days';
import { reverse, withSkip, type ScheduleEdit } from '$lib/schedule/edits';
import { createSchedule, type Entry } from '$lib/schedule/model';
import { wallTime } from '$lib/schedule/wall-time';
import type { HistoryItem, Schedules } from '$lib/services/schedule/api';
import { nameKey } from '$lib/text/names';
import { attempt, toast } from '$lib/ui/kit';

interface Step {
	path: string;
	edit: ScheduleEdit;
	label: string;
}

const NO_SCHEDULE = createSchedule();
const MOST_STEPS = 100;

/** What the schedule page knows of the controller, and the edits that this person can undo. */
export class ScheduleEditor {
	readonly controller: Controller;
	schedules = $state.raw<Schedules>();
	history = $state.raw<HistoryItem[]>([]);
	status = $state.raw<Status>();
	chosen = $state('');
	done = $state.raw<Step[]>([]);
	undone = $state.raw<Step[]>([]);

	readonly file = $derived.by(() => {
		const { files = [], active } = this.schedules ?? {};
		const named = (path?: string) => files.find((file) => file.path === path);
		return named(this.chosen) ?? named(active) ?? files[0];
	});
	readonly path = $derived(this.file?.path ?? '');
	readonly isActive = $derived(this.path === this.schedules?.active);
	readonly schedule = $derived(this.file?.schedule ?? NO_SCHEDULE);
	readonly compiled = $derived(compileSchedule(this.schedule));
	readonly zone = $derived(this.compiled.place.zone);
	/** The controller's clock: this device's may be wrong. */
	readonly now = $derived((this.status?.time ?? 0) * SECOND);
	readonly today = $derived(wallTime(this.zone).dayAt(this.now));
	readonly #sequenceKeys = $derived(this.schedules?.sequences.map(nameKey) ?? []);

	constructor(controller: Controller) {
		this.controller = controller;
	}

	/** Returns a function that stops it. */
	watch(): () => void {
		const stops = [
			this.controller.watch('status', (status) => (this.status = status)),
			this.controller.watch('schedules', (schedules) => (this.schedules = schedules)),
			this.controller.watch('schedule.history', (history) => (this.history = history))
		];
		return () => stops.forEach((stop) => stop());
	}

	lacksSequence(entry: Entry): boolean {
		return !this.#sequenceKeys.includes(nameKey(entry.sequence));
	}

	/** Rejects with the controller's reason. */
	async edit(label: string, edit: ScheduleEdit): Promise<void> {
		const { path } = this;
		await this.controller.call('schedule.edit', { path, edit });
		this.done = [...this.done, { path, edit, label }].slice(-MOST_STEPS);
		this.undone = [];
	}

	/** Takes back the given edit, or else the latest. */
	undo(edit?: ScheduleEdit): Promise<void> {
		return this.#turnBack('done', 'undone', 'Undone', edit);
	}

	redo(): Promise<void> {
		return this.#turnBack('undone', 'done', 'Redone');
	}

	skip(entry: Entry, instant: number, skipped: boolean): Promise<void> {
		const after = withSkip(entry, instant, skipped, this.now);
		const label = `${skipped ? 'skip' : 'bring back'} ${entry.sequence}`;
		return this.edit(label, { kind: 'entry', before: entry, after });
	}

	async runNow(entry: Entry): Promise<void> {
		await this.controller.call('schedule.runNow', { path: this.path, entry: entry.id });
		toast(`${entry.sequence} was started.`, 'ok');
	}

	/** A step that someone else has since overtaken is refused, and dropped. */
	async #turnBack(
		from: 'done' | 'undone',
		to: 'done' | 'undone',
		word: string,
		only?: ScheduleEdit
	): Promise<void> {
		const step = this[from].findLast(({ edit }) => !only || edit === only);
		if (!step) return;
		this[from] = this[from].filter((other) => other !== step);
		await attempt(async () => {
			const edit = reverse(step.edit);
			await this.controller.call('schedule.edit', { path: step.path, edit });
			this[to] = [...this[to], { ...step, edit }];
			this.chosen = step.path;
			toast(`${word}: ${step.label}.`);
		});
	}
}
