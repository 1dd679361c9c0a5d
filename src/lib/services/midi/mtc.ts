import type { MidiBridge } from '$lib/services/midi/bridge';
import { findChoice } from '$lib/services/midi/choice';
import type { Follower } from '$lib/services/timecode/follower';
import type { TimecodeRouting } from '$lib/services/timecode/routing';
import { MtcDecoder } from '$lib/time/mtc/decoder';
import { MtcGenerator } from '$lib/time/mtc/generator';
import type { Playhead } from '$lib/time/playhead';

/** MIDI timecode in and out, on whichever of the chosen ports are plugged in. */
export function connectMtc(bridge: MidiBridge, follower: Follower, routing: () => TimecodeRouting) {
	let listening: { id: string; stop(): void } | undefined;
	let sending: { id: string; generator: MtcGenerator } | undefined;

	function rewire(): void {
		const { source, mtcInput, mtcOutput } = routing();
		if (source === 'mtc' || mtcOutput) bridge.need();

		const output = findChoice(mtcOutput, bridge.devices.outputs);
		if (output?.id !== sending?.id)
			sending = output && { id: output.id, generator: new MtcGenerator() };

		const input = source === 'mtc' ? findChoice(mtcInput, bridge.devices.inputs) : undefined;
		if (input?.id === listening?.id) return;
		listening?.stop();
		const decoder = new MtcDecoder();
		const hear = (bytes: Uint8Array, time: number) => {
			for (const frame of decoder.write(bytes, time)) follower.see(frame, null);
		};
		listening = input && { id: input.id, stop: bridge.listen(input.id, hear) };
	}

	bridge.watch(rewire);
	return {
		rewire,
		send(playhead: Playhead | undefined): void {
			if (sending && playhead) bridge.send(sending.id, sending.generator.follow(playhead));
		}
	};
}
