import type { Changes, LogEntry, SequenceStatus, ValueStatus } from '$lib/runtime/api';
import {
	CONTROLLERS,
	DISPLAY_COLUMNS,
	DISPLAY_ROWS,
	type ControllerModel
} from '$lib/script/controllers';
import { decodeUtf8, type ByteString } from '$lib/text/bytes';
import { formatLiteral } from '$lib/text/literal';
import { typeOfConstant } from '$lib/values/parse';
import { isText, type ValueType } from '$lib/values/types';
import type { CatalogueName } from '../catalogue';
import {
	parseTraffic,
	plainResource,
	resourceKey,
	type LiveMessage,
	type Resource
} from '../live/messages';
import { Feed } from './feed';

const KINDS: Partial<Record<Resource['type'], ValueStatus['kind']>> = {
	v: 'variable',
	i: 'input',
	o: 'output',
	b: 'button'
};
const FAULT_WORDS = {
	timeout: 'It did not reply in time.',
	connect: 'It could not be reached.',
	invalid: 'Its reply was not valid.',
	refused: 'It replied with an error.',
	unsolicited: 'It sent a message that could not be read.'
};
const LOG_KEPT = 500;
const MOST_SEQUENCES = 100_000;

interface Named {
	resource: Resource;
	name: string;
	type?: ValueType;
	status?: ValueStatus;
}

/** The points that any unit of this model has. */
export function usualNames(model: ControllerModel): CatalogueName[] {
	return (['input', 'button', 'output'] as const).flatMap((kind) => {
		const letter = ({ input: 'i', button: 'b', output: 'o' } as const)[kind];
		return Array.from({ length: CONTROLLERS[model][`${kind}s`] }, (_, index): CatalogueName => {
			return [letter, `${kind}${index + 1}`, index, 0, -1, 'boolean'];
		});
	});
}

/** Turns Live Mode's messages into the topics that the live view reads. */
export class ShowView {
	#sequences = new Map<number, SequenceStatus>();
	#values = new Map<string, Named>();
	#devices = new Map<number, string>();
	#display = Array<string>(DISPLAY_ROWS).fill(''.padEnd(DISPLAY_COLUMNS));
	#log: LogEntry[] = [];
	#lastId = 0;

	readonly sequences = new Feed<Changes<SequenceStatus>>(() => ({
		whole: true,
		items: [...this.#sequences.values()].sort((a, b) => a.index - b.index)
	}));
	readonly values = new Feed<Changes<ValueStatus>>(() => ({
		whole: true,
		items: [...this.#values.values()].flatMap(({ status }) => status ?? [])
	}));
	readonly display = new Feed(() => this.#display);
	readonly log = new Feed(() => this.#log);

	get active(): SequenceStatus[] {
		return [...this.#sequences.values()].filter(({ state }) => state !== 'stopped');
	}

	sequenceNamed(name: string): SequenceStatus | undefined {
		return [...this.#sequences.values()].find((sequence) => sequence.name === name);
	}

	resourceNamed(name: string): Resource | undefined {
		return [...this.#values.values()].find((value) => value.name === name)?.resource;
	}

	/** Starts afresh with these names, and gives what is to be watched. */
	load(names: readonly CatalogueName[]): Resource[] {
		for (const known of [this.#sequences, this.#values, this.#devices]) known.clear();
		const watched: Resource[] = [];
		for (const entry of names) {
			const [, name, index] = entry;
			if (entry.length === 6) {
				const resource = { type: entry[0], index, device: entry[3], listIndex: entry[4] };
				this.name(resource, name, entry[5]);
				watched.push(resource);
			} else if (entry[0] === 'c') {
				this.#devices.set(index, name);
				watched.push(plainResource('c', index));
			} else {
				this.#sequences.set(index, {
					index,
					name,
					state: 'stopped',
					frame: 0,
					length: entry[3],
					row: -1
				});
			}
		}
		this.sequences.publish();
		this.values.publish();
		return watched;
	}

	name(resource: Resource, name: string, type?: ValueType): void {
		const key = resourceKey(resource);
		if (!this.#values.has(key)) this.#values.set(key, { resource, name, type });
	}

	take(message: LiveMessage): void {
		if (message.kind === 'sequence') this.#takeSequence(message);
		else if (message.kind === 'value') this.#takeValue(message.resource, message.value);
		else if (message.kind === 'log') {
			this.#note({ kind: 'script', level: message.level, text: decodeUtf8(message.text) });
		} else if (message.kind === 'fault') {
			const [subject, text] = [this.#deviceName(message.device), FAULT_WORDS[message.fault]];
			this.#note({
				kind: 'device',
				level: 'error',
				subject,
				text,
				cause: decodeUtf8(message.sequence)
			});
		}
	}

	#takeSequence({ index, state, frame, rows }: Extract<LiveMessage, { kind: 'sequence' }>): void {
		if (index < 0 || index >= MOST_SEQUENCES) return;
		const before = this.#sequences.get(index);
		const { name = `Sequence ${index + 1}`, length = 0 } = before ?? {};
		const status = { index, name, state, frame, length, row: rows.at(-1) ?? before?.row ?? -1 };
		this.#sequences.set(index, status);
		this.sequences.publish(before && { whole: false, items: [status] });
		if (state !== (before?.state ?? 'stopped'))
			this.#note({ kind: 'sequence', subject: name, text: state });
	}

	#takeValue(resource: Resource, wire: ByteString): void {
		if (resource.type === 'd') {
			const row = decodeUtf8(wire).padEnd(DISPLAY_COLUMNS);
			this.#display = this.#display.map((old, index) => (index === resource.index ? row : old));
			return this.display.publish();
		}
		const traffic = resource.type === 'c' && parseTraffic(wire);
		if (traffic) {
			const subject = this.#deviceName(resource.index);
			return this.#note({ kind: traffic.direction, subject, bytes: traffic.bytes });
		}

		const [named, kind] = [this.#values.get(resourceKey(resource)), KINDS[resource.type]];
		if (!named || !kind) return;
		const { name, status: before } = named;
		const type = kind === 'variable' ? (named.type ?? typeOfConstant(wire) ?? 'string') : 'boolean';
		const device =
			resource.type === 'v' || resource.device > 0 ? this.#ownerOf(resource, name) : '';
		const value = asWritten(wire, kind, type);
		named.status = { name, kind, device, type, value, forced: false };
		this.values.publish(before && { whole: false, items: [named.status] });
		if (before && kind !== 'variable' && value !== before.value) {
			this.#note({ kind: kind === 'output' ? 'value' : 'stimulus', subject: name, text: value });
		}
	}

	#ownerOf({ device }: Resource, name: string): string {
		if (device < 0) return '';
		return device === 0 ? (name.split('.')[0] ?? '') : this.#deviceName(device);
	}

	#deviceName(index: number): string {
		return this.#devices.get(index) ?? `Device ${index + 1}`;
	}

	#note(given: Pick<LogEntry, 'kind'> & Partial<LogEntry>): void {
		const blank = { frame: 0, level: 'info', subject: '', text: '', cause: '' } as const;
		const entry = { ...blank, id: ++this.#lastId, time: Date.now(), ...given };
		this.#log = [...this.#log.slice(1 - LOG_KEPT), entry];
		this.log.publish([entry]);
	}
}

function asWritten(wire: ByteString, kind: ValueStatus['kind'], type: ValueType): string {
	if (kind !== 'variable') return wire === '0' ? 'off' : 'on';
	if (type === 'boolean' && /^[01]$/.test(wire)) return String(wire === '1');
	return isText(type) ? formatLiteral(wire) : wire;
}
