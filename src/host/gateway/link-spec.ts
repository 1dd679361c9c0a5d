import * as v from 'valibot';

const PORT = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(65535));
const REMOTE = { host: v.pipe(v.string(), v.maxLength(255)), remotePort: PORT };
const NAME = v.pipe(v.string(), v.maxLength(500));
const SECURE = {
	tls: v.optional(v.boolean()),
	fingerprint: v.optional(v.pipe(v.string(), v.maxLength(64)))
};

/** The gateway opens network links only. A browser opens its own serial and MIDI ports. */
export const NETWORK_LINK = v.variant('kind', [
	v.object({
		kind: v.literal('udp'),
		...REMOTE,
		localPort: v.optional(PORT),
		connected: v.optional(v.boolean()),
		fromPort: v.optional(PORT)
	}),
	v.object({ kind: v.literal('tcp'), ...REMOTE, ...SECURE, ssh: v.optional(v.boolean()) }),
	v.object({ kind: v.literal('http'), ...REMOTE, ...SECURE }),
	v.object({ kind: v.literal('tcpServer'), localPort: PORT }),
	v.object({ kind: v.literal('module'), module: NAME, name: NAME })
]);

export type NetworkLink = v.InferOutput<typeof NETWORK_LINK>;

/** The same for two specs exactly when they open the same thing. */
export function linkKey(spec: NetworkLink): string {
	return JSON.stringify(spec, [
		'kind',
		'host',
		'remotePort',
		'localPort',
		'tls',
		'connected',
		'fromPort',
		'fingerprint',
		'ssh',
		'module',
		'name'
	]);
}
