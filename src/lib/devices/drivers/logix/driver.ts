import { InputError } from '$lib/text/problem';
import { defineActions, type Action } from '../../kit/actions';
import { readBindings } from '../../kit/bindings';
import type { CodeDriver } from '../../kit/code-driver';
import { parseRoute } from './cip';
import { LogixClient, type LogixSetup } from './client';
import { createPlc } from './simulator';
import { parseTag, TAG_HELP } from './tags';

const WRITE: Action<LogixClient> = {
	name: 'Write',
	help: "Writes a tag. The value takes the tag's own type.",
	lasting: true,
	state: 'value tag',
	parameters: [
		{ name: 'tag', help: `${TAG_HELP} In quotes`, rules: [{ type: 'string' }] },
		{ name: 'value', rules: [] }
	],
	prepare(cells) {
		const tag = cells.at(0, () => parseTag(cells.text(0)));
		const value = cells.value(1);
		return (client, done, command) => client.write(tag, value, { name: 'Write', command, done });
	}
};

export const driver: CodeDriver = {
	bindingHelp: TAG_HELP,
	resolve(device) {
		const text = (name: string) => String(device.setting(name) ?? '').trim();
		// A comma within brackets is between an array's indexes.
		const listed = (name: string) =>
			(text(name).match(/(?:\[[^\]]*\]|[^,\s])+/g) ?? []).map(parseTag);
		const bound = readBindings(device, (source) => ({ tag: parseTag(source) }));
		const setup: LogixSetup = {
			link: device.link,
			route: parseRoute(text('Route') || `1,${text('Slot') || 0}`),
			period: Math.max(1, Number(device.setting('PollFrequency') ?? 15)),
			tags: { bound, inputs: listed('InputTags'), outputs: listed('OutputTags') }
		};
		const actions = defineActions([WRITE], device);
		return {
			commands: actions.commands,
			inputs: setup.tags.inputs.length,
			outputs: setup.tags.outputs.length,
			createDriver(host) {
				const client = new LogixClient(host, setup);
				const { session } = client;
				return {
					run: (command, args, done) => actions.run(client, command, args, done),
					sendRaw() {
						throw new InputError('A PLC takes no Message Out. Use Write.');
					},
					receive: (bytes) => session.receive(bytes),
					isRoutine: () => !session.queue.current || session.queue.current.background === true,
					linkChanged: (up) => client.linkChanged(up),
					wake: () => client.timers.run(),
					setOutput: (index, on) => client.setOutput(index, on),
					flush: () => client.flush(),
					cancel: () => session.queue.cancel(),
					unsettled: () => client.unsettled
				};
			},
			createSimulator: (host) => createPlc(host, setup.tags)
		};
	}
};
