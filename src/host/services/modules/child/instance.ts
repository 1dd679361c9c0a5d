import type { Options } from '$lib/devices/modules/definitions';
import type { Start } from '$lib/devices/modules/messages';
import type { OscMessage } from './protocol';

/** Whatever a module hands over. It is read with care, since modules bend their own types. */
export type Loose = Record<string, unknown>;

export const isLoose = (value: unknown): value is Loose =>
	typeof value === 'object' && value !== null;
export const listOf = (value: unknown): Loose[] =>
	Array.isArray(value) ? value.filter(isLoose) : [];

/** What a module tells its host, whichever API it is built on. */
export interface Listener {
	actions(definitions: Loose[]): void;
	feedbacks(definitions: Loose[]): void;
	variables(definitions: Loose[]): void;
	value(id: string, value: unknown): void;
	feedback(variable: string, on: boolean): void;
	status(status: unknown, message: unknown): void;
	log(level: unknown, message: unknown): void;
	osc(message: OscMessage): void;
}

/** A loaded module, whichever API it is built on. */
export interface Instance {
	configFields(): Promise<Loose[]>;
	init(start: Start): Promise<void>;
	/** Rejects with the module's own error. */
	execute(actionId: string, options: Options, id: string): Promise<void>;
	destroy(): Promise<void>;
}
