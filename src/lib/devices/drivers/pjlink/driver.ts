import type { CodeDriver } from '../../kit/code-driver';
import { options } from '../../kit/rules';
import { defineActions, type Action } from '../../kit/actions';
import { CellError, type Cells } from '../../kit/cells';
import { PjlinkClient } from './client';
import { createProjector } from './simulator';
import { IDENTITY, INPUT_KINDS, STATUS, VARIABLES, type Body } from './status';

type Description = Omit<Action<PjlinkClient>, 'prepare'>;

const STATES = { POWR: 'power', INPT: 'input', AVMT: 'mute part' };

function setting(action: Description, body: keyof typeof STATES, read: (cells: Cells) => string) {
	return {
		...action,
		lasting: true,
		state: STATES[body],
		prepare(cells) {
			const parameter = read(cells);
			const sets = body === 'AVMT' ? body + parameter.charAt(0) : body;
			const order = { name: action.name, body, parameter, sets };
			return (client, done, command) => client.add({ ...order, command, done });
		}
	} satisfies Action<PjlinkClient>;
}

function asking(name: string, help: string, bodies: Body[]): Action<PjlinkClient> {
	return {
		name,
		help,
		prepare: () => (client, done, command) => {
			let left = bodies.length;
			const order = { name, parameter: '?', command, done: () => --left === 0 && done() };
			for (const body of bodies) client.add({ ...order, body, mayRefuse: bodies.length > 1 });
		}
	};
}

const ACTIONS: Action<PjlinkClient>[] = [
	setting({ name: 'Power On', help: 'Lights the lamp.' }, 'POWR', () => '1'),
	setting({ name: 'Power Off', help: 'Puts the projector in standby.' }, 'POWR', () => '0'),
	setting(
		{
			name: 'Select Input',
			help: 'Switches the input. HDMI inputs are of the Digital kind.',
			parameters: [
				{
					name: 'kind',
					help: 'A kind of input, or the two digits that the manual gives, such as 31',
					rules: [
						...options(Object.fromEntries(INPUT_KINDS.map((kind, at) => [kind, at + 1]))),
						{ type: 'integer', min: 11, max: 59 }
					]
				},
				{ name: 'number', rules: [{ type: 'integer', min: 1, max: 9 }], optional: true }
			]
		},
		'INPT',
		(cells) => {
			const kind = cells.text(0);
			const code = kind + (cells.has(1) ? cells.text(1) : kind.length === 1 ? '1' : '');
			if (/^[1-5][1-9]$/.test(code)) return code;
			throw new CellError(`There is no input ${code}. Each kind has the numbers 1 to 9.`, 0);
		}
	),
	setting(
		{
			name: 'Mute',
			help: 'Closes the shutter, silences the sound, or both.',
			parameters: [
				{ name: 'state', rules: options({ On: 1, Off: 0 }) },
				{
					name: 'part',
					rules: options({ Both: 3, Video: 1, Audio: 2 }),
					init: { type: 'integer', value: 3 }
				}
			]
		},
		'AVMT',
		(cells) => cells.text(1) + cells.text(0)
	),
	asking('Get Power', 'Reads the power state now.', ['POWR']),
	asking('Get Status', 'Reads power, input, mute, errors and lamps now.', STATUS),
	asking('Get Info', 'Reads the name, make, model and inputs now.', IDENTITY)
];

export const driver: CodeDriver = {
	resolve(device) {
		const actions = defineActions(ACTIONS, device);
		const method = device.setting('Login');
		const setup = {
			link: device.link,
			pollSeconds: Number(device.setting('PollSeconds') ?? 0),
			holdSeconds: Number(device.setting('HoldSeconds') ?? 0),
			method: method === 'MD5' || method === 'SHA256' ? method : undefined
		} as const;
		return {
			commands: actions.commands,
			variables: VARIABLES,
			messages: ['Powered On', 'Powered Off', 'Fault'],
			createDriver(host) {
				const client = new PjlinkClient(host, setup);
				return {
					run: (command, args, done) => actions.run(client, command, args, done),
					sendRaw: (bytes) => host.send(bytes),
					receive: (bytes) => client.receive(bytes),
					isRoutine: () => client.queue.current?.background === true,
					linkChanged: (up) => client.linkChanged(up),
					wake: () => client.timers.run(),
					flush: () => client.flush(),
					cancel: () => client.queue.cancel()
				};
			},
			createSimulator: createProjector
		};
	}
};
