import { expect, it, onTestFinished } from 'vitest';
import { linkedPlainUnit } from '../../../../tests/support/plain-unit';
import { CommandClient } from '../client/client';
import { identifyUnit } from './identity';
import { UnitController } from './unit-controller';

const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 5 });

async function connect() {
	const unit = linkedPlainUnit();
	const client = await CommandClient.open(unit.open);
	const controller = new UnitController(client, await identifyUnit(client));
	onTestFinished(() => controller.close());
	/** Keeps a topic's items by name. */
	function follow(topic) {
		const items = {};
		controller.watch(topic, (changes) =>
			changes.items.forEach((item) => (items[item.name] = item))
		);
		return items;
	}
	return { unit, controller, follow };
}

it('identifies a unit that ignores what it does not know', async () => {
	const { controller } = await connect();
	expect(controller.identity).toEqual({
		version: 'V4Pro V1.23',
		model: 'V4Pro',
		name: '',
		cuewright: undefined
	});
});

it('shows its sequences and points by number, and a variable once it is looked up', async () => {
	const { unit, controller, follow } = await connect();
	const [sequences, values] = [follow('sequences'), follow('values')];
	onTestFinished(controller.show.start(() => {}));
	await eventually(() => values.output16?.value).toBe('off');
	expect(sequences['Sequence 2'].state).toBe('running');

	unit.set('i', 4, true);
	await controller.show.watchName('visitors');
	await eventually(() => [values.input5.value, values.visitors?.value]).toEqual(['on', '456']);
	await expect(controller.show.watchName('nope')).rejects.toThrow(
		/no variable or point named "nope"/
	);

	await controller.call('sequence.control', { sequence: 'Sequence 1', action: 'start' });
	await controller.call('value.set', { name: 'output3', value: 'on' });
	await controller.call('show.stopAll', {});
	expect(unit.heard.filter((line) => /(PL|OU|RJ)$/.test(line))).toEqual(['1PL', '31OU', '2RJ']);
	await expect(controller.call('value.force', { name: 'input1', value: 'on' })).rejects.toThrow(
		/no command/
	);
});

it('sends no watch after a session that was closed while it opened', async () => {
	const { unit, controller } = await connect();
	const stop = controller.show.start(() => {});
	controller.client.on('message', stop);
	await eventually(() => unit.heard).toContain('0LV');
	await controller.client.request('ID');
	expect(unit.heard.filter((line) => line.includes('|'))).toEqual([]);
});

it('reads the settings that it has, and writes its address last', async () => {
	const { unit, controller } = await connect();
	await controller.settings.read();
	expect([...controller.settings.known]).toEqual(['unitId', 'utcOffset', 'addressA']);

	unit.heard.length = 0;
	await controller.call('settings.change', { addressA: '10.0.0.2', utcOffset: 1 });
	await controller.call('clock.set', { local: '2031-02-03T04:05:06' });
	expect(unit.heard.slice(0, 4)).toEqual(['1TZ', '10.0.0.2AIP', '02/03/2031DA', '04:05:06TI']);
});
