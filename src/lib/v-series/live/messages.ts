import type { DeviceFaultKind, LogLevel } from '$lib/devices/contract';
import { decodeUtf8, encodeUtf8, type ByteString } from '$lib/text/bytes';
import { formatLiteral, parseLiteral } from '$lib/text/literal';
import { InputError, quote } from '$lib/text/problem';
import { fieldsOf, onOneLine, wholeNumber } from '../syntax';

export const LIVE = { open: '1LV', close: '0LV', clientBeat: '3LV', controllerBeat: 'LV' } as const;
export const NAME_NOT_FOUND = 'Error: Resource name not found';
/** Stands for a device or list index that does not apply. */
export const NONE = -1;

/** Sequence, variable, input, output, button, display row and device. */
const RESOURCE_TYPES = ['s', 'v', 'i', 'o', 'b', 'd', 'c'] as const;
export type ResourceType = (typeof RESOURCE_TYPES)[number];

/** Indexes count from 0. Device 0 is the controller, and the script's devices follow it. */
export interface Resource {
	type: ResourceType;
	index: number;
	device: number;
	listIndex: number;
}

export const SEQUENCE_STATES = ['stopped', 'running', 'paused'] as const;
export type LiveState = (typeof SEQUENCE_STATES)[number];

export type LiveMessage =
	| { kind: 'heartbeat' }
	| { kind: 'sequence'; index: number; state: LiveState; frame: number; rows: number[] }
	| { kind: 'value'; resource: Resource; value: ByteString }
	| { kind: 'log'; level: LogLevel; text: ByteString }
	| {
			kind: 'fault';
			fault: DeviceFaultKind;
			command: number;
			device: number;
			sequence: ByteString;
	  };

const FAULTS = ['unsolicited', 'timeout', 'connect', 'invalid', 'refused'] as const;
const faultLetter = (fault: DeviceFaultKind) => (fault === 'refused' ? 'e' : fault.charAt(0));
const LEVELS = ['info', 'warning', 'error'] as const;

const NUMBERED_TYPES: Record<string, ResourceType> = { 7: 'i', 8: 'o', 9: 'b', 10: 's' };
const VARIABLE_NUMBERS = ['2', '3', '4', '5', '6', '11', '13', '14', '15'];

const isPoint = (type: ResourceType) => type === 'i' || type === 'o' || type === 'b';
const anIndex = (field: string) => wholeNumber(field, NONE, 2 ** 31);

function resourceOf(letter: string, index: string, device = '-1', listIndex = '-1'): Resource {
	const type = RESOURCE_TYPES.find((known) => known === letter);
	if (!type) throw new InputError(`Resources of type ${quote(letter)} cannot be watched.`);
	return { type, index: anIndex(index), device: anIndex(device), listIndex: anIndex(listIndex) };
}

/** A sequence, display row or device, or one of the controller's own points. */
export function plainResource(type: ResourceType, index: number): Resource {
	return { type, index, device: isPoint(type) ? 0 : NONE, listIndex: NONE };
}

/** The same for every spelling of one resource: only variables tell device 0 from no device. */
export function resourceKey({ type, index, device, listIndex }: Resource): string {
	if (type === 'v') return `v|${index}|${device}|${listIndex}`;
	return `${type}|${index}|${isPoint(type) ? Math.max(device, 0) : NONE}`;
}

export function formatWatch({ type, index, device, listIndex }: Resource, on: boolean): string {
	const fields = [type, Number(on), index, device];
	return `${(isPoint(type) ? fields : [...fields, listIndex]).join('|')}LV`;
}

/** Reads `type|on|index|device|listIndex`, or the numeric form `on|type|index|device`. */
export function parseWatch(argument: string): { resource: Resource; on: boolean } {
	const [first = '', second = '', index = '', device, listIndex] = fieldsOf(argument, 3, 5);
	const numeric = /^\d+$/.test(first);
	const numbered = VARIABLE_NUMBERS.includes(second) ? 'v' : NUMBERED_TYPES[Number(second)];
	return {
		resource: resourceOf(numeric ? (numbered ?? '') : first, index, device, listIndex),
		on: wholeNumber(numeric ? first : second, 0, 1) === 1
	};
}

export function formatLookup({ type, index, device, listIndex }: Resource): string {
	return `${type}|${index}|${device}|${listIndex}NL`;
}

/** Nothing if the name was not found. */
export function parseLookup(reply: string): Resource | undefined {
	const match = /^([sviobdc])\|(\d{1,9})\|(-1|\d{1,9})\|(-1|\d{1,9})NL$/.exec(reply);
	return match ? resourceOf(match[1] ?? '', match[2] ?? '', match[3], match[4]) : undefined;
}

export function formatMessage(message: LiveMessage): ByteString {
	return `${onOneLine(fieldsOfMessage(message).join('|'))}LV`;
}

function fieldsOfMessage(message: LiveMessage): (string | number)[] {
	switch (message.kind) {
		case 'heartbeat':
			return [];
		case 'sequence': {
			const state = SEQUENCE_STATES.indexOf(message.state);
			return ['s', message.index, state, message.frame, ...message.rows];
		}
		case 'value': {
			const { type, index, device, listIndex } = message.resource;
			if (type === 'v') return [type, index, device, message.value, listIndex];
			return [type, index, device > 0 ? device : NONE, message.value];
		}
		case 'log':
			return ['l', message.level.charAt(0), message.text];
		case 'fault':
			return ['x', faultLetter(message.fault), message.command, message.device, message.sequence];
	}
}

/** A watched device's status is its traffic: `received "OK\r"`. */
export function trafficMessage(index: number, direction: string, bytes: ByteString): LiveMessage {
	const value = encodeUtf8(`${direction} ${formatLiteral(bytes)}`);
	return { kind: 'value', resource: plainResource('c', index), value };
}

export function parseTraffic(value: ByteString) {
	const [, direction, literal = ''] = /^(sent|received) (".*")$/s.exec(decodeUtf8(value)) ?? [];
	if (direction !== 'sent' && direction !== 'received') return undefined;
	try {
		return { direction, bytes: parseLiteral(literal) } as const;
	} catch {
		return undefined;
	}
}

/** Whether a line from a controller came unasked, and so is the reply to nothing. */
export function isLiveMessage(line: ByteString): boolean {
	return line === LIVE.controllerBeat || (/^[a-z]\|/.test(line) && line.endsWith('LV'));
}

/** Nothing for a message that we cannot read. A unit's letters for errors and logs are unpublished. */
export function parseMessage(line: ByteString): LiveMessage | undefined {
	if (line === LIVE.controllerBeat) return { kind: 'heartbeat' };
	const [letter = '', ...fields] = line.slice(0, -2).split('|');
	const [first = '', second = '', third = ''] = fields;
	try {
		if (/^[a-z]$/.test(first)) return parseReport(fields);
		if (letter === 's') {
			const state = SEQUENCE_STATES[anIndex(second)];
			const [frame, rows] = [anIndex(third || '0'), fields.slice(3).filter(Boolean).map(anIndex)];
			return state && { kind: 'sequence', index: anIndex(first), state, frame, rows };
		}
		const listIndex = letter === 'v' && fields.length > 3 ? fields.pop() : undefined;
		const resource = resourceOf(letter, first, second, listIndex);
		return { kind: 'value', resource, value: fields.slice(2).join('|') };
	} catch {
		return undefined;
	}
}

function parseReport([letter, ...fields]: string[]): LiveMessage | undefined {
	const [command = '', device = '', ...name] = fields;
	const fault = FAULTS.find((kind) => faultLetter(kind) === letter);
	if (fault && name.length > 0 && /^-?\d+\|-?\d+$/.test(`${command}|${device}`)) {
		const place = { command: Number(command), device: Number(device), sequence: name.join('|') };
		return { kind: 'fault', fault, ...place };
	}
	const level = LEVELS.find((known) => known.charAt(0) === letter);
	return level && { kind: 'log', level, text: fields.join('|') };
}
