import type { Core } from '$lib/runtime/core';
import type { ByteString } from '$lib/text/bytes';
import { InputError, messageOf, quote } from '$lib/text/problem';
import { answerTo, BAD, GOOD, runFrame, targetOf } from './binary';
import { isScanning, notRunning, type CommandContext, type Outcome } from './commands/command';
import { findCommand } from './commands/table';
import { LONGEST_LINE, OVERLONG_LINE } from './lines';
import { LiveSession } from './live/session';
import type { Access, Peer } from './peer';
import { ERRORS, goesUnanswered, lineToText, Unavailable } from './syntax';
import { CardTransfer } from './transfer/transfer';
import { Tunnel } from './tunnel';

const ADDRESSED = /^(\d{1,3}|\*)@(.+)$/s;
const EVERY_UNIT = ['*', '127'];
const LEAST_BETWEEN_WARNINGS = 250;
const NOT_ALLOWED: Record<keyof Access, string> = {
	settings: 'This sender may not change settings. The host needs --allow-remote-settings.',
	uploads: 'This sender may not send or fetch the card. The host needs --allow-remote-uploads.'
};

/** Gives each of one peer's lines its meaning. */
export class Interpreter {
	readonly live: LiveSession;
	readonly transfer: CardTransfer;
	readonly tunnel: Tunnel | undefined;
	lastFault = '';
	/** The last line went to every unit on a shared cable, so none may answer it. */
	silent = false;
	#code = '';
	#warnedAt = -Infinity;

	constructor(
		private readonly core: Core,
		private readonly peer: Peer
	) {
		this.live = new LiveSession(core, peer);
		this.transfer = new CardTransfer(core, peer.name);
		this.tunnel = peer.connect && new Tunnel(peer.connect);
	}

	run(line: ByteString): Outcome {
		this.#code = '';
		this.silent = false;
		try {
			if (line === OVERLONG_LINE) throw new InputError(`A line is over ${LONGEST_LINE} bytes.`);
			const text = this.#forThisUnit(lineToText(line));
			return text === undefined || goesUnanswered(text) ? undefined : this.#dispatch(text);
		} catch (error) {
			return this.refuse(error);
		}
	}

	/** A binary frame's whole answer, if it asks for one. */
	runBinary(frame: ByteString): ByteString | undefined {
		const { core } = this;
		if (targetOf(frame) !== core.settings.values.unitId) return undefined;
		this.#code = 'A binary command';
		try {
			if (!isScanning(core)) throw notRunning(core);
			runFrame(core.engine, frame);
			return answerTo(frame, GOOD);
		} catch (error) {
			this.refuse(error);
			return answerTo(frame, BAD);
		}
	}

	/** The error code for the last line, whose cause goes in the log. */
	refuse(error: unknown): ByteString {
		this.lastFault = messageOf(error);
		const now = this.core.platform.clock.now();
		if (now - this.#warnedAt >= LEAST_BETWEEN_WARNINGS) {
			this.#warnedAt = now;
			const text = `${this.#code || 'A command'} was refused. ${this.lastFault}`;
			this.core.log.system('warning', text, this.peer.name);
		}
		if (error instanceof Unavailable) return ERRORS.unavailable;
		return error instanceof InputError ? ERRORS.badArgument : ERRORS.fault;
	}

	#forThisUnit(text: string): string | undefined {
		const [, unit, command] = (this.peer.baud && ADDRESSED.exec(text)) || [];
		if (unit === undefined) return text;
		this.silent = EVERY_UNIT.includes(unit);
		return this.silent || Number(unit) === this.core.settings.values.unitId ? command : undefined;
	}

	#dispatch(text: string): Outcome {
		const found = findCommand(text);
		// The rest of the line is not quoted: it may be a password with a mistyped code.
		const unknown = () => new Unavailable(`No command is called ${quote(text.slice(-2))}.`);
		if (!found) throw unknown();

		const { command, argument } = found;
		const inCapitals = text.endsWith(command.code);
		const need = (access: keyof Access) => {
			if (!this.peer.access[access]) throw new Unavailable(NOT_ALLOWED[access]);
			if (!inCapitals) throw unknown();
		};
		const { core, peer, live, transfer, tunnel, lastFault } = this;
		const context: CommandContext = {
			core,
			engine: core.engine,
			peer,
			live,
			transfer,
			tunnel,
			lastFault,
			need
		};
		this.#code = inCapitals ? command.code : '';
		try {
			return command.run(argument, context);
		} catch (error) {
			// Many plain words end in a code, as "status" does in US. They must change nothing.
			throw inCapitals ? error : unknown();
		}
	}
}
