import { checkCardPath, pathKey } from '$lib/card/card';
import { digestOf } from '$lib/card/digest';
import type { Controller } from '$lib/runtime/controller';
import { LARGEST_PART, type CardList } from '$lib/services/send/api';
import { InputError, quote } from '$lib/text/problem';

type File = CardList['files'][number];

/** The card as an FTP client sees it. It goes by the calls of Send, and so never touches a path on disk. */
export class FtpCard {
	constructor(
		private readonly controller: Controller,
		/** The digest of each file as FTP last gave or took it. It outlasts a connection, since curl makes one for each file. */
		private readonly seen: Map<string, string>
	) {}

	async files(): Promise<File[]> {
		return (await this.controller.call('card.list', {})).files;
	}

	async find(path: string): Promise<File | undefined> {
		return (await this.files()).find((file) => pathKey(file.path) === pathKey(path));
	}

	async need(path: string): Promise<File> {
		const file = await this.find(path);
		if (!file) throw new InputError(`There is no file ${quote(path)} on the card.`);
		return file;
	}

	async read(given: string): Promise<Buffer> {
		const { path, size, digest } = await this.need(given);
		const parts: Buffer[] = [];
		for (let offset = 0; offset < size; offset += LARGEST_PART)
			parts.push(
				Buffer.from(await this.controller.call('card.readPart', { path, digest, offset }), 'latin1')
			);
		this.seen.set(pathKey(path), digest);
		return Buffer.concat(parts);
	}

	/** `undefined` deletes. Throws, having changed nothing, if the card would not check. */
	async write(given: string, bytes: Buffer | undefined): Promise<void> {
		checkCardPath(given);
		const { path = given, digest: was = '' } = (await this.find(given)) ?? {};
		const digest = digestOf(bytes);
		if (was === digest) return;
		if (was && was !== this.seen.get(pathKey(path)))
			throw new InputError(
				`${quote(path)} may hold changes that you have not seen. Download it first.`
			);
		for (let offset = 0; bytes && (offset === 0 || offset < bytes.length); offset += LARGEST_PART) {
			const part = bytes.toString('latin1', offset, offset + LARGEST_PART);
			await this.controller.call('card.stage', { digest, size: bytes.length, offset, bytes: part });
		}
		const { problems } = await this.controller.call('card.commit', {
			changes: [{ path, was, now: digest }]
		});
		const error = problems.find(({ severity }) => severity === 'error');
		if (error)
			throw new InputError(
				`Nothing was changed. ${error.path}:${error.line ?? 1}: ${error.message}`
			);
		this.seen.set(pathKey(path), digest);
	}
}
