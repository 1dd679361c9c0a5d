import { BlockList, isIPv6 } from 'node:net';
import * as v from 'valibot';
import { FULL_ACCESS, type Access } from '$lib/v-series/peer';
import { plainAddress } from '../../network';

export const COMMAND_OPTIONS = v.object({
	udp: v.optional(v.union([v.array(v.number()), v.literal(false)])),
	tcp: v.optional(v.number()),
	programmer: v.optional(v.string()),
	programmerBaud: v.optional(v.number(), 9600),
	allowCommandsFrom: v.optional(v.array(v.string()), []),
	allowRemoteSettings: v.optional(v.boolean(), false),
	allowRemoteUploads: v.optional(v.boolean(), false),
	requireLogin: v.optional(v.boolean(), false)
});
export type CommandOptions = v.InferOutput<typeof COMMAND_OPTIONS>;

/** The protocol has no login, so a sender's address decides what it may do. */
export interface SenderPolicy {
	/** Where to listen. */
	address: string;
	/** Nothing for a sender that is to be ignored. */
	accessOf(sender: string): Access | undefined;
}

const familyOf = (address: string) => (isIPv6(address) ? 'ipv6' : 'ipv4');

export function senderPolicy(
	options: CommandOptions,
	host: { address: string; lan: boolean }
): SenderPolicy {
	const allowed = new BlockList();
	for (const entry of options.allowCommandsFrom) {
		const [network = '', bits] = entry.split('/');
		if (bits === undefined) allowed.addAddress(network, familyOf(network));
		else allowed.addSubnet(network, Number(bits), familyOf(network));
	}
	const limited = { settings: options.allowRemoteSettings, uploads: options.allowRemoteUploads };
	// Where this machine must log in too, PW would otherwise be a way round that.
	const local = options.requireLogin ? limited : FULL_ACCESS;
	const address = host.lan && options.allowCommandsFrom.length === 0 ? '127.0.0.1' : host.address;

	return {
		address,
		accessOf(from) {
			const sender = plainAddress(from);
			if (['127.0.0.1', '::1', address].includes(sender)) return local;
			return allowed.check(sender, familyOf(sender)) ? limited : undefined;
		}
	};
}
