import type { Engine } from '$lib/engine/engine';
import type { Resource } from '$lib/engine/program';
import { CONTROLLERS, type ControllerModel } from '$lib/script/controllers';
import { encodeUtf8 } from '$lib/text/bytes';
import { portableLiteral } from './literal';

/** In frames. */
const REPAINT_EVERY = 900;

/** Keeps a unit's relays and display as the engine has them. It sends only what differs. */
export class Mirror {
	readonly #relays: (boolean | undefined)[] = [];
	readonly #rows: (string | undefined)[] = [];
	#lastSwitch: Promise<void> | undefined;
	#writingRow = false;
	#nextRow = 0;

	/** `send` resolves once the unit has answered, or failed to. */
	constructor(
		private readonly model: ControllerModel,
		private readonly send: (command: string) => Promise<void>
	) {}

	update(engine: Engine): void {
		for (const output of this.#outputs(engine)) {
			this.#switch(output, engine.store.get(output.slot) === true);
		}
		// The display cannot be watched, and a unit that has restarted shows nothing of ours.
		if (engine.frame % REPAINT_EVERY === 0) this.#rows.length = 0;
		if (!this.#writingRow) this.#writeRow(engine.display.rows);
	}

	/** A relay that something else has moved is put back at the next update. */
	heardRelay(index: number, closed: boolean): void {
		if (this.#relays[index] !== closed) this.#relays[index] = undefined;
	}

	async makeSafe(engine: Engine): Promise<void> {
		const moved = this.#outputs(engine).filter(({ wiring }) => wiring?.safe !== 'hold');
		for (const output of moved) this.#switch(output, output.wiring?.safe === 'on');
		await this.#lastSwitch;
	}

	#outputs(engine: Engine): Resource[] {
		return engine.program.symbols.outputs.slice(0, CONTROLLERS[this.model].outputs);
	}

	#switch({ index, wiring }: Resource, on: boolean): void {
		const closed = on !== Boolean(wiring?.invert);
		if (this.#relays[index] === closed) return;
		this.#relays[index] = closed;
		this.#lastSwitch = this.send(`${index + 1}${Number(closed)}OU`);
	}

	/** One row at a time, and each in its turn, so that a busy display never holds up a relay. */
	#writeRow(rows: readonly string[]): void {
		for (let count = 0; count < rows.length; count++) {
			const index = this.#nextRow++ % rows.length;
			const row = rows[index] ?? '';
			if (row === this.#rows[index]) continue;
			this.#rows[index] = row;
			this.#writingRow = true;
			const sent = this.send(`${portableLiteral(encodeUtf8(row))}|${index + 1}|1DI`);
			return void sent.then(() => (this.#writingRow = false));
		}
	}
}
