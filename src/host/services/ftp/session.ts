import type { Socket } from 'node:net';
import { posix } from 'node:path';
import { TLSSocket, type SecureContext } from 'node:tls';
import { pathKey } from '$lib/card/card';
import type { Connection } from '$lib/runtime/service';
import { InputError, messageOf } from '$lib/text/problem';
import { plainAddress } from '../../network';
import { FtpCard } from './card';
import { openPassive, receiveAll, sendAll, type Passive } from './passive';

const LONGEST_UNREAD = 8192;
const IDLE = 300_000;
const BEFORE_LOGIN = [
	'AUTH',
	'PBSZ',
	'PROT',
	'USER',
	'PASS',
	'FEAT',
	'SYST',
	'OPTS',
	'NOOP',
	'QUIT'
];

export interface FtpSurroundings {
	/** With one, nothing is taken in the clear. */
	tls?: SecureContext;
	seen: Map<string, string>;
	/** Throws when the login will not do. */
	logIn(user: string, password: string, address: string): Promise<Connection>;
}

type Answer = [code: number, text: string] | undefined;

/** One FTP client: RFC 959 in passive mode, with RFC 4217's TLS. */
export class FtpSession {
	#unread = '';
	#busy = false;
	#user = '';
	#folder = '/';
	#protected = false;
	#passive: Passive | undefined;
	#connection: Connection | undefined;
	readonly #made = new Set<string>();

	constructor(
		private socket: Socket,
		private readonly around: FtpSurroundings
	) {
		socket.on('close', () => (this.#passive?.close(), this.#connection?.close()));
		this.#listen();
		this.#say(220, 'Cuewright');
	}

	readonly #commands: Record<string, (argument: string) => Answer | Promise<Answer>> = {
		AUTH: (kind) => this.#secure(kind),
		PBSZ: () => [200, 'PBSZ=0'],
		PROT: (level) =>
			(this.#protected = /^p$/i.test(level)) && !this.around.tls
				? [536, 'The host has no certificate.']
				: [200, 'Set.'],
		USER: (user) => (
			(this.#user = user),
			this.#inTheClear ? [530, 'Use TLS: AUTH TLS.'] : [331, 'Give the password.']
		),
		PASS: (password) => this.#logIn(password),
		FEAT: () =>
			void this.socket.write(
				`211-Features\r\n${this.around.tls ? ' AUTH TLS\r\n PBSZ\r\n PROT\r\n' : ''} EPSV\r\n SIZE\r\n UTF8\r\n211 End\r\n`
			),
		SYST: () => [215, 'UNIX Type: L8'],
		OPTS: () => [200, 'Names are UTF-8.'],
		NOOP: () => [200, 'Here.'],
		TYPE: () => [200, 'Files pass unchanged.'],
		QUIT: () => void this.socket.end('221 Goodbye.\r\n'),
		PWD: () => [257, `"${this.#folder.replaceAll('"', '""')}"`],
		CWD: (path) => this.#enter(path),
		CDUP: () => this.#enter('..'),
		// A card has only files, so a folder lasts once one is put in it.
		MKD: (path) => (this.#made.add(this.#pathOf(path)), [257, 'Made.']),
		EPSV: async () => [229, `Passive (|||${await this.#openPort()}|)`],
		PASV: async () => {
			const port = await this.#openPort();
			return [
				227,
				`Passive (${[...plainAddress(this.socket.localAddress).split('.'), port >> 8, port & 255]})`
			];
		},
		LIST: (path) => this.#list(path, true),
		NLST: (path) => this.#list(path, false),
		SIZE: async (path) => [213, String((await this.#card.need(this.#pathOf(path))).size)],
		RETR: async (path) => {
			const bytes = await this.#card.read(this.#pathOf(path));
			await this.#transfer((socket) => sendAll(socket, bytes));
			return [226, 'Sent.'];
		},
		STOR: (path) => this.#store(this.#pathOf(path)),
		DELE: async (path) => {
			await this.#card.write((await this.#card.need(this.#pathOf(path))).path, undefined);
			return [250, 'Deleted.'];
		}
	};

	get #inTheClear(): boolean {
		return this.around.tls !== undefined && !(this.socket instanceof TLSSocket);
	}

	get #card(): FtpCard {
		if (!this.#connection) throw new InputError('Log in first.');
		return new FtpCard(this.#connection, this.around.seen);
	}

	#listen(): void {
		const { socket } = this;
		socket.setTimeout(IDLE, () => socket.destroy()).on('error', () => socket.destroy());
		socket.on('data', (bytes) => {
			this.#unread += bytes.toString('latin1');
			if (this.#unread.length > LONGEST_UNREAD || socket.writableLength > LONGEST_UNREAD)
				socket.destroy();
			else if (!this.#busy) void this.#runUnread();
		});
	}

	async #runUnread(): Promise<void> {
		this.#busy = true;
		for (let end; !this.socket.destroyed && (end = this.#unread.indexOf('\n')) >= 0;) {
			const line = Buffer.from(this.#unread.slice(0, end), 'latin1').toString().replace(/\r$/, '');
			this.#unread = this.#unread.slice(end + 1);
			const answer = await this.#run(line).catch((error: unknown): Answer => [
				550,
				messageOf(error)
			]);
			if (answer) this.#say(...answer);
		}
		this.#busy = false;
	}

	async #run(line: string): Promise<Answer> {
		const [, word = '', argument = ''] = /^(\S*) ?(.*)$/s.exec(line) ?? [];
		const name = word.toUpperCase();
		if (!this.#connection && !BEFORE_LOGIN.includes(name))
			return [530, 'Log in as the administrator.'];
		return Object.hasOwn(this.#commands, name)
			? this.#commands[name]?.(argument)
			: [502, 'That is not offered. Use passive mode, and whole files.'];
	}

	#say(code: number, text: string): void {
		this.socket.write(`${code} ${text.replace(/\p{Cc}/gu, ' ')}\r\n`);
	}

	#secure(kind: string): Answer {
		if (!this.#inTheClear || !/^(TLS|SSL)/i.test(kind))
			return [534, 'TLS needs the host to have --cert and --key.'];
		this.#say(234, 'Go on.');
		// What came in the clear behind AUTH must not run as if it had been protected.
		this.#unread = '';
		this.socket.removeAllListeners('data').setTimeout(0);
		this.socket = new TLSSocket(this.socket, { isServer: true, secureContext: this.around.tls });
		return void this.#listen();
	}

	async #logIn(password: string): Promise<Answer> {
		if (this.#inTheClear) return [530, 'Use TLS: AUTH TLS.'];
		try {
			const connection = await this.around.logIn(
				this.#user,
				password,
				plainAddress(this.socket.remoteAddress)
			);
			this.#connection?.close();
			this.#connection = connection;
			return [230, 'Logged in.'];
		} catch (error) {
			return [530, messageOf(error)];
		}
	}

	/** Within the card, whose top is the root: `..` cannot climb past it. */
	#pathOf(given: string): string {
		return posix.resolve(this.#folder, given).slice(1);
	}

	async #inside(folder: string) {
		const prefix = folder && `${folder}/`;
		const files = (await this.#card.files()).filter(({ path }) =>
			pathKey(path).startsWith(pathKey(prefix))
		);
		return files.map(({ path, size }) => ({ rest: path.slice(prefix.length), size }));
	}

	async #enter(given: string): Promise<Answer> {
		const folder = this.#pathOf(given);
		if (folder && !this.#made.has(folder) && (await this.#inside(folder)).length === 0)
			return [550, 'There is no such folder.'];
		this.#folder = `/${folder}`;
		return [250, 'Changed.'];
	}

	async #openPort(): Promise<number> {
		this.#passive?.close();
		this.#passive = await openPassive(this.socket);
		return this.#passive.port;
	}

	#transfer<Result>(transfer: (socket: Socket) => Promise<Result>): Promise<Result> {
		if (!this.#passive) throw new InputError('Send EPSV or PASV first.');
		if (this.around.tls && !this.#protected)
			throw new InputError('Protect the transfer too: PROT P.');
		this.#say(150, 'Opening.');
		return this.#passive.use(this.around.tls, transfer).finally(() => (this.#passive = undefined));
	}

	async #list(given: string, long: boolean): Promise<Answer> {
		const lines = (await this.#inside(this.#pathOf(given.replace(/^-\w+ ?/, '')))).map(
			({ rest, size }) => {
				const [name, within] = rest.split('/');
				const about = within ? 'drwxr-xr-x 1 card card 0' : `-rw-r--r-- 1 card card ${size}`;
				return `${long ? `${about} Jan  1  2000 ` : ''}${name}\r\n`;
			}
		);
		await this.#transfer((socket) => sendAll(socket, [...new Set(lines)].join('')));
		return [226, 'Listed.'];
	}

	async #store(path: string): Promise<Answer> {
		const bytes = await this.#transfer(receiveAll);
		// A client that dies closes its data connection just as one that has finished does. Its other one tells them apart.
		await new Promise((resume) => setTimeout(resume, 100));
		if (this.socket.destroyed || this.socket.readableEnded || /ABOR/i.test(this.#unread))
			return [426, 'The upload was cut off, so nothing was changed.'];
		await this.#card.write(path, bytes);
		return [226, 'Checked and stored.'];
	}
}
