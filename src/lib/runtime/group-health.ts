import { encodeUtf8 } from '$lib/text/bytes';
import { nameKey } from '$lib/text/names';
import type { WiredDevice } from './wired-device';

/** Groups count their members once in so many frames. */
export const COUNT_FRAMES = 5;
/** So that the list fits a string, however large the group. */
const MOST_NAMED = 20;

/** One that the show switched off is well, however quiet. */
function isWell(device: WiredDevice): boolean {
	const { state, failing } = device.status();
	if (state === 'fault') return false;
	return device.resting || !(failing || device.outOfTouch || state === 'connecting');
}

/** Brings each group's variables and state up to date with its members' health. */
export function countGroups(groups: readonly WiredDevice[], all: readonly WiredDevice[]): void {
	const byName = new Map(all.map((device) => [nameKey(device.name), device]));
	for (const group of groups) {
		if (group.type.link.kind !== 'group') continue;
		const members = group.type.link.members.flatMap((name) => byName.get(nameKey(name)) ?? []);
		const unwell = members.filter((member) => !isWell(member)).map(({ name }) => name);
		const names = unwell.slice(0, MOST_NAMED).join(', ') + (unwell.length > MOST_NAMED ? '…' : '');
		const well = members.length - unwell.length;
		const fault = names && `Well: ${well} of ${members.length}. Not well: ${names}.`;
		if (fault === group.groupFault) continue;
		group.groupFault = fault;
		group.setVariables({
			Size: members.length,
			Well: well,
			Unwell: encodeUtf8(names),
			AllWell: names === ''
		});
	}
}
