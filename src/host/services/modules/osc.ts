import { createSocket, type Socket } from 'node:dgram';
import { toBuffer, type OscArgInput } from 'osc-min';
import type { OscMessage } from './child/protocol';

function argumentOf(given: unknown): OscArgInput {
	if (typeof given === 'number') return { type: 'float', value: given };
	if (typeof given !== 'object' || given === null) return String(given);
	const { type, value, data } = given as { type?: string; value?: unknown; data?: number[] };
	if (type === 'i') return { type: 'integer', value: Math.trunc(Number(value)) };
	if (type === 'f') return { type: 'float', value: Number(value) };
	if (type === 'T' || type === 'F') return type === 'T';
	if (type === 'Buffer') return Uint8Array.from(data ?? []);
	return type === 'b' ? argumentOf(value) : String(value);
}

/** Companion sends OSC for its modules, so we do. */
export class OscSender {
	#socket: Socket | undefined;

	send({ host, port, path, args }: OscMessage, failed: (error: unknown) => void): void {
		try {
			const list = args === undefined || args === null ? [] : [args].flat();
			const packet = toBuffer({ address: path, args: list.map(argumentOf) });
			this.#socket ??= createSocket('udp4').on('error', failed);
			this.#socket.send(packet, port, host);
		} catch (error) {
			failed(error);
		}
	}

	close(): void {
		this.#socket?.close();
		this.#socket = undefined;
	}
}
