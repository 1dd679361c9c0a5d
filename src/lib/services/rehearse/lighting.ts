import type { DeviceType, DriverHost } from '$lib/devices/contract';
import { dmxActions } from '$lib/devices/drivers/dmx/commands';
import { DmxOutput } from '$lib/devices/drivers/dmx/output';
import { formatRanges, parseRanges } from '$lib/devices/drivers/dmx/ranges';
import { Universe, type Move } from '$lib/devices/drivers/dmx/universe';
import { defineActions } from '$lib/devices/kit/actions';
import { emptyRestoration, type Restorer } from './restorer';

const ANY_UNIVERSE = { noun: 'universe', min: 0, max: 65_535, most: 65_536 };

class Rig extends Universe {
	/** For each channel that the sequence uses, from 1: its last fade, before the moment. */
	readonly used = new Map<number, { level: number; ends: number } | undefined>();
}

/** Works the lights on paper. */
class PaperOutput extends DmxOutput {
	readonly rigs = new Map<number, Rig>();
	frozen = false;

	override fade(universe: number, channels: readonly number[], move: Move) {
		const rig = this.rigs.get(universe) ?? new Rig();
		const { frame } = this.host;
		this.rigs.set(universe, rig);
		for (const channel of channels) {
			if (!this.frozen) rig.fade(channel - 1, move, frame);
			(move.pair ? [move.to >> 8, move.to & 0xff] : [move.to]).forEach((level, offset) => {
				const fade = this.frozen
					? rig.used.get(channel + offset)
					: { level, ends: frame + move.length };
				rig.used.set(channel + offset, fade);
			});
		}
	}

	override after(): void {}

	override stopFades(): void {
		for (const rig of this.frozen ? [] : this.rigs.values()) {
			rig.advance(this.host.frame);
			rig.stopFades();
			for (const channel of rig.used.keys()) rig.used.set(channel, undefined);
		}
	}
}

/** The levels of a DMX device, with fades caught part-way. Nothing for any other device. */
export function lightingRestorer(type: DeviceType, host: DriverHost): Restorer | undefined {
	const named = (name: string) => type.commands.find((command) => command.name === name);
	const [set, fade] = [named('Set Channels'), named('Fade Channels')];
	if (!set || !fade) return undefined;
	const listed = type.variables.find(({ name }) => name === 'Universes')?.initial ?? 1;
	const universes = parseRanges(String(listed), ANY_UNIVERSE);
	const actions = defineActions(dmxActions(universes), host);
	const output = new PaperOutput(host, universes, { encode: () => new Uint8Array() });
	let moment = 0;

	return {
		take({ command, args }) {
			const own = actions.commands.find(({ name }) => name === command.name);
			if (own) actions.run(output, own, args, () => {});
			return own !== undefined;
		},
		freeze(frame) {
			moment = frame;
			output.frozen = true;
			for (const rig of output.rigs.values()) rig.advance(frame);
		},
		restoration() {
			const result = emptyRestoration();
			for (const [universe, rig] of output.rigs) {
				const cells = (texts: string[]) =>
					[...texts, universe === universes[0] ? '' : String(universe)].map((text) => ({ text }));
				const where = universes.length > 1 ? `Universe ${universe}, channel` : 'Channel';
				for (const { channels, level, to, left } of groupChannels(rig, moment)) {
					const list = formatRanges(channels);
					result.now.push({ command: set, args: cells([list, `${level}`]) });
					if (left > 0)
						result.onPlay.push({ command: fade, args: cells([list, `${to}`, `${left}`]) });
					const fading = left > 0 ? `, fading to ${to}` : '';
					result.changes.push(
						`${where}${channels.length > 1 ? 's' : ''} ${list} at ${level}${fading}`
					);
				}
			}
			return result;
		}
	};
}

function groupChannels(rig: Rig, moment: number) {
	const groups = new Map<string, { channels: number[]; level: number; to: number; left: number }>();
	for (const [channel, fade] of [...rig.used].sort(([one], [two]) => one - two)) {
		const level = rig.levels[channel - 1] ?? 0;
		const left = fade ? Math.max(0, fade.ends - moment) : 0;
		const to = fade && left > 0 ? fade.level : level;
		const key = `${level} ${to} ${left}`;
		const group = groups.get(key) ?? { channels: [], level, to, left };
		groups.set(key, group);
		group.channels.push(channel);
	}
	return groups.values();
}
