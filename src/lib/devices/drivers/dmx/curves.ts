/** How far a fade has gone, for how much of its time has passed; both from 0 to 1. */
export const CURVES = {
	Linear: (time: number) => time,
	Smooth: (time: number) => time * time * (3 - 2 * time),
	/** Even to the eye, on a fixture whose light is in proportion to its level. */
	Square: (time: number) => time * time,
	Root: (time: number) => Math.sqrt(time)
};

/** A stored fade names its curve by its place here, so new ones go at the end. */
export const CURVE_NAMES = Object.keys(CURVES);
const SHAPES = Object.values(CURVES);

/** A fade down is the same curve run backwards, so that Square lingers at the dark end both ways. */
export function along(curve: number, from: number, to: number, time: number): number {
	const shape = SHAPES[curve] ?? CURVES.Linear;
	if (curve === 0 || to >= from) return from + (to - from) * shape(time);
	return to + (from - to) * shape(1 - time);
}
