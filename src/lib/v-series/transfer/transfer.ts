import { CARD_LIMITS } from '$lib/card/card';
import type { Core } from '$lib/runtime/core';
import { InputError } from '$lib/text/problem';
import { DONE, quoted, unquote, wholeNumber } from '../syntax';
import { decodePiece, encodePiece, fileChecksum, LARGEST_PIECE } from './checksum';
import { Upload } from './upload';

const MOST_PROBLEMS_TOLD = 5;

/** Only one card is on its way to a controller at a time, which bounds the memory held. */
const uploads = new WeakMap<Core, { owner: CardTransfer; upload: Upload }>();

/** One peer's Send or Fetch. Each method is a step of the `CW` command, and gives its reply. */
export class CardTransfer {
	#listed: [string, Uint8Array][] = [];

	constructor(
		private readonly core: Core,
		private readonly cause: string
	) {}

	async list(): Promise<string> {
		await this.core.card.reload();
		this.#listed = [...this.core.card.files];
		return String(this.#listed.length);
	}

	async file([number = '']: string[]): Promise<string> {
		const [path, bytes] = this.#listedFile(number);
		return `${quoted(path)}|${bytes.length}|${await fileChecksum(bytes)}`;
	}

	read([number = '', offset = '', length = '']: string[]): string {
		const [, bytes] = this.#listedFile(number);
		this.core.wholeCards.handedOut();
		this.core.wholeCards.seen(this, bytes);
		const start = wholeNumber(offset, 0, bytes.length);
		return encodePiece(bytes.subarray(start, start + wholeNumber(length, 1, LARGEST_PIECE)));
	}

	begin(): string {
		uploads.set(this.core, { owner: this, upload: new Upload() });
		return DONE;
	}

	async put([name = '', size = '', checksum = '']: string[]): Promise<string> {
		const [path, length] = [unquote(name), wholeNumber(size, 0, CARD_LIMITS.bytes)];
		return String(await this.#upload().put(path, length, checksum, this.core.card.read(path)));
	}

	data([offset = '', base64 = '', checksum = '']: string[]): string {
		this.#upload().add(wholeNumber(offset, 0, CARD_LIMITS.bytes), decodePiece(base64, checksum));
		return DONE;
	}

	async commit([count = '']: string[]): Promise<string> {
		const card = await this.#upload().finish(wholeNumber(count, 0, CARD_LIMITS.files));
		this.close();
		const problems = await this.core.wholeCards.replace(card, this.cause, this);
		const errors = problems.filter(({ severity }) => severity === 'error');
		if (errors.length === 0) return DONE;
		const told = errors.slice(0, MOST_PROBLEMS_TOLD);
		const lines = told.map(({ path, line = 1, message }) => `${path}:${line}: ${message}`);
		throw new InputError(`The card was refused. ${lines.join(' ')}`);
	}

	close(): void {
		if (uploads.get(this.core)?.owner === this) uploads.delete(this.core);
	}

	#upload(): Upload {
		const { owner, upload } = uploads.get(this.core) ?? {};
		if (upload && owner === this) return upload;
		throw new InputError('No send has begun here, or another has begun since.');
	}

	#listedFile(number: string): [string, Uint8Array] {
		const file = this.#listed[wholeNumber(number, 0, CARD_LIMITS.files)];
		if (!file) throw new InputError(`The list has no file ${number}.`);
		return file;
	}
}
