import { joinBytes, toBytes, toByteString } from '$lib/text/bytes';
import { crc16 } from '../../kit/checksums';
import { checkedBy, Framer, ofLength, readUnsigned, type Cutter } from '../../kit/framing';
import { Echo } from './echo';
import { EXCEPTION_FLAG, FUNCTION, isRead, LONGEST_PDU, packWords, wordAt } from './pdu';

/** A request or reply, and whom it is for. RTU has no transaction numbers, and gives 0. */
export interface Message {
	transaction: number;
	unit: number;
	pdu: Uint8Array;
}

export interface ModbusFraming {
	encode(message: Message): Uint8Array;
	/** One whole message. */
	decode(bytes: Uint8Array): Message;
	cutReply: Cutter;
}

const TCP_HEADER = 7;
const WRITES: number[] = Object.values(FUNCTION).filter((code) => !isRead(code));

export const TCP: ModbusFraming = {
	encode: ({ transaction, unit, pdu }) =>
		joinBytes([Uint8Array.of(...packWords([transaction, 0, pdu.length + 1]), unit), pdu]),
	decode: (bytes) => ({
		transaction: wordAt(bytes, 0),
		unit: bytes[TCP_HEADER - 1] ?? 0,
		pdu: bytes.subarray(TCP_HEADER)
	}),
	cutReply(buffer) {
		if (buffer.length < TCP_HEADER) return undefined;
		// The protocol number, always zero, and the length are read as one.
		const length = readUnsigned(buffer.slice(2, 6)) - 1;
		if (length < 2 || length > LONGEST_PDU) return { skip: 1 };
		return ofLength(TCP_HEADER + length)(buffer);
	}
};

/** The silence that ends an RTU message is lost in a USB adapter, so its function gives its length. */
const cutByFunction: Cutter = (buffer) => {
	if (buffer.length < 3) return undefined;
	const code = buffer.charCodeAt(1);
	if (code & EXCEPTION_FLAG) return ofLength(5)(buffer);
	if (isRead(code)) return ofLength(5 + buffer.charCodeAt(2))(buffer);
	return WRITES.includes(code) ? ofLength(8)(buffer) : { skip: 1 };
};

export const RTU: ModbusFraming = {
	encode({ unit, pdu }) {
		const body = joinBytes([Uint8Array.of(unit), pdu]);
		const crc = crc16(toByteString(body));
		return joinBytes([body, Uint8Array.of(crc & 0xff, crc >> 8)]);
	},
	decode: (bytes) => ({ transaction: 0, unit: bytes[0] ?? 0, pdu: bytes.subarray(1, -2) }),
	cutReply: checkedBy((message) => crc16(message) === 0, cutByFunction)
};

export class ReplyReader {
	private readonly framer: Framer;

	/** `hasUnit` tells whether a byte can begin an RTU reply, so that line noise is passed over. */
	constructor(
		private readonly framing: ModbusFraming,
		hasUnit: (unit: number) => boolean,
		echo = new Echo()
	) {
		this.framer = new Framer((buffer) => {
			if (framing !== RTU) return framing.cutReply(buffer);
			return echo.cut(buffer, hasUnit(buffer.charCodeAt(0)) ? RTU.cutReply(buffer) : { skip: 1 });
		});
	}

	push(bytes: Uint8Array, deliver: (message: Message) => void): void {
		this.framer.push(toByteString(bytes), (whole) => deliver(this.framing.decode(toBytes(whole))));
	}

	reset(): void {
		this.framer.take();
	}
}
