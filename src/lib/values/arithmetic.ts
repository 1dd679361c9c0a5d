import { InputError } from '$lib/text/problem';
import { SCALE, scaleOf, type ValueType } from './types';

/** Takes two stored numbers and gives the result in the first one's units, not yet held to its range. */
export type Operation = (target: number, operand: number) => number;
export type MakeOperation = (target: ValueType, operand: ValueType) => Operation;

/** The factors that bring two stored numbers to the finer of their two scales. */
export function commonScale(first: ValueType, second: ValueType): [number, number] {
	const scale = Math.max(scaleOf(first), scaleOf(second));
	return [scale / scaleOf(first), scale / scaleOf(second)];
}

function inCommonScale(combine: Operation): MakeOperation {
	return (targetType, operandType) => {
		const [targetFactor, operandFactor] = commonScale(targetType, operandType);
		if (targetFactor === operandFactor) return combine;
		return (target, operand) =>
			Math.trunc(combine(target * targetFactor, operand * operandFactor) / targetFactor);
	};
}

export function nonZero(divisor: number): number {
	if (divisor === 0) throw new InputError('Cannot divide by zero.');
	return divisor;
}

/** `a × b ÷ c`, exactly. Types with places round halves away from zero; whole ones cut toward it. */
export function ratio(a: number, b: number, c: number, type: ValueType): number {
	const fits = Math.abs(a * b) <= Number.MAX_SAFE_INTEGER;
	const rest = fits ? (a * b) % c : Number((BigInt(a) * BigInt(b)) % BigInt(c));
	const quotient = fits ? (a * b - rest) / c + 0 : Number((BigInt(a) * BigInt(b)) / BigInt(c));
	const roundsAway = 2 * Math.abs(rest) >= Math.abs(c);
	return scaleOf(type) > 1 && roundsAway ? quotient + Math.sign(a * b * c) : quotient;
}

/** As a multiplier or divisor, 50% is a half. */
function factorScale(type: ValueType): number {
	return type === 'percent' ? 100 * SCALE : scaleOf(type);
}

export const add = inCommonScale((target, operand) => target + operand);
export const subtract = inCommonScale((target, operand) => target - operand);
export const mod = inCommonScale((target, operand) => target % nonZero(operand));

export const multiply: MakeOperation = (targetType, operandType) => (target, operand) =>
	ratio(target, operand, factorScale(operandType), targetType);

export const divide: MakeOperation = (targetType, operandType) => (target, operand) =>
	ratio(target, factorScale(operandType), nonZero(operand), targetType);
