import { connectController } from '$lib/remote/connect';
import type { Controller } from '$lib/runtime/controller';
import { messageOf } from '$lib/text/problem';
import { decodePiece, encodePiece } from '../transfer/checksum';
import { TunnelEnd } from '../tunnel';
import type { CommandClient } from './client';
import { askCuewright } from './transfer';

const IDLE_PAUSE = 250;
const TRIES = 3;

/** A Cuewright unit's own calls and topics. It sends nothing before the first, and `lost` hears why it ended. */
export function openTunnel(
	client: CommandClient,
	pieceSize: number,
	lost: (reason: string) => void
): Controller & { close(): void } {
	const end = new TunnelEnd();
	const controller = connectController(end);
	const id = Math.random().toString(36).slice(2, 10);
	let [open, polling] = [true, false];
	let wake = () => {};
	end.onClose(() => (open = false));

	/** Resolves to whether anything moved. */
	async function exchange(): Promise<boolean> {
		const [piece, { delivered, received }] = [end.peek(pieceSize), end];
		const fields = ['link', id, delivered, received, pieceSize, encodePiece(piece)];
		const [base64 = '', checksum = ''] = (await askCuewright(client, fields.join('|'))).split('|');
		const answer = decodePiece(base64, checksum);
		end.acknowledge(delivered + piece.length);
		end.take(received, answer);
		return piece.length + answer.length > 0;
	}

	async function poll(): Promise<void> {
		polling = true;
		for (let failures = 0; open;) {
			try {
				const moved = await exchange();
				failures = 0;
				if (moved || !end.idle) continue;
				await new Promise<void>((resume) => setTimeout((wake = resume), IDLE_PAUSE));
			} catch (error) {
				if (++failures < TRIES || !open) continue;
				end.close(messageOf(error));
				lost(messageOf(error));
			}
		}
	}

	function hurry<Result>(result: Result): Result {
		if (polling) wake();
		else void poll();
		return result;
	}

	return {
		call: (name, input) => hurry(controller.call(name, input)),
		watch: (topic, listener) => hurry(controller.watch(topic, listener)),
		close: () => end.close('The unit is not connected.')
	};
}
