import { InputError } from '$lib/text/problem';
import type { CodeDriver, DeviceSetup } from '../../kit/code-driver';
import { defineActions } from '../../kit/actions';
import { readBindings, variable } from '../../kit/bindings';
import { ModbusClient, type ModbusSetup } from './client';
import { modbusActions } from './commands';
import { RTU, TCP } from './framing';
import { ADDRESSES, MOST, type Table } from './pdu';
import { parseAddress, ADDRESS_HELP } from './address';
import { createModbusSimulator } from './simulator';

function readSetup(device: DeviceSetup): ModbusSetup {
	const number = (name: string, otherwise = 0) => Number(device.setting(name) ?? otherwise);
	const unit = number('UnitId', 1);

	function span(side: 'Input' | 'Output', table: Table) {
		const address = number(`${side}Base`) + number(`Starting${side}`);
		const count = number(`${side}s`);
		if (count <= MOST.writeBits && address + count <= ADDRESSES) {
			return { unit, table, address, count };
		}
		throw new InputError(`${count} ${side}s from address ${address} are more than Modbus has.`);
	}

	const rearm = String(device.setting('WatchdogReset') ?? '').matchAll(/(\w+)=(\w+)/g);
	return {
		link: device.link,
		framing: device.link.kind === 'serial' || device.setting('Framing') === 'RTU' ? RTU : TCP,
		unit,
		timeout: Math.max(1, number('Timeout', 30)),
		retries: number('Retries'),
		writeStyle: (['Single', 'Multiple'] as const).find(
			(one) => one === device.setting('WriteFunctions')
		),
		echoes: { Present: true, Absent: false }[String(device.setting('Echo'))],
		inputs: span('Input', device.setting('InputTable') === 'Coils' ? 'coil' : 'discrete'),
		inputPeriod: number('InputPollFrequency', 1),
		outputs: {
			span: span('Output', 'coil'),
			period: number('OutputPollFrequency'),
			rearm: Array.from(rearm, ([, to, value]) => ({ address: Number(to), value: Number(value) }))
		},
		bindings: readBindings(device, (source) => parseAddress(source, unit)),
		bindingPeriod: number('RegisterPollFrequency', 15)
	};
}

export const driver: CodeDriver = {
	bindingHelp: ADDRESS_HELP,
	resolve(device) {
		const setup = readSetup(device);
		const actions = defineActions(modbusActions(setup), device);
		const { link } = device;
		return {
			// Behind a converter, the units are still on one wire.
			line:
				link.kind === 'tcp' && setup.framing === RTU
					? `${link.host}:${link.remotePort}`
					: undefined,
			commands: actions.commands,
			variables: [
				{ name: 'Value', type: 'decimal', initial: 0, help: 'What the last Read found.' },
				variable('Exception', 0, 'The code of the last exception reply.')
			],
			messages: ['Exception'],
			inputs: setup.inputs.count,
			outputs: setup.outputs.span.count,
			createDriver(host) {
				const client = new ModbusClient(host, setup);
				const { master, outputs } = client;
				return {
					run: (command, args, done) => actions.run(client, command, args, done),
					sendRaw: (bytes) => master.sendRaw(bytes),
					receive: (bytes) => master.receive(bytes),
					isRoutine: () => master.queue.current?.background === true,
					linkChanged: (up) => client.linkChanged(up),
					wake: () => client.timers.run(),
					setOutput: (index, on) => outputs.set(index, on),
					flush: () => client.flush(),
					cancel() {
						master.queue.cancel();
						outputs.doubt();
					},
					unsettled: () => outputs.unsettled,
					close: () => master.queue.ready && outputs.close()
				};
			},
			createSimulator: (host) => createModbusSimulator(host, setup.framing)
		};
	}
};
