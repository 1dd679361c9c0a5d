import * as v from 'valibot';
import { kindOfFile, type Card } from '$lib/card/card';
import { toByteString, type ByteString } from '$lib/text/bytes';
import { LongText, toBytesInSteps } from '$lib/text/long-text';
import { nameKey } from '$lib/text/names';
import type { Steps } from '$lib/text/steps';
import type { Core } from '../core';
import { whenChanged, type Service } from '../service';
import type { SettingsChange } from '../settings';
import { inSlices } from '../slices';
import { BYTES, NAME } from './schemas';

const role = 'administrator';
/** The host's socket leaves a large file in parts, which only `toBytesInSteps` reads. */
const FILE = v.union([BYTES, v.custom<ByteString>((given) => given instanceof LongText)]);

function* cardOf(files: Record<string, ByteString | LongText>): Steps<Card> {
	const card = new Map<string, Uint8Array>();
	for (const [path, text] of Object.entries(files)) card.set(path, yield* toBytesInSteps(text));
	return card;
}

/** In a browser, the editor saves the script straight to the store. */
async function freshen(core: Core, path: string): Promise<void> {
	if (core.platform.kind === 'browser' && kindOfFile(path) === 'script') await core.card.reload();
}

function isOwnedBy(secret: string, device: string): boolean {
	return nameKey(secret).startsWith(`${nameKey(device)}.`);
}

function setSecret(core: Core, name: string, value: string): void {
	core.settings.setSecret(name, value);
	const owner = core.links.devices.find((device) => isOwnedBy(name, device.name));
	core.links.reopen((spec) => spec === owner?.link?.spec, 'Its password has changed.');
}

/** The card, the settings and the secrets. */
export function storageService(core: Core): Service {
	const { card, settings } = core;
	const { clock } = core.platform;
	return {
		calls: {
			'settings.change': {
				role,
				// The store checks the values, once they are merged with the present ones.
				input: v.pipe(
					v.looseObject({}),
					v.transform((change) => change as SettingsChange)
				),
				run(change) {
					settings.change(change);
					return core.documents.stored();
				}
			},
			'secret.set': {
				role,
				input: v.object({ name: NAME, value: v.pipe(v.string(), v.maxLength(4096)) }),
				run({ name, value }) {
					setSecret(core, name, value);
					return core.documents.stored();
				}
			},
			'secret.copy': {
				role,
				input: v.object({ from: NAME, to: NAME }),
				run({ from, to }) {
					// The old name keeps them too, since another of this controller's scripts may use it.
					for (const name of settings.secretNames().filter((each) => isOwnedBy(each, from))) {
						const renamed = to + name.slice(nameKey(from).length);
						if (settings.secret(renamed) === '') setSecret(core, renamed, settings.secret(name));
					}
					return core.documents.stored();
				}
			},
			'card.read': {
				role,
				input: v.object({ path: NAME }),
				async run({ path }, caller) {
					await freshen(core, path);
					const bytes = card.read(path);
					core.wholeCards.handedOut();
					core.wholeCards.seen(caller, bytes);
					return bytes ? { bytes: toByteString(bytes), revision: card.revision(path) } : null;
				}
			},
			'card.write': {
				role,
				input: v.object({
					path: NAME,
					bytes: v.nullable(FILE),
					revision: NAME,
					merge: v.optional(v.boolean())
				}),
				async run({ path, bytes: given, revision, merge }, caller) {
					const bytes = given === null ? undefined : await inSlices(clock, toBytesInSteps(given));
					core.wholeCards.seen(caller, bytes);
					return { revision: await card.write(path, bytes, revision, merge) };
				}
			},
			'card.replace': {
				role,
				input: v.object({ files: v.record(NAME, FILE) }),
				async run({ files }, caller) {
					const given = await inSlices(clock, cardOf(files));
					return { problems: await core.wholeCards.replace(given, caller.name, caller) };
				}
			},
			'card.activate': {
				role,
				input: v.object({ script: v.optional(NAME), schedule: v.optional(NAME) }),
				async run({ script, schedule }, caller) {
					if (schedule !== undefined) await card.activate({ schedule });
					if (script === undefined) return;
					await freshen(core, script);
					await core.activateScript(script, caller.name);
				}
			}
		},
		topics: {
			settings: {
				role,
				open: () =>
					whenChanged(() => ({ settings: settings.values, secrets: settings.secretNames() }))
			},
			card: {
				role,
				open() {
					let seen: Card | undefined;
					return () => {
						if (seen === card.files) return undefined;
						seen = card.files;
						const files = [...seen].map(([path, { length }]) => ({
							path,
							kind: kindOfFile(path),
							size: length,
							revision: card.revision(path)
						}));
						return { manifest: card.manifest, files };
					};
				}
			}
		}
	};
}
