import type { Clock } from '$lib/runtime/platform';
import type { FromPage, MidiBridge, ToPage } from '$lib/services/midi/bridge';
import { listOf, messageOf, quote } from '$lib/text/problem';
import { loadMidiLibrary, type MidiLibrary, type NativeOutput, type NativePort } from './library';

/** The system does not announce an interface that comes or goes, so it is asked this often. */
const LOOK_EVERY = 2000;
/** With no MIDI system, each look prints a complaint of the library's own. */
const LOOK_AGAIN_AFTER_FAULT = 60_000;
const LONGEST_SYSEX = 8192;

export type Side = 'inputs' | 'outputs';

/** The ports that a name from the command line fits: its own, or else all that contain it. */
function fitting(name: string, present: readonly string[]): string[] {
	if (present.includes(name)) return [name];
	return present.filter((each) => each.toLowerCase().includes(name.toLowerCase()));
}

/** The far end of the bridge, where a browser has its page. It opens the interfaces that were named. */
export class MidiInterfaces {
	readonly #take: (message: FromPage) => void;
	readonly #inputs = new Map<string, NativePort>();
	readonly #outputs = new Map<string, NativeOutput>();
	#present: Record<Side, string[]> = { inputs: [], outputs: [] };
	#fault = '';
	/** Why a port that is there would not open. */
	readonly #refusals = new Map<string, string>();
	#timed: { output: string; bytes: Uint8Array; time: number }[] = [];
	#started: Promise<void> | undefined;
	#stopped = false;
	#cancelLook: (() => void) | undefined;
	#cancelSend: (() => void) | undefined;

	constructor(
		bridge: MidiBridge,
		private readonly clock: Clock,
		private readonly wanted: Record<Side, string[]>
	) {
		this.#take = bridge.attach((message) => this.#obey(message));
	}

	/** Loads the library, the first time, and resolves once the interfaces have been looked for. */
	start(): Promise<void> {
		return (this.#started ??= loadMidiLibrary().then(
			(library) => this.#look(library),
			(error: unknown) => this.#report(messageOf(error))
		));
	}

	stop(): void {
		this.#stopped = true;
		this.#cancelLook?.();
		this.#cancelSend?.();
		for (const side of ['inputs', 'outputs'] as const)
			for (const id of this.#opened(side).keys()) this.#close(side, id);
	}

	/** Why a name gives nothing to use on these sides; '' if it does. */
	faultOf(name: string, sides: readonly Side[]): string {
		if (this.#fault) return this.#fault;
		const fits = sides.map((side) => ({ side, ids: fitting(name, this.#present[side]) }));
		for (const { side, ids } of fits) {
			if (ids.length > 1)
				return `${quote(name)} fits ${listOf(ids.map(quote))}. Give more of the name.`;
			const refusal = this.#refusals.get(`${side} ${ids[0]}`);
			if (refusal) return refusal;
		}
		if (fits.some(({ ids }) => ids.length > 0)) return '';
		const names = [...new Set(sides.flatMap((side) => this.#present[side]))].map(quote);
		const there = names.length > 0 ? `This computer has ${listOf(names)}.` : 'None is plugged in.';
		return `No MIDI interface has ${quote(name)} in its name. ${there}`;
	}

	#opened(side: Side): Map<string, NativePort> {
		return side === 'inputs' ? this.#inputs : this.#outputs;
	}

	#obey(message: ToPage): void {
		if (message.type === 'request') void this.start();
		if (message.type !== 'send' || this.#stopped) return;
		for (const { bytes, time } of message.messages) {
			if (time === undefined) this.#send(message.output, bytes);
			else this.#timed.push({ output: message.output, bytes, time });
		}
		this.#timed.sort((a, b) => a.time - b.time);
		this.#sendDue();
	}

	/** The library sends only at once, so quarter-frames wait here. */
	#sendDue(): void {
		this.#cancelSend?.();
		for (let next = this.#timed[0]; next; next = this.#timed[0]) {
			const wait = next.time - this.clock.now();
			if (wait > 0.5)
				return void (this.#cancelSend = this.clock.after(wait, () => this.#sendDue()));
			this.#timed.shift();
			this.#send(next.output, next.bytes);
		}
	}

	#send(id: string, bytes: Uint8Array): void {
		try {
			this.#outputs.get(id)?.sendMessage([...bytes]);
		} catch (error) {
			// Its links close, and the next look opens it afresh.
			this.#close('outputs', id);
			this.#refusals.set(`outputs ${id}`, `${quote(id)} took no message: ${messageOf(error)}.`);
			this.#report('');
		}
	}

	#look(library: MidiLibrary): void {
		if (this.#stopped) return;
		let fault = '';
		try {
			const [inputs, outputs] = [library.Input.getPortNames(), library.Output.getPortNames()];
			this.#present = { inputs, outputs };
		} catch (error) {
			this.#present = { inputs: [], outputs: [] };
			fault = `This computer's MIDI system did not start: ${messageOf(error)}. On Linux, load snd-seq and join the audio group.`;
		}
		this.#refusals.clear();
		for (const side of ['inputs', 'outputs'] as const) {
			const ids = new Set(this.#found(side).map(({ id }) => id));
			const opened = this.#opened(side);
			for (const id of opened.keys()) if (!ids.has(id)) this.#close(side, id);
			for (const id of ids) if (!opened.has(id)) this.#open(library, side, id);
		}
		const wait = fault ? LOOK_AGAIN_AFTER_FAULT : LOOK_EVERY;
		this.#cancelLook = this.clock.after(wait, () => this.#look(library));
		this.#report(fault);
	}

	/** Each goes by the name that it was asked for by, and has the system's name as its id. */
	#found(side: Side): { id: string; name: string }[] {
		return [...new Set(this.wanted[side])].flatMap((name) => {
			const [id, other] = fitting(name, this.#present[side]);
			return id === undefined || other !== undefined ? [] : { id, name };
		});
	}

	#open({ Input, Output }: MidiLibrary, side: Side, id: string): void {
		try {
			if (side === 'inputs') {
				const input = new Input();
				this.#inputs.set(id, input);
				// Show Control is System Exclusive, and quarter-frames count as timing.
				input.ignoreTypes(false, false, true);
				input.setBufferSize(LONGEST_SYSEX);
				input.on('message', (_, bytes) => {
					const now = this.clock.now();
					this.#take({ type: 'message', input: id, bytes: Uint8Array.from(bytes), time: now, now });
				});
			} else this.#outputs.set(id, new Output());
			this.#opened(side).get(id)?.openPort(this.#present[side].indexOf(id));
		} catch (error) {
			this.#close(side, id);
			const refusal = `${quote(id)} would not open: ${messageOf(error)}. Close any other program that uses it.`;
			this.#refusals.set(`${side} ${id}`, refusal);
		}
	}

	#close(side: Side, id: string): void {
		const port = this.#opened(side).get(id);
		this.#opened(side).delete(id);
		try {
			port?.destroy();
		} catch {
			// It has gone already.
		}
	}

	#report(fault: string): void {
		this.#fault = fault;
		const open = (side: Side) => this.#found(side).filter(({ id }) => this.#opened(side).has(id));
		const [inputs, outputs] = [open('inputs'), open('outputs')];
		const devices = { access: fault ? 'failed' : 'granted', fault, inputs, outputs } as const;
		this.#take({ type: 'devices', devices, now: this.clock.now() });
	}
}
