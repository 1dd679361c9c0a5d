import { RECALL, ScreenDriver } from '$lib/devices/drivers/screen/player';
import { positionAt, type Scene } from '$lib/devices/drivers/screen/scene';
import type { DevicePort } from '$lib/engine/device-port';
import { formatLabel } from '$lib/time/label';
import { framesToMilliseconds, millisecondsToFrames } from '$lib/time/rate';
import { emptyRestoration, type Restorer } from './restorer';

/** A screen's whole scene: held on its frame at once, and moving when the sequence plays. */
export function screenRestorer(port: DevicePort): Restorer | undefined {
	if (!(port.driver instanceof ScreenDriver)) return undefined;
	const driver = port.driver;
	const { rate } = port;
	let used = false;
	let frozen: { scene: Scene; frame: number; now: number } | undefined;

	return {
		take({ command, args }) {
			used = true;
			if (!frozen) driver.run(command, args, () => {});
			return true;
		},
		freeze(frame) {
			driver.stage.now = framesToMilliseconds(frame, rate) / 1000;
			frozen = { scene: JSON.parse(driver.memory()), frame, now: driver.stage.now };
		},
		restoration() {
			if (!used || !frozen) return emptyRestoration();
			const { frame, now } = frozen;
			// The rest of a one-off sound would be a one-shot effect.
			const clips = frozen.scene.clips.filter(({ effect, loop }) => loop || !effect);
			const held = clips.map((clip) => ({
				...clip,
				from: positionAt(clip, now),
				since: null,
				chases: null
			}));
			const recall = (of: Scene['clips']) => [
				{
					command: RECALL,
					args: [{ text: JSON.stringify({ ...frozen?.scene, clips: of }) }, { text: String(frame) }]
				}
			];
			const label = (seconds: number) =>
				formatLabel(Math.round(millisecondsToFrames(seconds * 1000, rate)), rate);
			const changes = [
				...held.map(({ file, from }) => `${file} at ${label(from)}`),
				...frozen.scene.stills.map(({ content, live }) => content + (live ?? ''))
			];
			return {
				now: recall(held),
				onPlay: recall(clips),
				changes: changes.length > 0 ? changes : ['Nothing showing'],
				leftAlone: []
			};
		}
	};
}
