import type { Status } from '$lib/runtime/api';
import type { Controller } from '$lib/runtime/controller';
import { compileSchedule } from '$lib/schedule/compile';
import type { DayInHand } from '$lib/schedule/day-edits';
import { SECOND, type Day } from '$lib/schedule/days';
import { reverse, type ScheduleEdit } from '$lib/schedule/edits';
import { editsBetween } from '$lib/schedule/difference';
import { createSchedule, sequencesOf } from '$lib/schedule/model';
import type { Entry, Period, Schedule } from '$lib/schedule/model';
import { openingPeriods, openingState } from '$lib/schedule/opening-hours';
import { withIds } from '$lib/schedule/timetables';
import { wallTime } from '$lib/schedule/wall-time';
import type { HistoryItem, ScheduleChange, Schedules } from '$lib/services/schedule/api';
import { nameKey } from '$lib/text/names';
import { attempt, toast } from '$lib/ui/kit';

interface Step {
	path: string;
	edit: ScheduleEdit;
	label: string;
}

/** Takes each edit into an Undo that is not this page's. */
export type RecordStep = (step: {
	label: string;
	undo(): Promise<void>;
	redo(): Promise<void>;
}) => void;

/** `crypto.randomUUID` is missing on an insecure origin. */
const newId = () => `n${Math.random().toString(36).slice(2, 10)}`;

const NO_SCHEDULE = createSchedule();
const MOST_STEPS = 100;

/** What the schedule page knows of the controller, and the edits that this person can undo. */
export class ScheduleEditor {
	readonly controller: Controller;
	readonly record: RecordStep | undefined;
	schedules = $state.raw<Schedules>();
	history = $state.raw<HistoryItem[]>([]);
	changes = $state.raw<ScheduleChange[]>([]);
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
	readonly opening = $derived(openingPeriods(this.compiled));
	readonly #offered = $derived(this.schedules?.sequences.map(nameKey) ?? []);
	readonly #reserved = $derived(this.schedules?.reserved?.map(nameKey) ?? []);
	readonly #titles = $derived(
		Object.fromEntries(
			(this.schedules?.staffNames ?? []).map(({ name, staffName }) => [
				`:${nameKey(name)}`,
				staffName
			])
		)
	);
	/** The schedule less what is not this login's business. Opening hours are everyone's. */
	readonly shown = $derived.by(() => {
		const { compiled } = this;
		const opening = openingState(compiled);
		const states = compiled.states.filter(
			(each) => each === opening || !this.isReserved(each.start)
		);
		const entries = compiled.entries.filter(({ entry }) => !this.isReserved(entry.sequence));
		const periods = compiled.periods.filter(
			({ period }) => !this.isReserved(period.start) || period.start === opening?.start
		);
		return { ...compiled, states, entries, periods };
	});
	readonly sequenceOptions = $derived(
		(this.schedules?.sequences ?? []).map((value) => ({ value, label: this.title(value) }))
	);

	constructor(controller: Controller, record?: RecordStep) {
		this.controller = controller;
		this.record = record;
	}

	/** Returns a function that stops it. */
	watch(): () => void {
		const stops = [
			this.controller.watch('status', (status) => (this.status = status)),
			this.controller.watch('schedules', (schedules) => (this.schedules = schedules)),
			this.controller.watch('schedule.history', (history) => (this.history = history)),
			this.controller.watch('schedule.changes', (changes) => (this.changes = changes))
		];
		return () => stops.forEach((stop) => stop());
	}

	/** What staff call a sequence. */
	title(sequence: string): string {
		return this.#titles[`:${nameKey(sequence)}`] ?? sequence;
	}

	isReserved(sequence: string): boolean {
		return this.#reserved.includes(nameKey(sequence));
	}

	lacksSequence(item: Entry | Period): boolean {
		return sequencesOf(item).some(
			(name) => !this.#offered.includes(nameKey(name)) && !this.isReserved(name)
		);
	}

	/** The sequences that open and close the venue, or the likeliest for that. */
	get openAndClose(): Pick<Period, 'start' | 'stop'> {
		const named = (pattern: RegExp) =>
			this.sequenceOptions.find(({ value, label }) => pattern.test(value) || pattern.test(label))
				?.value ?? '';
		const {
			start = named(/open|start.?up|power.?(up|on)/i),
			stop = named(/clos|shut|power.?(down|off)/i)
		} = openingState(this.compiled) ?? {};
		return { start, stop };
	}

	/** The first sequence that is offered and does not open or close the venue. */
	get firstShow(): string {
		const { start, stop } = this.openAndClose;
		const all = this.schedules?.sequences ?? [];
		return all.find((name) => name !== start && name !== stop) ?? all[0] ?? '';
	}

	inHand(day: Day): DayInHand {
		return { schedule: this.schedule, compiled: this.compiled, day, today: this.today };
	}

	/** Makes the schedule into `changed`, as one step to undo. Rejects with the controller's reason. */
	async change(label: string, changed: Schedule): Promise<ScheduleEdit> {
		const edits = editsBetween(this.schedule, withIds(changed, newId));
		const edit: ScheduleEdit = { kind: 'batch', edits };
		if (edit.edits.length > 0) await this.edit(label, edit);
		return edit;
	}

	/** As `change`, and says so with a way back. */
	async remove(label: string, changed: Schedule): Promise<void> {
		const edit = await this.change(`delete ${label}`, changed);
		const undo = this.record ? undefined : { label: 'Undo', run: () => this.undo(edit) };
		toast(`Deleted: ${label}.`, 'info', undo);
	}

	async edit(label: string, edit: ScheduleEdit): Promise<void> {
		const { path } = this;
		const send = (edit: ScheduleEdit) => this.controller.call('schedule.edit', { path, edit });
		await send(edit);
		if (this.record)
			return this.record({ label, undo: () => send(reverse(edit)), redo: () => send(edit) });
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

	async runNow(entry: Entry): Promise<void> {
		await this.controller.call('schedule.runNow', { path: this.path, entry: entry.id });
		toast(`${this.title(entry.sequence)} was started.`, 'ok');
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
