import { describe, expect, test } from 'vitest';
import { checkScript } from '$lib/card/scripts';
import { loudnessAt } from '$lib/devices/drivers/screen/scene';
import { restoreSnapshot, takeSnapshot } from '$lib/engine/snapshot';
import { createSimulation } from '$lib/runtime/simulation';
import { runShowTest } from '$lib/showtest/run';
import { wallScript } from '../support/screens.js';

const LENGTHS = { 'a.mp4': 2, 'b.mp4': 1.01, 'chime.wav': 0.5, 'music.mp3': 10 };
const media = Object.entries(LENGTHS).map(([name, seconds]) => ({
	name,
	seconds,
	size: 1,
	stamp: ''
}));

/** Each row is `time event | cell | cell`. */
function sequenceOf(rows, attributes = '') {
	const events = rows.map((row) => {
		const [, time, event, cells] = /^(\S+) ([^|]+)(.*)$/.exec(row);
		const data = cells
			.split('|')
			.slice(1)
			.map((cell, index) => ` data${index + 1}='${cell.trim()}'`);
		return `<event time="${time}" device="Wall" do="${event.trim()}"${data.join('')}/>`;
	});
	return `<sequence name="Main" autostart="true" ${attributes}>${events.join('')}</sequence>`;
}

function optionsFor(xml) {
	const { compilation, problems } = checkScript(xml);
	expect(problems.filter(({ severity }) => severity === 'error')).toEqual([]);
	return { script: compilation.program.script, media };
}

async function expectWall(rows, steps, { attributes, device } = {}) {
	const options = optionsFor(wallScript(sequenceOf(rows, attributes), device));
	expect((await runShowTest(steps, options)).failures).toEqual([]);
}

async function wallAfter(rows, frames) {
	const simulation = await createSimulation({
		...optionsFor(wallScript(sequenceOf(rows))),
		start: 0
	});
	const run = (count) => Array.from({ length: count }, () => simulation.step());
	run(frames);
	const { engine } = simulation.core;
	return { engine, run, scene: () => engine.devices.ports[0].driver.stage.scene };
}

describe('a screen', () => {
	test('ends a clip once, in the first frame at or after its end', () =>
		expectWall(
			['1s Play | "a.mp4"', '4s Play | "B.MP4"'],
			`00:00.00 expect Wall.State = "stopped"
			00:01.15 expect Wall.Position = 00:00:00.15
			00:01.15 expect Wall.Length = 00:00:02.00
			00:02.29 expect intEnded = 0
			00:03.00 expect intEnded = 1
			00:03.00 expect Wall.State = "ended"
			00:05.00 expect intEnded = 1
			00:05.01 expect intEnded = 2
			00:20.00 expect intEnded = 2`
		));

	test('does not end a loop, an effect, or a clip that is stopped or replaced', () =>
		expectWall(
			[
				'0s Loop | "a.mp4"',
				'1s Play Sound | "chime.wav"',
				'5s Play | "a.mp4"',
				'6s Play | "a.mp4" | 3s',
				'7s Stop | 2s'
			],
			`00:04.10 expect Wall.Position = 00:00:00.10
			00:07.00 expect Wall.State = "stopped"
			00:20.00 expect intEnded = 0`
		));

	test('loads, seeks and pauses', () =>
		expectWall(
			['0s Load | "a.mp4"', '0s Seek | 15', '1s Play', '1.5s Pause', '5s Play'],
			`00:00.10 expect Wall.State = "loaded"
			00:04.00 expect Wall.State = "paused"
			00:04.00 expect Wall.Position = 00:00:01.00
			00:05.29 expect intEnded = 0
			00:06.00 expect intEnded = 1`
		));

	test('plays sounds beside a video, and Play with no file makes a pass the last', () =>
		expectWall(
			['0s Loop | "a.mp4"', '0s Play | "chime.wav"', '0s Play Sound | "music.mp3"', '3s Play'],
			`00:00.10 expect Wall.Sounds = 2
			00:00.10 expect Wall.Clip = "a.mp4"
			00:00.15 expect intEnded = 1
			00:03.29 expect intEnded = 1
			00:04.00 expect intEnded = 2`
		));

	test("takes a file's length from the script when the file is not at hand", () =>
		expectWall(
			['0s Play | "far.mp4"'],
			'00:02.29 expect intEnded = 0\n00:03.00 expect intEnded = 1',
			{
				device: '<media id="far.mp4" length="3s"/>'
			}
		));

	test('follows timecode that stops and jumps', () =>
		expectWall(
			['10s Play | "music.mp3"'],
			`00:00.00 timecode 00:00:09.00
			00:02.00 expect Wall.Position = 00:00:01.00
			00:03.00 timecode stop
			00:05.00 expect Wall.State = "paused"
			00:06.00 timecode 00:00:17.00
			00:07.00 expect Wall.Position = 00:00:08.00
			00:08.00 timecode 00:00:12.00
			00:08.00 expect Wall.Position = 00:00:02.00
			00:09.00 timecode 00:00:05.00
			00:09.00 expect Wall.State = "stopped"
			00:23.29 expect intEnded = 0
			00:24.00 expect intEnded = 1`,
			{ attributes: 'clock="timecode"' }
		));

	test('holds the rest down under an announcement, and lets it up afterwards', async () => {
		const { run, scene } = await wallAfter(
			['0s Loop Sound | "music.mp3" | 80%', '1s Announce | "a.mp4" | 50%'],
			60
		);
		expect(scene().clips.map((each) => loudnessAt(scene(), each, 2))).toEqual([0.4, 1]);
		run(60);
		expect(scene().clips.map((each) => loudnessAt(scene(), each, 4))).toEqual([0.8]);
	});

	test('keeps the old picture whole beneath a cross-fade, and then drops it', async () => {
		const { run, scene } = await wallAfter(['0s Loop | "a.mp4"', '1s Loop | "b.mp4" | 1s'], 45);
		expect(scene().clips.map(({ opacity, gain }) => [opacity.from, opacity.to, gain.to])).toEqual([
			[1, 1, 0],
			[0, 1, 1]
		]);
		run(16);
		expect(scene().clips.map(({ file }) => file)).toEqual(['b.mp4']);
	});

	test('is silenced by Stop All, but keeps its text', async () => {
		const { engine, run, scene } = await wallAfter(
			['0s Loop | "a.mp4"', '0s Show Text | "Hello"'],
			5
		);
		engine.arrive('test', () => engine.stopAll());
		run(1);
		expect([scene().clips, scene().stills.map(({ content }) => content)]).toEqual([[], ['Hello']]);
	});

	test('goes on from a snapshot in another controller, and ends on time there', async () => {
		const first = await wallAfter(['1s Play | "a.mp4"'], 45);
		const snapshot = takeSnapshot(first.engine, { hasSequence: () => false, resources: [] });
		const { engine, run } = await wallAfter([], 1000);
		const ended = () => engine.store.get(engine.program.symbols.find('intEnded').slot);
		engine.arrive('test', () => restoreSnapshot(engine, snapshot, () => false));
		run(45);
		expect(ended()).toBe(0);
		run(1);
		expect(ended()).toBe(1);
	});

	test.each([
		['0s Play | "map.png"', '"map.png" is a picture, but this event takes a video or a sound.'],
		['0s Play | "harbour"', 'Give it with its ending'],
		['0s Play Sound | "chime.wav" | 50% | 0 | "0 99"', 'is not a list of outputs']
	])('refuses %s', (row, message) => {
		expect(checkScript(wallScript(sequenceOf([row]))).problems[0].message).toContain(message);
	});

	test('has a message for the end of one file', () => {
		const { type } = checkScript(wallScript()).compilation.program.symbols.devices[0];
		const heard = ['Ended\ta.mp4', 'Ended\tb.mp4', 'Sound Ended\ta.mp4'];
		expect(heard.map(type.matchMessage('ended A.mp4'))).toEqual([true, false, false]);
		expect(heard.map(type.matchMessage('Sound Ended'))).toEqual([false, false, true]);
		expect(type.matchMessage('Ended soon')).toBeUndefined();
	});
});
