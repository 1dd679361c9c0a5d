import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Catalogue } from './catalogue';
import { bytesReader, probeMedia } from './probe';
import { readSubtitles, subtitleAt, subtitlesFor } from './subtitles';

const fixture = (name) => readFileSync(`tests/fixtures/media/${name}`);
const probe = (name, bytes = fixture(name)) => probeMedia(name, bytesReader(bytes));

describe('a media file', () => {
	test("has its picture's length, though its sound is padded", async () => {
		expect(await probe('short.mp4')).toEqual({
			seconds: 2,
			width: 160,
			height: 90,
			framesPerSecond: 30,
			videoCodec: 'H.264',
			audioCodec: 'AAC',
			channels: 1
		});
		expect(await probe('tone.wav')).toEqual({ seconds: 0.5, audioCodec: 'PCM', channels: 1 });
	});

	test.each([
		['a.mp4', Buffer.alloc(0), 'empty'],
		['a.mp4', Buffer.from('not a film at all'), 'damaged'],
		['a.mp4', fixture('long.mp4').subarray(0, 50_000), 'cut short'],
		['a.avi', Buffer.from('RIFF'), 'H.264']
	])('%s that cannot play says why (%#)', async (name, bytes, word) => {
		expect((await probe(name, bytes)).fault).toContain(word);
	});

	test('is read without a throw, however it is damaged', () =>
		fc.assert(
			fc.asyncProperty(fc.nat(2500), fc.uint8Array({ maxLength: 8 }), async (at, noise) => {
				const bytes = Buffer.from(fixture('short.mp4'));
				bytes.set(noise, at);
				const { fault, seconds } = await probe('a.mp4', bytes);
				expect(fault !== undefined || seconds > 0).toBe(true);
			}),
			{ numRuns: 40 }
		));
});

describe('subtitles', () => {
	const SRT =
		'1\n00:00:01,500 --> 00:00:03,000\n{\\an8}<i>Café</i>\n2 < 3\n2\n01:00:00,000 --> 01:00:01,000\nEnd\n';
	const cues = [
		{ start: 1.5, end: 3, text: 'Café\n2 < 3' },
		{ start: 3600, end: 3601, text: 'End' }
	];

	test.each([
		['UTF-8', Buffer.from(SRT)],
		['a BOM and CRLF', Buffer.from(`\ufeff${SRT.replaceAll('\n', '\r\n')}`)],
		['UTF-16', Buffer.from(`\ufeff${SRT}`, 'utf16le')],
		['Windows-1252', Buffer.from(SRT, 'latin1')]
	])('are read from SRT in %s', (_, bytes) => expect(readSubtitles(bytes)).toEqual(cues));

	test('are read from WebVTT', () => {
		const text =
			'WEBVTT\n\nNOTE no cue\n\nintro\n00:01.000 --> 00:02.000 line:0\n<v Ann>Fish &amp; chips\n';
		const read = readSubtitles(Buffer.from(text));
		expect([0.9, 1, 2].map((time) => subtitleAt(read, time))).toEqual(['', 'Fish & chips', '']);
	});

	test('are chosen by language', () => {
		const catalogue = new Catalogue(
			['a.vtt', 'a.FR.srt'].map((name) => ({ name, size: 1, stamp: '' }))
		);
		const chosen = ['fr', 'de', '', 'Off'].map(
			(tag) => subtitlesFor('a.mp4', tag, catalogue)?.name
		);
		expect(chosen).toEqual(['a.FR.srt', 'a.vtt', 'a.vtt', undefined]);
	});
});
