// Makes the starters' clips and sounds, and the tests' clips, from formulas alone. Needs ffmpeg.
import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';

const PLAIN = ['-map_metadata', '-1', '-fflags', '+bitexact', '-flags', '+bitexact'];

/** `picture` and `sound` are filter graphs. */
export function make(path, { seconds, picture, sound, options = [] }) {
	mkdirSync(dirname(path), { recursive: true });
	const inputs = [picture, sound].flatMap((graph) => (graph ? ['-f', 'lavfi', '-i', graph] : []));
	const video = path.endsWith('.mp4') ? ['-pix_fmt', 'yuv420p', '-movflags', '+faststart'] : [];
	const length = seconds ? ['-t', String(seconds)] : ['-frames:v', '1'];
	execFileSync('ffmpeg', [
		'-v',
		'error',
		'-y',
		...inputs,
		...length,
		...video,
		...options,
		...PLAIN,
		path
	]);
}

/** Each frame carries its number, plus `first`, as 16 black or white bars, the lowest bit on the left. */
export const bars = (size = '160x90', first = 0) =>
	`color=s=16x2:r=30,format=gray,geq=lum='255*mod(floor((N+${first})/pow(2,X)),2)',scale=${size}:flags=neighbor,setsar=1`;

export const wave = (formula, rate = 48_000) => `aevalsrc='${formula}':s=${rate}`;

function makeForTests() {
	const at = (name) => `tests/fixtures/media/${name}`;
	const tone = wave('0.4*sin(2*PI*500*t)');
	make(at('long.mp4'), { seconds: 60, picture: bars(), options: ['-g', '60', '-crf', '35'] });
	make(at('short.mp4'), {
		seconds: 2,
		picture: bars('160x90', 32_768),
		sound: tone,
		options: ['-b:a', '24k']
	});
	make(at('prores.mov'), { seconds: 0.1, picture: bars('32x18'), options: ['-c:v', 'prores'] });
	make(at('tone.wav'), { seconds: 0.5, sound: wave('0.4*sin(2*PI*500*t)', 8000) });
	make(at('red.png'), { picture: 'color=red:s=32x18' });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
	makeForTests();
}
