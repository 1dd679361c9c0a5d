import type { DriverHost } from '../../contract';
import { BindingWriter, numberFor, type Bound } from '../../kit/bindings';
import type { Exchange } from './master';
import { holdsBits, MOST, readRequest, type Table } from './pdu';
import { decodeValue, sizeOf, type ModbusAddress } from './address';

export interface Span {
	unit: number;
	table: Table;
	address: number;
	count: number;
}

/** A read that comes round again. */
export interface Poll {
	exchange: Exchange;
	/** Smaller reads in its place, for a unit that refuses it. */
	split?(): Read[];
	/** In frames. With 0 it is made only by Refresh, and when the link comes up. */
	period: number;
	due: number;
}

export type Read = Pick<Poll, 'exchange' | 'split'>;

export function reading(span: Span, take?: Exchange['take']): Exchange {
	const { unit, table, address, count } = span;
	const addresses = count > 1 ? `${address}-${address + count - 1}` : address;
	const what = readRequest(table, address, count);
	return { name: `Reading ${table} ${addresses}`, unit, what, take };
}

export function spanOf(target: ModbusAddress): Span {
	return { ...target, count: sizeOf(target) };
}

/** Neighbours share a request. A gap is never read, since a device may refuse its addresses. */
export function bindingReads(
	host: DriverHost,
	bindings: readonly Bound<ModbusAddress>[],
	writer = new BindingWriter(host)
): Read[] {
	const sorted = bindings.toSorted(
		(a, b) => a.unit - b.unit || a.table.localeCompare(b.table) || a.address - b.address
	);
	const groups: { span: Span; members: Bound<ModbusAddress>[] }[] = [];
	for (const binding of sorted) {
		const last = groups.at(-1);
		if (!last || !extend(last.span, binding)) {
			groups.push({ span: spanOf(binding), members: [binding] });
		} else last.members.push(binding);
	}

	return groups.map(({ span, members }) => ({
		exchange: reading(span, (values) => {
			for (const binding of members) {
				const at = binding.address - span.address;
				const own = values.slice(at, at + sizeOf(binding));
				writer.set(binding, () => numberFor(binding.type, decodeValue(binding, own)));
			}
		}),
		split() {
			const half = members.length >> 1;
			const halves = half > 0 ? [members.slice(0, half), members.slice(half)] : [];
			return halves.flatMap((some) => bindingReads(host, some, writer));
		}
	}));
}

function extend(span: Span, target: ModbusAddress): boolean {
	const count = Math.max(span.count, target.address + sizeOf(target) - span.address);
	const touches = target.address <= span.address + span.count;
	const fits = count <= (holdsBits(span.table) ? MOST.readBits : MOST.readWords);
	if (span.unit !== target.unit || span.table !== target.table || !touches || !fits) return false;
	span.count = count;
	return true;
}
