import * as v from 'valibot';
import type { Link, LinkEvents, SerialLinkSpec } from '$lib/devices/link';
import { toBytes, toByteString } from '$lib/text/bytes';
import { keepOpen, type KeptOpen } from './keep-open';
import { FULL_ACCESS, type AcceptPeer, type PeerLine } from './peer';

export const PROGRAMMER_BAUDS = [9600, 19_200, 38_400, 57_600, 115_200] as const;
export const BAUD = v.pipe(v.number(), v.integer(), v.minValue(300));

/** A programmer port is always 8N1. */
export function programmerSpec(port: string, baud: number): SerialLinkSpec {
	return { kind: 'serial', port, baud, dataBits: 8, parity: 'none', stopBits: 1 };
}

export interface ProgrammerPort {
	baud: number;
	open(events: LinkEvents): Promise<Link>;
	accept: AcceptPeer;
	opened?(): void;
	/** Why the port is not open. `wasOpen` is false for each try that fails. */
	lost(reason: string, wasOpen: boolean): void;
}

/** Answers commands on a serial port. Whoever can plug in a cable may do everything. */
export function serveProgrammerPort(port: ProgrammerPort): KeptOpen {
	let line: PeerLine | undefined;
	let isOpen = false;
	return keepOpen(
		async (closed) => {
			const link = await port.open({
				data: (bytes) => line?.receive(toByteString(bytes)),
				closed,
				// What is left of the line is answered as a bad command.
				lineError: () => {}
			});
			const mine = port.accept({
				name: 'programmer port',
				access: FULL_ACCESS,
				baud: port.baud,
				send: (reply) => link.send(toBytes(reply))
			});
			[line, isOpen] = [mine, true];
			port.opened?.();
			return {
				close() {
					line = undefined;
					mine.close();
					return link.close();
				}
			};
		},
		(reason) => {
			port.lost(reason, isOpen);
			isOpen = false;
		}
	);
}
