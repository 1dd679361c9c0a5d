import { createHash, createHmac, randomBytes } from 'node:crypto';
import { EventEmitter } from 'node:events';
import * as v from 'valibot';
import type { TokenInfo } from '$lib/remote/host/host-calls';
import { ROLES, type Role } from '$lib/runtime/controller';
import type { StateStore } from '$lib/runtime/platform';
import { nameKey } from '$lib/text/names';
import { InputError, quote } from '$lib/text/problem';
import { DiskFault } from '../store/disk-fault';
import { hashPassword, matchesPassword, PASSWORD_HASH } from './password';

const KEY = 'host-logins';
const DAY = 24 * 60 * 60 * 1000;
/** An unused session ends after this many days. A kiosk's must outlast a closed season. */
const IDLE_DAYS: Record<Role, number> = { operator: 400, scheduler: 30, administrator: 30 };
const MOST_SESSIONS_PER_ROLE = 200;
const MOST_TOKENS = 100;
const RETRY_AFTER = 10_000;

const ROLE = v.picklist(ROLES);
const DOCUMENT = v.object({
	format: v.literal(1),
	/** Signs the tokens that protect forms. */
	secret: v.string(),
	operatorName: v.string(),
	passwords: v.record(ROLE, PASSWORD_HASH),
	sessions: v.array(v.object({ hash: v.string(), role: ROLE, used: v.number() })),
	tokens: v.array(v.object({ hash: v.string(), role: ROLE, name: v.string(), created: v.number() }))
});
type Document = v.InferOutput<typeof DOCUMENT>;

export const newSecret = () => randomBytes(32).toString('base64url');
const hashOf = (secret: string) => createHash('sha256').update(secret).digest('hex');

/** A full disk must not lock staff out. What was not stored holds in memory, and is stored later. */
export function unlessDisk(error: unknown): void {
	if (!(error instanceof DiskFault)) throw error;
}

/** Passwords, sessions and API tokens, of which only hashes are kept. Emits `revoked` when any ends. */
export class Logins extends EventEmitter<{ revoked: [] }> {
	#retry: NodeJS.Timeout | undefined;

	private constructor(
		private readonly store: StateStore,
		private readonly document: Document
	) {
		super();
	}

	static async open(store: StateStore): Promise<Logins> {
		const stored = (await store.read(KEY)) ?? {
			format: 1,
			secret: newSecret(),
			operatorName: 'customer',
			passwords: {},
			sessions: [],
			tokens: []
		};
		if (v.is(DOCUMENT, stored)) return new Logins(store, stored);
		throw new Error('The logins are from a newer Cuewright. Update this one to use them.');
	}

	get roles(): Role[] {
		return ROLES.filter((role) => this.document.passwords[role]);
	}

	/** The V Series "customer" name, under which the operator can also log in. */
	get operatorName(): string {
		return this.document.operatorName;
	}

	get tokens(): TokenInfo[] {
		return this.document.tokens.map(({ hash, ...token }) => token);
	}

	/** Whether the role has a password that is long enough for use over a network. */
	isProtected(role: Role): boolean {
		return this.document.passwords[role]?.short === false;
	}

	sessionCount(role: Role): number {
		return this.document.sessions.filter((session) => session.role === role).length;
	}

	sign(text: string): string {
		return createHmac('sha256', this.document.secret).update(text).digest('base64url');
	}

	/** Ends the role's sessions. `null` closes the role to logins. */
	async setPassword(
		role: Role,
		password: string | null,
		{ allowShort = false } = {}
	): Promise<void> {
		if (password === null) delete this.document.passwords[role];
		else this.document.passwords[role] = await hashPassword(password, allowShort);
		await this.#endSessions((session) => session.role === role);
	}

	async setOperator(name: string, password: string): Promise<void> {
		if (!/^[\w .-]{1,40}$/.test(name) || (this.#roleNamed(name) ?? 'operator') !== 'operator') {
			throw new InputError(`${quote(name)} cannot be the operator's login name.`);
		}
		await this.setPassword('operator', password);
		this.document.operatorName = name;
		await this.#save();
	}

	/** The role, if the password is that user's. */
	async check(user: string, password: string): Promise<Role | undefined> {
		const role = this.#roleNamed(user);
		const known = role && this.document.passwords[role];
		if (!known || !(await matchesPassword(password, known))) return undefined;
		// The password may have been changed while this one was hashed.
		return known === this.document.passwords[role] ? role : undefined;
	}

	async startSession(role: Role): Promise<string> {
		const secret = newSecret();
		this.document.sessions.push({ hash: hashOf(secret), role, used: Date.now() });
		const surplus = this.document.sessions
			.filter((session) => session.role === role)
			.sort((a, b) => b.used - a.used)
			.slice(MOST_SESSIONS_PER_ROLE);
		await this.#endSessions((session) => surplus.includes(session)).catch(unlessDisk);
		return secret;
	}

	sessionRole(secret: string): Role | undefined {
		const hash = hashOf(secret);
		const session = this.document.sessions.find((known) => known.hash === hash);
		if (!session || Date.now() - session.used > IDLE_DAYS[session.role] * DAY) return undefined;
		if (Date.now() - session.used > DAY) {
			session.used = Date.now();
			// If this is not saved, the session only ends sooner.
			this.#save().catch(() => undefined);
		}
		return session.role;
	}

	endSession(secret: string): Promise<void> {
		const hash = hashOf(secret);
		return this.#endSessions((session) => session.hash === hash).catch(unlessDisk);
	}

	async createToken(name: string, role: Role): Promise<string> {
		const { tokens } = this.document;
		if (tokens.length >= MOST_TOKENS) throw new InputError(`A host keeps ${MOST_TOKENS} tokens.`);
		if (tokens.some((token) => nameKey(token.name) === nameKey(name))) {
			throw new InputError(`There is already a token named ${quote(name)}.`);
		}
		const secret = `cw_${newSecret()}`;
		tokens.push({ hash: hashOf(secret), role, name, created: Date.now() });
		await this.#save();
		return secret;
	}

	findToken(secret: string): TokenInfo | undefined {
		const hash = hashOf(secret);
		return this.document.tokens.find((token) => token.hash === hash);
	}

	async revokeToken(name: string): Promise<void> {
		this.document.tokens = this.document.tokens.filter((token) => token.name !== name);
		await this.#revoked();
	}

	#roleNamed(user: string): Role | undefined {
		const name = nameKey(user);
		if (name === 'admin') return 'administrator';
		if (name === nameKey(this.operatorName)) return 'operator';
		return ROLES.find((role) => role === name);
	}

	#endSessions(ends: (session: Document['sessions'][number]) => boolean): Promise<void> {
		this.document.sessions = this.document.sessions.filter((session) => !ends(session));
		return this.#revoked();
	}

	#revoked(): Promise<void> {
		this.emit('revoked');
		return this.#save();
	}

	#save(): Promise<void> {
		clearTimeout(this.#retry);
		return this.store.write(KEY, this.document).catch((error: unknown) => {
			clearTimeout(this.#retry);
			this.#retry = setTimeout(() => this.#save().catch(() => {}), RETRY_AFTER).unref();
			throw error;
		});
	}
}
