import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { folderWith } from '../../support/cli.js';
import { FarEnd } from '../../support/serial-bench.js';

// Peers with the habits of real equipment, written from the protocols. They use none of the product's code.

export const hash = (algorithm: string, text: string) =>
	createHash(algorithm).update(text, 'latin1').digest('hex');

/** A server on loopback, until the test ends. Its sockets read and write Latin-1. */
export async function serving(serve: (socket: Socket) => void, server = createServer()) {
	const sockets = new Set<Socket>();
	server.on('connection', (socket: Socket) => {
		sockets.add(socket.on('error', () => {}).setNoDelay(true));
		serve(socket.setEncoding('latin1').setDefaultEncoding('latin1'));
	});
	await once(server.listen(0, '127.0.0.1'), 'listening');
	onTestFinished(() => {
		for (const socket of sockets) socket.destroy();
		server.close();
	});
	return server.address().port as number;
}

/** A pseudo-terminal, and the arguments that make it this port of a host. */
export async function cable(port = 'serial1') {
	const end = new FarEnd(join(folderWith(), 'tty'));
	await end.plug();
	onTestFinished(() => end.unplug());
	return Object.assign(end, { args: ['--serial', `${port}=${end.path}`] });
}

function withCrc(bytes: number[]): Buffer {
	let crc = 0xffff;
	for (const byte of bytes) {
		crc ^= byte;
		for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0xa001 : 0);
	}
	return Buffer.of(...bytes, crc & 255, crc >> 8);
}

export class ModbusUnit {
	coils: number[] = [];
	registers = new Map<number, number>();
	lacks: number[] = [];
	/** How many writes it will yet turn down as busy. */
	busy = 0;
	/** How many writes it will yet let go by. */
	deaf = 0;
	functions: number[] = [];

	answer(pdu: Buffer): number[] | undefined {
		const [code = 0, address, count] = [pdu[0], pdu.readUInt16BE(1), pdu.readUInt16BE(3)];
		const span = Array.from({ length: code === 5 || code === 6 ? 1 : count }, (_, at) => at);
		this.functions.push(code);
		if (this.lacks.includes(code)) return [code | 0x80, 1];
		if (code <= 2) return [code, Math.ceil(count / 8), ...Buffer.alloc(Math.ceil(count / 8))];
		if (code > 4 && this.deaf > 0 && this.deaf--) return undefined;
		if (code > 4 && this.busy > 0 && this.busy--) return [code | 0x80, 6];
		const ofCoils = code === 5 || code === 15;
		if (!ofCoils && span.some((at) => !this.registers.has(address + at))) return [code | 0x80, 2];
		if (code <= 4) {
			const words = span.map((at) => this.registers.get(address + at) ?? 0);
			return [code, count * 2, ...words.flatMap((word) => [word >> 8, word & 255])];
		}
		for (const at of span) {
			if (code === 5) this.coils[address] = Number(count > 0);
			if (code === 15) this.coils[address + at] = (pdu.readUInt8(6 + (at >> 3)) >> (at & 7)) & 1;
			if (code === 6) this.registers.set(address, count);
			if (code === 16) this.registers.set(address + at, pdu.readUInt16BE(6 + at * 2));
		}
		return [...pdu.subarray(0, 5)];
	}
}

/** An RS-485 pair. A request that comes while a reply is owed collides with it, and both are lost. */
export async function rs485(units: Record<number, ModbusUnit>, { echo = false, delay = 5 } = {}) {
	const end = await cable();
	const bus = { args: end.args, collisions: 0, broadcasts: 0, delay, owed: undefined };
	let buffer = Buffer.alloc(0);
	end.on('data', (bytes: Buffer) => {
		if (echo) end.write(bytes);
		buffer = Buffer.concat([buffer, bytes]);
		for (;;) {
			const length = (buffer[1] ?? 0) >= 15 ? 9 + (buffer[6] ?? 255) : 8;
			if (buffer.length < length) return;
			take(buffer.subarray(0, length));
			buffer = buffer.subarray(length);
		}
	});
	function take(frame: Buffer): void {
		const [address = 0] = frame;
		if (bus.owed) {
			bus.collisions++;
			return void (bus.owed = clearTimeout(bus.owed));
		}
		if (!withCrc([...frame.subarray(0, -2)]).equals(frame)) return;
		const pdu = frame.subarray(1, -2);
		if (address === 0) {
			bus.broadcasts++;
			return Object.values(units).forEach((unit) => unit.answer(pdu));
		}
		const reply = units[address]?.answer(pdu);
		if (!reply) return;
		bus.owed = setTimeout(() => {
			bus.owed = undefined;
			end.write(withCrc([address, ...reply]));
		}, bus.delay);
	}
	return bus;
}

/** A PJLink projector of specification 2.10, which takes only its SHA-256 login. */
export async function newProjector(password: string) {
	const challenge = '3db25e10f69c47a85adb24cf361897e0';
	const peer = { port: 0, power: '0', input: '11', refusals: 0, obeyed: [] as string[] };
	function answer(body: string, parameter: string): string {
		if (parameter === '?') return { POWR: peer.power, INPT: peer.input }[body] ?? 'ERR1';
		if (body === 'INPT' && peer.power !== '1') return 'ERR3';
		peer.obeyed.push(`${body} ${parameter}`);
		if (body === 'POWR') peer.power = parameter === '1' ? '3' : '0';
		else peer.input = parameter;
		return 'OK';
	}
	peer.port = await serving((socket) => {
		let admitted = false;
		socket.write('PJLINK 1 498e4a67\r');
		socket.on('data', (line: string) => {
			if (line === 'PJLINK 2\r') return socket.write(`PJLINK 2 ${challenge}\r`);
			const [, ours = '0', digest] = /^(\w{32})(\w{64})%/.exec(line) ?? [];
			const mixed = (BigInt(`0x${ours}`) ^ BigInt(`0x${challenge}`)).toString(16).padStart(32, '0');
			admitted ||= digest === hash('sha256', mixed + password);
			if (!admitted) return (peer.refusals++, socket.end('PJLINK ERRA\r'));
			const [, body = '', parameter = ''] = /%1(\w{4}) (.*)\r/.exec(line) ?? [];
			socket.write(`%1${body}=${answer(body, parameter)}\r`);
		});
	});
	return peer;
}
