import { writeRequest } from './pdu';

export interface Write {
	table: 'coil' | 'holding';
	address: number;
	values: readonly number[];
}

/** `Single` is functions 5 and 6, and `Multiple` is 15 and 16. */
export type WriteStyle = 'Single' | 'Multiple';

/** Which function of each pair a unit has. Many have only one. */
export class WriteFunctions {
	private readonly learned = new Map<string, WriteStyle>();

	constructor(private readonly forced?: WriteStyle) {}

	/** The requests that carry it out, in order. */
	requests(unit: number, write: Write): Uint8Array[] {
		const { table, address, values } = write;
		if (this.styleOf(unit, write) === 'Multiple')
			return [writeRequest(table, address, values, true)];
		return values.map((value, at) => writeRequest(table, address + at, [value]));
	}

	/** The unit lacks the function that this write used. Whether there is another to try. */
	tryOther(unit: number, write: Write): boolean {
		const other = this.styleOf(unit, write) === 'Single' ? 'Multiple' : 'Single';
		if (!this.forced) this.learned.set(`${unit} ${write.table}`, other);
		return !this.forced;
	}

	forget(unit: number, { table }: Write): void {
		this.learned.delete(`${unit} ${table}`);
	}

	private styleOf(unit: number, { table, values }: Write): WriteStyle {
		const usual = values.length > 1 ? 'Multiple' : 'Single';
		return this.forced ?? this.learned.get(`${unit} ${table}`) ?? usual;
	}
}
