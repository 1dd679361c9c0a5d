import type { DriverHost } from '../../contract';
import { BindingWriter, decimalOf, type Bound } from '../../kit/bindings';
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
	/** In frames. With 0 it is made only by Refresh, and when the link comes up. */
	period: number;
	due: number;
}

export function reading(span: Span, take?: Exchange['take']): Exchange {
	const { unit, table, address, count } = span;
	const addresses = count > 1 ? `${address}-${address + count - 1}` : address;
	const pdu = readRequest(table, address, count);
	return { name: `Reading ${table} ${addresses}`, unit, pdu, take };
}

export function spanOf(target: ModbusAddress): Span {
	return { ...target, count: sizeOf(target) };
}

/** Neighbours share a request. A gap is never read, since a device may refuse its addresses. */
export function bindingReads(
	host: DriverHost,
	bindings: readonly Bound<ModbusAddress>[]
): Exchange[] {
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

	const writer = new BindingWriter(host);
	return groups.map(({ span, members }) =>
		reading(span, (values) => {
			for (const binding of members) {
				const at = binding.address - span.address;
				const own = values.slice(at, at + sizeOf(binding));
				writer.set(binding, () => decimalOf(decodeValue(binding, own)));
			}
		})
	);
}

function extend(span: Span, target: ModbusAddress): boolean {
	const count = Math.max(span.count, target.address + sizeOf(target) - span.address);
	const touches = target.address <= span.address + span.count;
	const fits = count <= (holdsBits(span.table) ? MOST.readBits : MOST.readWords);
	if (span.unit !== target.unit || span.table !== target.table || !touches || !fits) return false;
	span.count = count;
	return true;
}
