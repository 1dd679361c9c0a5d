import { CONTROLLER_MODELS, type ControllerModel } from '$lib/script/controllers';
import { decodeUtf8 } from '$lib/text/bytes';
import { findWord } from '$lib/text/names';
import type { CommandClient } from '../client/client';
import type { Access } from '../peer';
import { isErrorReply } from '../syntax';
import { TRANSFER_VERSION } from '../transfer/checksum';

export interface UnitIdentity {
	/** The answer to `?V`. */
	version: string;
	model: ControllerModel;
	name: string;
	/** What a Cuewright controller lets this connection do. Any other unit has none. */
	cuewright?: Access;
	/** It can be edited in place. */
	linkable?: true;
}

export function modelOf(version: string): ControllerModel {
	return findWord(version.split(' ')[0] ?? '', CONTROLLER_MODELS) ?? 'V16Pro';
}

export async function identifyUnit(client: CommandClient): Promise<UnitIdentity> {
	const version = await client.identify();
	// How another make of unit treats a command that it lacks is not published.
	const name = (await client.tellUnsure('NM')) ?? '';
	const [maker, extension, ...allowed] = ((await client.tellUnsure('helloCW')) ?? '').split('|');
	const speaksOurs = maker === 'Cuewright' && Number(extension) === TRANSFER_VERSION;
	const access = { settings: allowed.includes('settings'), uploads: allowed.includes('uploads') };
	return {
		version,
		model: modelOf(version),
		name: isErrorReply(name) ? '' : decodeUtf8(name),
		cuewright: speaksOurs ? access : undefined,
		...(speaksOurs && (await client.request('linkableCW')) === '1' && { linkable: true })
	};
}
