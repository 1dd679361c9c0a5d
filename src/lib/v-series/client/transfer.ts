import { CARD_LIMITS, checkCardPath, type Card } from '$lib/card/card';
import { decodeUtf8 } from '$lib/text/bytes';
import { InputError, quote } from '$lib/text/problem';
import { fieldsOf, isErrorReply, quoted, unquote, wholeNumber } from '../syntax';
import { decodePiece, encodePiece, fileChecksum } from '../transfer/checksum';
import type { CommandClient } from './client';

export interface TransferProgress {
	/** The file on its way; '' once all are there. */
	path: string;
	done: number;
	total: number;
}

export interface TransferOptions {
	/** Bytes in each command. Keep it small on a slow cable. */
	pieceSize: number;
	onProgress?(progress: TransferProgress): void;
	signal?: AbortSignal;
}

/** The unit itself said no, so it has changed nothing. */
export class StepRefused extends InputError {}

const TRIES = 3;
/** Long enough for a piece at 1200 baud. */
const PIECE_TIMEOUT = 15_000;
const COMMIT_TIMEOUT = 120_000;

/** One step of the `CW` extension. A refusal rejects with the unit's own reason. */
export async function askCuewright(client: CommandClient, fields: string, timeout = PIECE_TIMEOUT) {
	const reply = await client.request(`${fields}CW`, { timeout });
	if (!isErrorReply(reply)) return decodeUtf8(reply);
	const reason = await client.ask('whyCW');
	throw new StepRefused(unquote(decodeUtf8(reason)));
}

/** Every step but the last may be repeated, so a damaged or lost one is tried again. */
async function patiently<Result>(step: () => Promise<Result>, signal?: AbortSignal) {
	for (let left = TRIES; ; left--) {
		signal?.throwIfAborted();
		try {
			return await step();
		} catch (error) {
			if (left === 1) throw error;
		}
	}
}

/** Files that the unit already holds are not sent again. Nothing changes there until the last step. */
export async function sendCard(client: CommandClient, card: Card, options: TransferOptions) {
	const { pieceSize, onProgress, signal } = options;
	const step = (fields: string) => patiently(() => askCuewright(client, fields), signal);
	const total = [...card.values()].reduce((sum, bytes) => sum + bytes.length, 0);
	let before = 0;

	await step('begin');
	for (const [path, bytes] of card) {
		const held = await step(`put|${quoted(path)}|${bytes.length}|${await fileChecksum(bytes)}`);
		for (let at = wholeNumber(held, 0, bytes.length); at < bytes.length; at += pieceSize) {
			onProgress?.({ path, done: before + at, total });
			await step(`data|${at}|${encodePiece(bytes.subarray(at, at + pieceSize))}`);
		}
		before += bytes.length;
	}
	signal?.throwIfAborted();
	onProgress?.({ path: '', done: total, total });
	await askCuewright(client, `commit|${card.size}`, COMMIT_TIMEOUT);
}

/** The card as it was when the fetch began. */
export async function fetchCard(client: CommandClient, options: TransferOptions): Promise<Card> {
	const { pieceSize, onProgress, signal } = options;
	const files = await listFiles(client, signal);
	const total = files.reduce((sum, file) => sum + file.size, 0);
	if (total > CARD_LIMITS.bytes) throw new InputError('The unit lists more than a card can hold.');

	const card = new Map<string, Uint8Array>();
	let before = 0;
	for (const { number, path, size, checksum } of files) {
		const bytes = new Uint8Array(size);
		for (let at = 0; at < size; at += pieceSize) {
			onProgress?.({ path, done: before + at, total });
			const read = async () => {
				const reply = await askCuewright(client, `read|${number}|${at}|${pieceSize}`);
				const [base64 = '', sum = ''] = fieldsOf(reply, 2);
				return decodePiece(base64, sum).subarray(0, size - at);
			};
			bytes.set(await patiently(read, signal), at);
		}
		if ((await fileChecksum(bytes)) !== checksum) {
			throw new InputError(`${quote(path)} was damaged on the way. Fetch the card again.`);
		}
		card.set(path, bytes);
		before += size;
	}
	onProgress?.({ path: '', done: total, total });
	return card;
}

async function listFiles(client: CommandClient, signal?: AbortSignal) {
	const step = (fields: string) => patiently(() => askCuewright(client, fields), signal);
	const count = wholeNumber(await step('list'), 0, CARD_LIMITS.files);
	const files = [];
	for (let number = 0; number < count; number++) {
		const [name = '', size = '', checksum] = fieldsOf(await step(`file|${number}`), 3);
		const path = unquote(name);
		checkCardPath(path);
		files.push({ number, path, checksum, size: wholeNumber(size, 0, CARD_LIMITS.bytes) });
	}
	return files;
}
