import { askForText, askToConfirm } from '$lib/ui/kit';
import type { ScheduleEditor } from './editor.svelte';
import { scheduleName } from './words';

export async function createSchedule(editor: ScheduleEditor, copyOf?: string): Promise<void> {
	const name = await askForText({
		title: copyOf ? 'Copy this schedule' : 'New schedule',
		label: 'Name',
		hint: 'Such as Summer or Holidays',
		action: 'Create'
	});
	if (name === undefined) return;
	editor.chosen = (await editor.controller.call('schedule.create', { name, copyOf })).path;
}

export async function renameSchedule(editor: ScheduleEditor): Promise<void> {
	const { path } = editor;
	const value = scheduleName(path);
	const name = await askForText({
		title: 'Rename schedule',
		label: 'Name',
		action: 'Rename',
		value
	});
	if (name === undefined || name === value) return;
	editor.chosen = (await editor.controller.call('schedule.rename', { path, name })).path;
	editor.done = editor.done.map((step) =>
		step.path === path ? { ...step, path: editor.chosen } : step
	);
	editor.undone = [];
}

export async function removeSchedule(editor: ScheduleEditor): Promise<void> {
	if (!editor.file) return;
	const { path, revision } = editor.file;
	const agreed = await askToConfirm({
		title: `Delete ${scheduleName(path)}?`,
		message: `${editor.isActive ? 'It is the active schedule, so its shows will no longer start. ' : ''}This cannot be undone.`,
		action: 'Delete',
		danger: true
	});
	if (!agreed) return;
	await editor.controller.call('schedule.remove', { path, revision });
	editor.done = editor.done.filter((step) => step.path !== path);
	editor.undone = [];
}

export async function switchOff(editor: ScheduleEditor): Promise<void> {
	const { path } = editor;
	const agreed = await askToConfirm({
		title: 'Run no schedule?',
		message:
			'No scheduled show will start until a schedule is made active again. A venue that it has opened closes now.',
		action: 'Run no schedule',
		danger: true
	});
	if (!agreed) return;
	editor.chosen = path;
	await editor.controller.call('schedule.activate', { path: '' });
}
