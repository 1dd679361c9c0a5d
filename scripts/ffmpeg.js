import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';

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
