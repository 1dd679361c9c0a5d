import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import * as v from 'valibot';
import { SNAPSHOT } from '$lib/engine/snapshot';

export const LARGEST_DATAGRAM = 65_000;
const LARGEST_UNPACKED = 8 * 1024 * 1024;
const SIGNATURE = 32;
const MOST_BOOTS = 100;

const SHOW_STATE = v.object({
	snapshot: SNAPSHOT,
	wall: v.number(),
	display: v.array(v.string()),
	generator: v.picklist(['stopped', 'running', 'paused']),
	timecode: v.number()
});
export type ShowState = v.InferOutput<typeof SHOW_STATE>;

const HEARTBEAT = v.object({
	role: v.picklist(['seeking', 'standby', 'master']),
	/** One more at each takeover, so that the newest master outranks one that comes back. */
	term: v.number(),
	/** The `MS` setting. */
	preference: v.number(),
	/** When it booted, by its own clock. */
	since: v.number(),
	/** A hash of the running script. */
	script: v.string(),
	show: v.optional(SHOW_STATE)
});
export type Heartbeat = v.InferOutput<typeof HEARTBEAT>;

const ENVELOPE = v.object({
	version: v.literal(1),
	boot: v.string(),
	heard: v.string(),
	count: v.number(),
	heartbeat: HEARTBEAT
});

export type Opened = { heartbeat: Heartbeat; boot: string } | 'forged' | 'greeting' | 'stale';

/**
 * Signs and checks heartbeats with the pair's key. Each boot has a random name, and a heartbeat counts
 * only if it quotes the receiver's and has a higher number than the last, so none can be replayed.
 */
export class Signer {
	readonly boot = randomBytes(12).toString('base64');
	#count = 0;
	#heard = '';
	readonly #counts = new Map<string, number>();

	constructor(private readonly key: string) {}

	seal(heartbeat: Heartbeat): Buffer {
		const envelope = {
			version: 1,
			boot: this.boot,
			heard: this.#heard,
			count: ++this.#count,
			heartbeat
		};
		const body = deflateRawSync(JSON.stringify(envelope), { level: 1 });
		return Buffer.concat([this.#sign(body), body]);
	}

	open(datagram: Buffer): Opened {
		const body = datagram.subarray(SIGNATURE);
		if (body.length === 0 || !timingSafeEqual(datagram.subarray(0, SIGNATURE), this.#sign(body)))
			return 'forged';
		const parsed = v.safeParse(
			ENVELOPE,
			JSON.parse(inflateRawSync(body, { maxOutputLength: LARGEST_UNPACKED }).toString())
		);
		if (!parsed.success) return 'forged';

		const { boot, heard, count, heartbeat } = parsed.output;
		if (boot === this.boot || count <= (this.#counts.get(boot) ?? 0)) return 'stale';
		this.#counts.set(boot, count);
		if (this.#counts.size > MOST_BOOTS) this.#counts.delete(this.#counts.keys().next().value ?? '');
		this.#heard = boot;
		return heard === this.boot ? { heartbeat, boot } : 'greeting';
	}

	#sign(body: Buffer): Buffer {
		return createHmac('sha256', this.key).update(body).digest();
	}
}
