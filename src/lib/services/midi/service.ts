import * as v from 'valibot';
import type { Core } from '$lib/runtime/core';
import { whenChanged, type Service } from '$lib/runtime/service';
import type { MidiAssignment } from './api';
import type { MidiBridge } from './bridge';
import { CHOICE_SCHEMA } from './choice';
import { openMidiLink } from './link';

const PORT = v.pipe(v.string(), v.regex(/^midi\d{1,2}$/, 'A MIDI port is named midi1, midi2…'));
const ASSIGNMENT = v.object({
	input: v.nullable(CHOICE_SCHEMA),
	output: v.nullable(CHOICE_SCHEMA)
});

/** Plugs the script's MIDI ports into the devices that `bridge` reaches. */
export function midiService(core: Core, bridge: MidiBridge): Service {
	const stored = core.documents.open('midi', v.record(PORT, ASSIGNMENT), { scope: 'controller' });
	const open = new Set<{ port: string; drop(reason: string): void }>();
	let ports: Record<string, MidiAssignment> = {};

	return {
		async start() {
			ports = (await stored.read()) ?? {};
		},
		linkFor(spec) {
			if (spec.kind !== 'midi') return undefined;
			return async (_, events) => {
				const link = openMidiLink(bridge, spec.port, ports[spec.port], events);
				const entry = { port: spec.port, drop: events.closed };
				open.add(entry);
				return { send: link.send, close: () => (open.delete(entry), link.close()) };
			};
		},
		calls: {
			'midi.request': { role: 'administrator', input: v.object({}), run: () => bridge.request() },
			'midi.assign': {
				role: 'administrator',
				input: v.object({ port: PORT, ...ASSIGNMENT.entries }),
				run({ port, ...assignment }) {
					ports = { ...ports, [port]: assignment };
					stored.write(ports);
					for (const entry of open) {
						if (entry.port === port) entry.drop(`Another MIDI device was chosen for ${port}.`);
					}
				}
			}
		},
		topics: {
			midi: { role: 'administrator', open: () => whenChanged(() => ({ ...bridge.devices, ports })) }
		}
	};
}
