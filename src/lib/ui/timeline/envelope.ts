import { AudioSampleSink } from 'mediabunny';
import { openContainer } from '$lib/media/container';
import type { Readable } from '$lib/media/probe';

/** The loudest sample of each stretch of a file's sound. It is decoded a piece at a time. */
export async function envelopeOf(
	{ size, read }: Readable,
	seconds: number,
	perSecond: number
): Promise<Float32Array> {
	const envelope = new Float32Array(Math.ceil(seconds * perSecond));
	const input = openContainer(size, read);
	try {
		const track = await input.getPrimaryAudioTrack();
		for await (const sample of track ? new AudioSampleSink(track).samples() : []) {
			const { timestamp, sampleRate, numberOfChannels, numberOfFrames } = sample;
			const values = new Float32Array(numberOfFrames * numberOfChannels);
			sample.copyTo(values, { planeIndex: 0, format: 'f32' });
			sample.close();
			values.forEach((value, index) => {
				const at = Math.floor((timestamp + index / numberOfChannels / sampleRate) * perSecond);
				envelope[at] = Math.max(envelope[at] ?? 0, Math.abs(value));
			});
		}
		return envelope;
	} finally {
		input.dispose();
	}
}
