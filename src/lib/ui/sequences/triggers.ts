import type { TriggerKind } from '$lib/engine/compile/trigger';
import { newTrigger } from '$lib/script/create';
import { RULE_FIELDS } from '$lib/schedule/rule';
import type { Trigger } from '$lib/script/model';
import { encodeUtf8 } from '$lib/text/bytes';
import { formatLiteral, looksLikeLiteral } from '$lib/text/literal';

export const ACTION_NAMES: Record<Trigger['action'], string> = {
	start: 'Start',
	reset: 'Reset',
	pause: 'Pause',
	stopLoop: 'Stop Loop'
};

export const OPERATOR_NAMES: Record<Trigger['op'], string> = {
	'=': 'becomes equal to',
	'!=': 'stops being equal to',
	'>': 'rises above',
	'>=': 'rises to or above',
	'<': 'falls below',
	'<=': 'falls to or below',
	changes: 'changes'
};

/** A message or a time is over in a moment. */
export function canLast(kind: TriggerKind): boolean {
	return kind !== 'message' && kind !== 'calendar';
}

/** The dialog keeps what was typed for each cause; the trigger gets only the one chosen. */
export function withOnlyCause(draft: Trigger, kind: TriggerKind): Trigger {
	const { action, disabled, edge, op, device, message } = draft;
	const text = draft.text.trim();
	const causes: Record<TriggerKind, Partial<Trigger>> = {
		io: { io: draft.io.trim(), edge },
		variable: {
			variable: draft.variable.trim(),
			op,
			value: op === 'changes' ? '' : draft.value.trim()
		},
		message: message
			? { device, message }
			: draft.pattern
				? { device, pattern: draft.pattern, into: draft.into.trim() }
				: {
						device,
						text: text === '' || looksLikeLiteral(text) ? text : formatLiteral(encodeUtf8(text))
					},
		calendar: Object.fromEntries(RULE_FIELDS.map((field) => [field, draft[field]])),
		condition: {}
	};
	const guards = {
		when: draft.when.trim(),
		for: canLast(kind) ? draft.for.trim() : '',
		holdOff: draft.holdOff.trim()
	};
	return newTrigger({ action, disabled, ...causes[kind], ...guards });
}
