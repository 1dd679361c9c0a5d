import type { Argument, DeviceCommand, DeviceType, ResolvedDevice } from '$lib/devices/contract';
import type { Device } from '$lib/script/model';
import { nameKey, suggestion, wordKey } from '$lib/text/names';
import { quote, type Problem } from '$lib/text/problem';

interface Member {
	name: string;
	type: DeviceType;
}

/** A member's commands that a group's could mean, the likeliest first. */
function namesakes(type: DeviceType, command: DeviceCommand): DeviceCommand[] {
	const named = type.commands.filter(({ name }) => wordKey(name) === wordKey(command.name));
	const twins = named.filter(
		({ id, variation }) => id === command.id && variation === command.variation
	);
	return [...new Set([...twins, ...named])];
}

/** The command with which a member obeys its group's. */
export function memberCommand(
	type: DeviceType,
	command: DeviceCommand,
	args: readonly Argument[]
): DeviceCommand | undefined {
	const candidates = namesakes(type, command);
	return candidates.find((each) => each.check(args).length === 0) ?? candidates[0];
}

/** The first member's commands that all the others have too. A row's cells must suit every member. */
function sharedCommands(members: readonly Member[]): DeviceCommand[] {
	const [first, ...others] = members;
	if (!first) return [];
	return first.type.commands
		.filter((command) => others.every(({ type }) => namesakes(type, command).length > 0))
		.map((command) => ({
			name: command.name,
			id: command.id,
			variation: command.variation,
			help: command.help,
			parameters: command.parameters,
			lasting: members.every(({ type }) => namesakes(type, command)[0]?.lasting),
			stateOf: command.stateOf?.bind(command),
			doubt: command.doubt?.bind(command),
			valueIn: command.valueIn?.bind(command),
			check(args) {
				for (const { name, type } of members) {
					const own = type === first.type ? command : memberCommand(type, command, args);
					const faults = own?.check(args) ?? [];
					if (faults.length > 0)
						return faults.map((fault) => ({
							...fault,
							message: `For ${quote(name)}: ${fault.message}`
						}));
				}
				return [];
			}
		}));
}

/** What each group was last joined to, so that an edit elsewhere leaves it its type. */
const joined = new WeakMap<ResolvedDevice, { members: Member[]; type: DeviceType }>();

function withCommands(group: ResolvedDevice, bare: DeviceType, members: Member[]): DeviceType {
	const last = joined.get(group);
	const same =
		last?.members.length === members.length &&
		last.members.every(({ type }, at) => type === members[at]?.type);
	if (same) return last.type;
	const type = { ...bare, commands: sharedCommands(members) };
	joined.set(group, { members, type });
	return type;
}

/** Checks each group's members, and gives it their commands. `resolved` matches `devices`. */
export function joinGroups(
	devices: readonly Device[],
	resolved: readonly ResolvedDevice[]
): ResolvedDevice[] {
	return resolved.map((group, index) => {
		if (group.type?.link.kind !== 'group') return group;
		const problems: Problem[] = [...group.problems];
		const say = (severity: Problem['severity'], text: string) =>
			problems.push({ severity, message: `Device ${quote(devices[index]?.name ?? '')}: ${text}` });
		const members: Member[] = [];
		for (const name of group.type.link.members) {
			const at = devices.findIndex((device) => nameKey(device.name) === nameKey(name));
			const type = resolved[at]?.type;
			if (at < 0) {
				const names = devices.map((device) => device.name);
				say('error', `There is no device named ${quote(name)}.${suggestion(name, names)}`);
			} else if (type?.link.kind === 'group')
				say('error', `${quote(name)} is a group, and cannot be a member. List its own members.`);
			else if (members.some((member) => nameKey(member.name) === nameKey(name)))
				say('error', `${quote(name)} is among its Members twice. Remove one.`);
			else if (type) members.push({ name, type });
		}
		if (group.type.link.members.length === 0)
			say('warning', 'It has no members. Name them in its Members setting, with commas between.');
		return { type: withCommands(group, group.type, members), problems };
	});
}
