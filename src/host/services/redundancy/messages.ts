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

/** What a master has to show for itself when it meets another. Times are in milliseconds. */
const CLAIM = v.object({
	/** The other master's boot and round. */
	against: v.string(),
	/** How many devices it has a working link to. */
	reach: v.number(),
	/** Since a person or a sensor last told it something, if that was while the two were apart. */
	toldAgo: v.nullable(v.number()),
	/** Since its show began, or last stood still. */
	unbrokenFor: v.number()
});
export type Claim = v.InferOutput<typeof CLAIM>;

/** A set of files: `mark` is equal for equal sets, and `list` is the digest by which its listing is fetched. */
const EDITION = v.object({ mark: v.string(), list: v.string() });
export type Edition = v.InferOutput<typeof EDITION>;

/** How far one of the things that the pair copies has got. */
const HOLDING = v.object({
	id: v.string(),
	has: EDITION,
	/** The last edition that it took from the partner with the id `from`, and how many exchanges that made. */
	base: v.object({ ...EDITION.entries, from: v.string(), turn: v.number() }),
	busy: v.boolean(),
	fault: v.string()
});
export type Holding = v.InferOutput<typeof HOLDING>;

// Version 0.1 sends none of the optional fields but `show`.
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
	show: v.optional(SHOW_STATE),
	/** How many milliseconds before it was sent the frame of `show` was due. */
	showAge: v.optional(v.number()),
	unbrokenFor: v.optional(v.number()),
	timeout: v.optional(v.number()),
	/** When it was sent, by the sender's steady clock. */
	at: v.optional(v.number()),
	/** The `at` of the last one heard, and how long ago that was. It dates this one by the receiver's own clock. */
	echo: v.optional(v.object({ boot: v.string(), at: v.number(), ago: v.number() })),
	/** A master that has stalled, and sends nothing. */
	doubting: v.optional(v.boolean()),
	/** It is not master, and holds a state to go on from. */
	warm: v.optional(v.boolean()),
	/** Goes up whenever an earlier claim may no longer be true. */
	round: v.optional(v.number()),
	claim: v.optional(CLAIM),
	copies: v.optional(
		v.object({ card: v.optional(HOLDING), state: v.optional(HOLDING), media: v.string() })
	)
});
export type Heartbeat = v.InferOutput<typeof HEARTBEAT>;

const ENVELOPE = v.object({
	version: v.literal(1),
	boot: v.string(),
	heard: v.string(),
	count: v.number(),
	heartbeat: HEARTBEAT
});

/** No deflated heartbeat begins with this byte, so it marks a piece of a file. */
export const PIECE_MARK = 0xff;
export const isPiece = (datagram: Buffer) => datagram[SIGNATURE] === PIECE_MARK;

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
		return this.signed(deflateRawSync(JSON.stringify(envelope), { level: 1 }));
	}

	signed(body: Buffer): Buffer {
		return Buffer.concat([this.#sign(body), body]);
	}

	/** Nothing, unless the key signed it. */
	bodyOf(datagram: Buffer): Buffer | undefined {
		const body = datagram.subarray(SIGNATURE);
		const sound =
			body.length > 0 && timingSafeEqual(datagram.subarray(0, SIGNATURE), this.#sign(body));
		return sound ? body : undefined;
	}

	open(datagram: Buffer): Opened {
		const body = this.bodyOf(datagram);
		if (!body) return 'forged';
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
