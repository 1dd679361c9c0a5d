import { InputError, quote } from '$lib/text/problem';
import { numberOf, RANGES } from '$lib/values/types';
import type { Action, ActionParameter } from '../../kit/actions';
import { decimalOf } from '../../kit/bindings';
import type { Cells } from '../../kit/cells';
import type { ModbusClient, ModbusSetup } from './client';
import { ADDRESSES, MOST } from './pdu';
import {
	decodeValue,
	encodeValue,
	parseAddress,
	ADDRESS_HELP,
	type ModbusAddress
} from './address';
import { reading, spanOf } from './polls';

const ADDRESS: ActionParameter = {
	name: 'address',
	help: 'From 0, as on the wire',
	rules: [{ type: 'integer', min: 0, max: ADDRESSES - 1 }]
};
const ADDRESS_PARAMETER: ActionParameter = {
	name: 'place',
	help: ADDRESS_HELP,
	rules: [{ type: 'string' }],
	bare: /^(?:(?:coil|discrete|holding|input) |\d{5})/i
};

export function modbusActions({ unit }: ModbusSetup): Action<ModbusClient>[] {
	function writing(target: Pick<ModbusAddress, 'unit' | 'table' | 'address'>, values: number[]) {
		const { table, address } = target;
		if (table !== 'coil' && table !== 'holding') {
			throw new InputError('Only a coil or a holding register can be written.');
		}
		const most = Math.min(ADDRESSES - address, table === 'coil' ? MOST.writeBits : MOST.writeWords);
		if (values.length > most) throw new InputError(`At most ${most} can be written from there.`);
		const exchange = {
			name: `Writing ${table} ${address}`,
			unit: target.unit,
			what: { table, address, values }
		};
		return (client: ModbusClient, done: () => void, command: number) =>
			client.master.add({ ...exchange, command, done });
	}
	const numbersOf = (cells: Cells) => cells.from(1).map((index) => cells.number(index));

	return [
		{
			name: 'Write Register',
			help: 'Writes a holding register, and any further values to those after it.',
			lasting: true,
			state: 'holding address',
			parameters: [
				ADDRESS,
				{ name: 'value', rules: [{ type: 'integer', min: -32768, max: 65535 }], repeats: true }
			],
			prepare: (cells) =>
				writing({ unit, table: 'holding', address: cells.number(0) }, numbersOf(cells))
		},
		{
			name: 'Write Coil',
			help: "Writes coils that are not among the device's outputs.",
			lasting: true,
			state: 'coil address',
			parameters: [ADDRESS, { name: 'state', rules: [{ type: 'boolean' }], repeats: true }],
			prepare: (cells) =>
				writing({ unit, table: 'coil', address: cells.number(0) }, numbersOf(cells))
		},
		{
			name: 'Write',
			help: 'Writes one value in any format, to any unit.',
			lasting: true,
			state: 'value place',
			parameters: [
				ADDRESS_PARAMETER,
				{ name: 'value', rules: [{ type: 'decimal' }, { type: 'percent' }, { type: 'boolean' }] }
			],
			prepare(cells) {
				const target = parseAddress(cells.text(0), unit);
				const values = cells.at(1, () => encodeValue(target, numberOf(cells.value(1))));
				return writing(target, values);
			}
		},
		{
			name: 'Read',
			help: 'Reads one value into the variable Value.',
			parameters: [ADDRESS_PARAMETER],
			prepare(cells) {
				const text = cells.text(0);
				const target = parseAddress(text, unit);
				return ({ host, master }, done, command) => {
					const exchange = reading(spanOf(target), (values) => {
						const number = decodeValue(target, values);
						if (Math.abs(number) <= RANGES.integer.max)
							host.setVariable('Value', decimalOf(number).value);
						else host.log('warning', `Value is unchanged: ${quote(text)} holds ${number}.`);
					});
					master.add({ ...exchange, command, done });
				};
			}
		},
		{
			name: 'Refresh',
			help: 'Reads the inputs and the bound variables now.',
			prepare: () => (client, done, command) => client.refresh(done, command)
		}
	];
}
