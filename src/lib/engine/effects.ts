import type { DeviceFaultKind, LogLevel } from '$lib/devices/contract';
import type { ByteString } from '$lib/text/bytes';
import type { CompiledDevice } from './program';

/** What made something happen. */
export interface Origin {
	/** `btnRunShow on`, `MainShow, row 4`, `editor`. */
	cause: string;
	/** The row that caused it: indexes from 0. */
	source?: { sequence: number; row: number };
}

/** A line for the log. */
export interface Note extends Origin {
	level: LogLevel;
	/** `stimulus` is a value set from outside the script; `value` is an output that changed. */
	kind: 'system' | 'script' | 'sequence' | 'stimulus' | 'value' | 'sent' | 'received' | 'device';
	/** The sequence, device, point or variable that it is about. */
	subject: string;
	/** For `sequence` the new state; for `stimulus` and `value` the new value. */
	text: string;
	/** For `sent` and `received`. */
	bytes?: ByteString;
}

export interface Mail extends Origin {
	to: string;
	subject: string;
	body: string;
	/** Set by the service that will deliver it. */
	taken?: boolean;
}

export type DeviceReport = { device: CompiledDevice } & (
	| { kind: 'replied'; frames: number }
	| {
			kind: 'fault';
			fault: DeviceFaultKind;
			message: string;
			command?: number;
			source?: Origin['source'];
	  }
	| { kind: 'reconnect'; reason: string; restSeconds?: number }
	| { kind: 'needLink' }
	| { kind: 'wake'; bytes: Uint8Array }
	/** A row has told it to switch on or off. */
	| { kind: 'switched'; on: boolean }
);

/** A script's own alert. An empty `text` ends it. */
export interface ScriptAlert {
	name: string;
	text: string;
}

export interface CalendarReport {
	/** The `id` of a schedule's entry; '' for a script's trigger. */
	id: string;
	sequence: string;
	/** When it was due, in milliseconds since 1970. */
	due: number;
	/** `passed` is a period's start or stop that no longer applied. */
	outcome: 'fired' | 'missed' | 'passed' | 'alreadyRunning' | 'unknownSequence';
	/** Why it was not dealt with at its time. A `step` is a sleep, or a clock that was changed. */
	after?: 'boot' | 'step' | 'edit';
	period?: boolean;
	/** The latest of the firings that were missed. */
	times?: number[];
	/** How many firings were missed, from `due` on. Counting stops at 1,000. */
	count: number;
}

/** What one scan did. The engine reuses it, so it holds only until the next scan. */
export class Effects {
	frame = 0;
	/** In the order of their events. */
	messages: { device: CompiledDevice; bytes: Uint8Array }[] = [];
	/** Whether any message keeps time, as a cue does, and is not just the answer to an arrival. */
	timed = false;
	/** The store's slots that were given a new value. */
	changed: number[] = [];
	notes: Note[] = [];
	mail: Mail[] = [];
	alerts: ScriptAlert[] = [];
	devices: DeviceReport[] = [];
	calendar: CalendarReport[] = [];
	savedVariablesChanged = false;

	begin(frame: number): void {
		this.frame = frame;
		this.timed = this.savedVariablesChanged = false;
		if (this.messages.length > 0) this.messages = [];
		if (this.notes.length > 0) this.notes = [];
		if (this.mail.length > 0) this.mail = [];
		if (this.alerts.length > 0) this.alerts = [];
		if (this.devices.length > 0) this.devices = [];
		if (this.calendar.length > 0) this.calendar = [];
	}
}
