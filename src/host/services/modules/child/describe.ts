import type { Action, Definitions, Field } from '$lib/devices/modules/definitions';
import { listOf, type Loose } from './instance';

const MOST_CHOICES = 1000;
const MOST_LISTED = 5000;

const TYPES: Record<string, Field['type'] | undefined> = {
	textinput: 'text',
	'custom-variable': 'text',
	'bonjour-device': 'choice',
	'secret-text': 'secret',
	number: 'number',
	checkbox: 'boolean',
	dropdown: 'choice',
	multidropdown: 'choices'
};

const text = (value: unknown) => String(value ?? '').slice(0, 500);
const finite = (value: unknown) =>
	typeof value === 'number' && Number.isFinite(value) ? value : undefined;
const isPlain = (value: unknown): value is string | number | boolean =>
	typeof value === 'string' || typeof value === 'boolean' || finite(value) !== undefined;

/** Only the data that we know is taken, so code such as `isVisibleFn` never leaves this process. */
function fieldsOf(given: unknown): Field[] {
	const fields = listOf(given).flatMap((field): Field | [] => {
		const colour = typeof field.default === 'string' ? 'text' : 'number';
		const type = field.type === 'colorpicker' ? colour : TYPES[text(field.type)];
		if (!type || field.id === undefined) return [];
		const choices = listOf(field.choices).flatMap(({ id, label }) =>
			isPlain(id) ? { id, label: text(label) } : []
		);
		const usual = Array.isArray(field.default) ? field.default.filter(isPlain) : field.default;
		return {
			id: text(field.id),
			label: text(field.label),
			type,
			default: Array.isArray(usual) || isPlain(usual) ? usual : undefined,
			min: finite(field.min),
			max: finite(field.max),
			choices: choices.length > 0 ? choices.slice(0, MOST_CHOICES) : undefined,
			open: Boolean(field.allowCustom) || choices.length > MOST_CHOICES || undefined
		};
	});
	return fields.filter(({ id }, index) => fields.findIndex((other) => other.id === id) === index);
}

function actionOf({ id, name, description, options }: Loose): Action {
	return {
		id: text(id),
		name: text(name ?? id),
		help: text(description),
		options: fieldsOf(options)
	};
}

export interface Heard {
	config: Loose[];
	actions: Loose[];
	feedbacks: Loose[];
	variables: Loose[];
	values: Map<string, unknown>;
}

export function definitionsFrom(id: string, version: string, heard: Heard): Definitions {
	// A module does not declare its variables' types, so each goes by its present value.
	const typeOf = (value: unknown) =>
		typeof value === 'number' ? 'decimal' : typeof value === 'boolean' ? 'boolean' : 'string';
	return {
		format: 1,
		id,
		version,
		config: fieldsOf(heard.config),
		actions: heard.actions.slice(0, MOST_LISTED).map(actionOf),
		feedbacks: heard.feedbacks
			.filter(({ type }) => type === 'boolean')
			.slice(0, MOST_LISTED)
			.map(actionOf),
		variables: heard.variables.slice(0, MOST_LISTED).map((variable) => ({
			id: text(variable.id),
			name: text(variable.name),
			type: typeOf(heard.values.get(text(variable.id)))
		}))
	};
}
