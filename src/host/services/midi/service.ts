import * as v from 'valibot';
import { midiBridgeOf } from '$lib/services/midi/bridge-of';
import { openMidiLink } from '$lib/services/midi/link';
import { InputError } from '$lib/text/problem';
import type { CreateHostService } from '../../context';
import { MidiInterfaces } from './interfaces';
import { MIDI_OPTIONS } from './options';

/** MIDI with no browser: the interfaces that the command line names. */
export const midiOnHost: CreateHostService = (core, host) => {
	const { midi, mtcIn, mtcOut } = v.parse(MIDI_OPTIONS, host.options);
	const bridge = midiBridgeOf(core);
	const named = (more: string | undefined) => [...Object.values(midi), ...(more ? [more] : [])];
	const interfaces = new MidiInterfaces(bridge, core.platform.clock, {
		inputs: named(mtcIn),
		outputs: named(mtcOut)
	});

	// Timecode has no device to show as offline.
	bridge.watch(() => {
		const ends = [
			['inputs', mtcIn, 'No MIDI timecode can come in.'],
			['outputs', mtcOut, 'No MIDI timecode can go out.']
		] as const;
		for (const [side, name, loss] of ends) {
			const fault = name ? interfaces.faultOf(name, [side]) : '';
			core.alerts.set(`mtc:${side}`, fault && `${loss} ${fault}`, 'timecode');
		}
	});

	return {
		linkFor(spec) {
			if (spec.kind !== 'midi') return undefined;
			const { port } = spec;
			return async (_, events) => {
				const name = midi[port];
				if (!name) throw new InputError(`${port} has no interface. Give one: --midi ${port}=NAME.`);
				await interfaces.start();
				const fault = interfaces.faultOf(name, ['inputs', 'outputs']);
				if (fault) throw new InputError(fault);
				const [input = null, output = null] = [bridge.devices.inputs, bridge.devices.outputs].map(
					(side) => side.find((choice) => choice.name === name)
				);
				return openMidiLink(bridge, port, { input, output }, events);
			};
		},
		stop: () => interfaces.stop()
	};
};
