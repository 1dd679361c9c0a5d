import { framesToMilliseconds, type Rate } from './rate';

/** `59:58` or `1:05:00`, for an audience. It rounds up, so a countdown reads 0:00 only at its end. */
export function clockFace(frames: number, rate: Rate): string {
	const seconds = Math.max(
		0,
		Math.ceil(framesToMilliseconds(Math.abs(frames), rate) / 1000 - 1e-6)
	);
	const two = (count: number) => String(count % 60).padStart(2, '0');
	const minutes = Math.floor(seconds / 60);
	const front = minutes > 60 ? `${Math.floor(minutes / 60)}:${two(minutes)}` : String(minutes);
	return `${frames < 0 ? '-' : ''}${front}:${two(seconds)}`;
}
