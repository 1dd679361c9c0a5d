import { encodeUtf8 } from '$lib/text/bytes';
import { InputError } from '$lib/text/problem';
import { RANGES, SCALE, type TypedValue, type ValueType } from '$lib/values/types';
import type { Argument, DeviceCommand, Driver, DriverHost } from '../contract';
import { BindingWriter, decimalOf } from '../kit/bindings';
import { readOptions } from './commands';
import type { Action, Field, Options } from './definitions';
import { decodeReport, encodeAction, encodeMessage, type Start } from './messages';

/** A module that is starting has this long to take a cue. Later than that, the cue would do harm. */
const WAIT_SECONDS = 5;
const ANSWER_SECONDS = 10;
const MOST_UNDER_WAY = 256;

export interface ModuleSetup {
	actions: ReadonlyMap<DeviceCommand, Action>;
	config: Options;
	secrets: readonly Field[];
	/** The script's variables, and the module's that fill them. */
	variables: readonly { name: string; type: ValueType; id: string }[];
	feedbacks: Start['feedbacks'];
}

interface Cue {
	name: string;
	bytes: Uint8Array;
	since: number;
	done(): void;
}

function typed(value: string | number | boolean, wanted: ValueType): TypedValue | undefined {
	if (typeof value === 'boolean') return { type: 'boolean', value };
	if (typeof value === 'string' || wanted === 'string')
		return value === '' && wanted !== 'string'
			? undefined
			: { type: 'string', value: encodeUtf8(String(value)) };
	if (Math.abs(value) * SCALE <= RANGES.decimal.max) return decimalOf(value);
	throw new InputError(`${value} is too large. Bind it as a string.`);
}

/** The engine's side of a module. The module itself runs in a process of the host's. */
export class ModuleDriver implements Driver {
	#up = false;
	#sent = 0;
	#secrets = '';
	#waiting: Cue[] = [];
	readonly #underWay = new Map<number, Cue>();
	readonly #writer: BindingWriter;
	readonly #fills = new Map<string, ModuleSetup['variables'][number][]>();

	constructor(
		private readonly host: DriverHost,
		private readonly setup: ModuleSetup
	) {
		this.#writer = new BindingWriter(host);
		for (const variable of setup.variables)
			this.#fills.set(variable.id, [...(this.#fills.get(variable.id) ?? []), variable]);
	}

	run(command: DeviceCommand, args: readonly Argument[], done: () => void): void {
		const action = this.setup.actions.get(command);
		if (!action) return done();
		if (this.#waiting.length + this.#underWay.size >= MOST_UNDER_WAY)
			throw new InputError(`${MOST_UNDER_WAY} actions are under way already. Send fewer.`);
		const bytes = encodeAction(action.id, readOptions(action, args, this.host, true));
		const cue = { name: action.name, bytes, since: this.host.frame, done };
		if (this.#up) this.#send(cue);
		else this.#waiting.push(cue);
		this.#wakeSoon();
	}

	sendRaw(): void {
		throw new InputError('A module takes only its own actions, and no Message Out.');
	}

	isRoutine = () => true;

	receive(bytes: Uint8Array): void {
		const report = decodeReport(bytes);
		if ('done' in report) this.#finish(report.done, report.error);
		else if ('log' in report) this.host.log(report.level, `The module says: ${report.log}`);
		else if ('feedbacks' in report)
			for (const [name, on] of report.feedbacks) this.host.setVariable(name, on);
		else
			for (const [id, value] of report.values)
				for (const variable of this.#fills.get(id) ?? [])
					this.#writer.set(variable, () => typed(value, variable.type));
	}

	linkChanged(up: boolean): void {
		this.#up = up;
		// An action may have had its effect before the module stopped, so it is never sent again.
		for (const number of this.#underWay.keys()) this.#finish(number, 'The module stopped.');
		if (!up) return;
		this.#sent = 0;
		this.#secrets = this.#readSecrets();
		const { feedbacks, secrets: fields } = this.setup;
		const start: Start = {
			config: { ...this.setup.config },
			secrets: {},
			feedbacks,
			variables: [...this.#fills.keys()]
		};
		for (const { id, type, default: usual } of fields) {
			const secret = this.host.secret(id);
			if (type === 'secret') start.secrets[id] = secret || String(usual ?? '');
			else if (secret) start.config[id] = secret;
		}
		if (this.host.live) this.host.send(encodeMessage(start), null);
		for (const cue of this.#waiting.splice(0)) this.#send(cue);
		this.#wakeSoon();
	}

	wake(): void {
		const older = ({ since }: Cue, seconds: number) =>
			this.host.frame - since >= seconds * this.host.rate.nominal;
		for (const cue of this.#waiting.filter((each) => older(each, WAIT_SECONDS))) {
			this.#waiting.shift();
			this.host.fault('connect', `${cue.name} was not sent, because the module is not running.`);
			cue.done();
		}
		for (const [number, cue] of this.#underWay)
			if (older(cue, ANSWER_SECONDS)) this.#finish(number, `It took over ${ANSWER_SECONDS} s.`);
		if (this.#up && this.#readSecrets() !== this.#secrets)
			this.host.reconnect('Its password has changed.');
		this.#wakeSoon();
	}

	cancel(): void {
		const cues = [...this.#waiting.splice(0), ...this.#underWay.values()];
		this.#underWay.clear();
		for (const { done } of cues) done();
	}

	#send(cue: Cue): void {
		this.#underWay.set(this.#sent++, { ...cue, since: this.host.frame });
		this.host.send(cue.bytes);
	}

	#finish(number: number, error: string | undefined): void {
		const cue = this.#underWay.get(number);
		if (!cue) return;
		this.#underWay.delete(number);
		if (error === undefined) this.host.replied(this.host.frame - cue.since);
		else this.host.fault('refused', `${cue.name} failed. ${error}`);
		cue.done();
	}

	#readSecrets(): string {
		return JSON.stringify(this.setup.secrets.map(({ id }) => this.host.secret(id)));
	}

	#wakeSoon(): void {
		const { frame, rate } = this.host;
		if (this.#waiting.length + this.#underWay.size + this.setup.secrets.length > 0)
			this.host.wakeAt(frame - (frame % rate.nominal) + rate.nominal);
	}
}
