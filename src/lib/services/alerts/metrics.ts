import { DEVICE_STATES } from '$lib/runtime/api';
import type { Core } from '$lib/runtime/core';
import { statusOf } from '$lib/runtime/status';

type Sample = [labels: Record<string, string>, value: number | boolean];

function labelled(labels: Sample[0]): string {
	const escape = (text: string) => text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n');
	const pairs = Object.entries(labels).map(([name, text]) => `${name}="${escape(text)}"`);
	return pairs.length > 0 ? `{${pairs.join(',')}}` : '';
}

function metric(name: string, help: string, samples: Sample[] | Sample[1]): string[] {
	const full = `cuewright_${name}`;
	const all: Sample[] = Array.isArray(samples) ? samples : [[{}, samples]];
	return [
		`# HELP ${full} ${help}`,
		`# TYPE ${full} ${name.endsWith('_total') ? 'counter' : 'gauge'}`,
		...all.map(([labels, value]) => `${full}${labelled(labels)} ${Number(value)}`)
	];
}

export function metricsOf(core: Core): string {
	const { state, mode, running, forced, lateness } = statusOf(core);
	const devices = core.links.devices.map((device) => device.status());
	const each = (read: (device: (typeof devices)[number]) => number | null) =>
		devices.flatMap((device): Sample[] => {
			const value = read(device);
			return value === null ? [] : [[{ device: device.name }, value]];
		});
	const { open } = core.alerts;
	const lines = [
		metric('running', 'Whether frames are running.', state === 'running'),
		metric('standby', 'Whether its partner runs the show.', state === 'standby'),
		metric('live', 'Whether it drives real equipment.', mode === 'live'),
		metric('sequences_running', 'Sequences under way.', running),
		metric('values_forced', 'Values that are held by a force.', forced),
		metric('alerts_open', 'Alerts that have not ended.', open.length),
		metric(
			'alerts_unacknowledged',
			'Open alerts that nobody has acknowledged.',
			open.filter(({ acknowledged }) => !acknowledged).length
		),
		metric(
			'frame_lateness_seconds',
			'How late frames left, over the last ten seconds.',
			(['median', 'p99', 'max'] as const).map((statistic) => [
				{ statistic },
				lateness[statistic] / 1000
			])
		),
		metric(
			'late_frames',
			'Frames of the last ten seconds that left a frame late.',
			lateness.lateFrames
		),
		metric(
			'device_state',
			'1 for the state that a device is in.',
			devices.flatMap((device) =>
				DEVICE_STATES.map((state): Sample => [
					{ device: device.name, state },
					device.state === state
				])
			)
		),
		metric(
			'device_reply_seconds',
			'How long its last reply took, to the frame.',
			each(({ replyTime }) => replyTime && replyTime / 1000)
		),
		metric(
			'device_sent_total',
			'Messages sent to it.',
			each(({ sent }) => sent)
		),
		metric(
			'device_received_total',
			'Reads from it.',
			each(({ received }) => received)
		),
		metric(
			'device_line_errors_total',
			'Times that bytes were lost.',
			each(({ lineErrors }) => lineErrors)
		)
	];
	return `${lines.flat().join('\n')}\n`;
}
