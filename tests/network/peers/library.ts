import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';

// Devices on loopback, written from their protocols. They import nothing of Cuewright's.

export interface Peer {
	port: number;
	/** The commands that it carried out, in order. */
	done: string[];
}

/** `open` greets a connection. What it returns is given each request that `request` finds. */
async function listen(
	request: RegExp,
	open: (
		say: (text: string) => void,
		done: string[],
		socket: Socket
	) => (...parts: string[]) => void
): Promise<Peer> {
	const done: string[] = [];
	const sockets = new Set<Socket>();
	const server = createServer((socket) => {
		let heard = '';
		sockets.add(socket.on('error', () => {}));
		const answer = open((text) => void socket.write(text, 'latin1'), done, socket);
		socket.setEncoding('latin1').on('data', (text: string) => {
			heard += text;
			for (let found = request.exec(heard); found; found = request.exec(heard)) {
				heard = heard.slice(found.index + found[0].length);
				answer(...found.slice(1));
			}
		});
	});
	await once(server.listen(0, '127.0.0.1'), 'listening');
	onTestFinished(async () => {
		for (const socket of sockets) socket.destroy();
		await new Promise((closed) => server.close(closed));
	});
	return { port: (server.address() as AddressInfo).port, done };
}

/** It wants SHA-256, and hangs up after each command. A wrong password counts as `ERRA`. */
export const panasonic = (password: string) =>
	listen(/^(\w{64})00([^\r]*)\r/, (say, done, socket) => {
		const salt = randomBytes(4).toString('hex');
		say(`NTCONTROL 2 ${salt}\r`);
		return (digest, command) => {
			const right =
				digest === createHash('sha256').update(`admin1:${password}:${salt}`).digest('hex');
			done.push(right ? command : 'ERRA');
			socket.end(right ? `00${command}\r` : 'ERRA\r');
		};
	});

/** A serial Epson behind a converter. It knows neither the network greeting nor `ERR?`. */
export const epsonByConverter = () =>
	listen(/^([^\r]*)\r/, (say, done) => (line) => {
		const values = { 'PWR?': 'PWR=01', 'SOURCE?': 'SOURCE=11', 'LAMP?': 'LAMP=12' };
		const known = /^(PWR|SOURCE|MUTE) \w+$/.test(line);
		if (known || line === 'ERR?') done.push(line);
		say(known || line === '' ? ':' : `${values[line] ?? 'ERR'}\r:`);
	});

/** Only in verbose mode does it tell of the front panel, where someone then ties input 5 to output 1. */
export const extron = () =>
	listen(/^(\x1b[0-3]CV\r|Q)/, (say) => {
		say('\r\n(c) Copyright 2009, Extron Electronics, DXP, V1.23\r\nThu, 01 Jan 2026 00:00:00\r\n');
		return (command) => {
			if (command === 'Q') return say('1.23\r\n');
			say(`Vrb${command[1]}\r\n`);
			if (Number(command[1]) & 1) say('Out1 In5 All\r\n');
		};
	});

/** A current model, whose HDMI inputs are A1 and A2. */
export const nec = () =>
	listen(/^\x02\x03\0\0\x02\x01([^])[^]/, (say, done) => (input) => {
		const known = input === '\xa1' || input === '\xa2';
		if (known) done.push(input.charCodeAt(0).toString(16));
		const reply = [0x22, 3, 1, 0x10, 1, known ? 0 : 0xff];
		say(String.fromCharCode(...reply, reply.reduce((sum, byte) => sum + byte) & 0xff));
	});

/** It echoes with no prompt, and blocks a change of input. */
export const benq = () =>
	listen(/\*(\w+)=([^#]*)#\r/, (say, done) => (key, value) => {
		say(`*${key}=${value}#\r\n`);
		if (key === 'sour') return say('*SOUR=Block item#\r\n');
		done.push(`${key}=${value}`);
		say(key === 'ltim' ? '*ltim= 1383\r\n' : `*${key}=${value}#\r\n`.toUpperCase());
	});

/** It accepts a preset that it lacks, and says so only when the next command has come. */
export const visca = () =>
	listen(/^\x81([^\xff]*)\xff/, (say, done) => {
		let failing = false;
		return (command) => {
			if (failing) say('\x90\x61\x41\xff');
			failing = command.startsWith('\x01\x04\x3f');
			if (!failing) done.push(Buffer.from(command, 'latin1').toString('hex'));
			say(failing ? '\x90\x41\xff' : '\x90\x42\xff\x90\x52\xff');
		};
	});

export const kramer = () =>
	listen(/^#([^\r]*)\r/, (say) => (command) => say(`~01@${command} OK\r\n`));

/** Behind an adapter that echoes. A computer is on its HDMI 1. */
export const samsung = () =>
	listen(
		/^(\xaa\0\0\0\0)/,
		(say) => (request) => say(`${request}\xaa\xff\0\x09A\0\x01\x14\0\x22\x10\0\0\x90`)
	);
