import type { Engine } from '$lib/engine/engine';
import type { Core } from '$lib/runtime/core';
import type { ByteString } from '$lib/text/bytes';
import type { LiveSession } from '../live/session';
import type { Access, Peer } from '../peer';
import { DONE, fieldsOf, Unavailable } from '../syntax';
import type { CardTransfer } from '../transfer/transfer';
import type { Tunnel } from '../tunnel';

export interface CommandContext {
	core: Core;
	engine: Engine;
	peer: Peer;
	live: LiveSession;
	transfer: CardTransfer;
	tunnel?: Tunnel;
	/** Why this peer's last refused command was refused. */
	lastFault: string;
	/** Throws unless the peer may do this. */
	need(access: keyof Access): void;
}

/** Work that must not happen inside a scan. It runs once the frame's messages have left. */
export type AfterScan = () => ByteString | Promise<ByteString>;

/** The reply less its CR, now or later; nothing for a command that has none. */
export type Outcome = ByteString | Promise<ByteString> | AfterScan | undefined;

export interface Command {
	code: string;
	title: string;
	/**
	 * Runs in step 1 of a scan, or at once while there are none. Throws an `InputError` to refuse.
	 * The peer's next command waits for this one's reply.
	 */
	run(argument: string, context: CommandContext): Outcome;
}

export function isScanning({ state }: Core): boolean {
	return state === 'running' || state === 'booting';
}

export function notRunning({ state }: Core): Unavailable {
	return new Unavailable(
		state === 'standby' ? 'This controller is standing by.' : 'The show is halted. XX restarts it.'
	);
}

/** `R`, once what was changed is safely stored. A simulation stores nothing, and cannot wait. */
export function whenStored(core: Core, storing: Promise<unknown> = core.documents.stored()) {
	const stored = storing.then(() => DONE);
	// A failure is reported by whoever awaits it, which may be a frame from now.
	stored.catch(() => {});
	return core.platform.kind === 'simulation' ? DONE : stored;
}

/** A command that acts on the running show. It takes `least` to `most` fields, and answers `R`. */
export function action(
	code: string,
	title: string,
	[least, most = least]: [number, number?],
	act: (fields: string[], context: CommandContext) => void
): Command {
	return {
		code,
		title,
		run(argument, context) {
			if (!isScanning(context.core)) throw notRunning(context.core);
			act(fieldsOf(argument, least, most), context);
			return DONE;
		}
	};
}

/** A command that takes nothing, and only reads. */
export function query(
	code: string,
	title: string,
	read: (context: CommandContext) => ByteString
): Command {
	return {
		code,
		title,
		run(argument, context) {
			fieldsOf(argument, 0);
			return read(context);
		}
	};
}
