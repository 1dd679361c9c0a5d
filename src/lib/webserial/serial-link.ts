import type { Link, LinkEvents, SerialLinkSpec } from '$lib/devices/link';
import { messageOf } from '$lib/text/problem';

/** What we use of a port: Web Serial's own, or its WebUSB stand-in. */
export type Port = Pick<SerialPort, 'open' | 'close' | 'readable' | 'writable'> &
	Partial<Pick<SerialPort, 'forget'>>;
export type LineSettings = Pick<SerialLinkSpec, 'baud' | 'dataBits' | 'parity' | 'stopBits'>;

const BUFFER_SIZE = 64 * 1024;
/** A line that falls this far behind is stuck, or far too slow for the show. */
const MOST_UNSENT = 1024 * 1024;
const LONGEST_DRAIN = 1000;

const LINE_ERRORS: Record<string, string> = {
	FramingError: 'A framing error lost some bytes. Check the baud rate.',
	ParityError: 'A parity error lost some bytes. Check the line settings.',
	BreakError: 'The line was held in a break.',
	BufferOverrunError: 'Bytes came faster than they could be read, and some were lost.'
};

export async function openSerialLink(
	port: Port,
	line: LineSettings,
	events: LinkEvents
): Promise<Link> {
	const { baud: baudRate, dataBits, parity, stopBits } = line;
	try {
		await port.open({ baudRate, dataBits, parity, stopBits, bufferSize: BUFFER_SIZE });
	} catch (error) {
		throw new Error(
			'The adapter could not be opened. It may be unplugged, or in use by another program.',
			{ cause: error }
		);
	}

	const writer = port.writable?.getWriter();
	let reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
	let closing: Promise<void> | undefined;
	let unsent = 0;

	async function shut(): Promise<void> {
		const drained = writer?.close().catch(() => {});
		await Promise.race([drained, new Promise((resolve) => setTimeout(resolve, LONGEST_DRAIN))]);
		void writer?.abort().catch(() => {});
		await reader?.cancel().catch(() => {});
		await reading;
		writer?.releaseLock();
		await port.close().catch(() => {});
	}

	function fail(reason: string): void {
		if (closing) return;
		closing = shut();
		events.closed(reason);
	}

	/** A line error ends the stream but not the port, which then offers a new stream. */
	async function read(): Promise<string> {
		while (port.readable && !closing) {
			const current = (reader = port.readable.getReader());
			try {
				for (let chunk = await current.read(); !chunk.done; chunk = await current.read())
					events.data(chunk.value);
				return 'The port closed.';
			} catch (error) {
				const lineError = error instanceof Error ? LINE_ERRORS[error.name] : undefined;
				if (!lineError) break;
				events.lineError(lineError);
			} finally {
				current.releaseLock();
			}
		}
		return 'The adapter was unplugged.';
	}
	const reading = read();
	void reading.then(fail);

	return {
		send(bytes) {
			if (closing) return;
			if (unsent > MOST_UNSENT) return fail('The port stopped taking bytes.');
			unsent += bytes.length;
			writer?.write(bytes).then(
				() => (unsent -= bytes.length),
				(error: unknown) => fail(`The adapter was unplugged, or failed: ${messageOf(error)}`)
			);
		},
		close: () => (closing ??= shut())
	};
}
