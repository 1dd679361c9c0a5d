import { decodeUtf8, encodeUtf8, toBytes } from '$lib/text/bytes';
import { InputError } from '$lib/text/problem';
import type { Driver, DriverHost } from '../../contract';
import { atOnce, defineActions, type Action } from '../../kit/actions';
import { variable } from '../../kit/bindings';
import { CellError } from '../../kit/cells';
import type { CodeDriver } from '../../kit/code-driver';
import { secondsToFrames } from '../../kit/duration';
import { RequestQueue, type Request } from '../../kit/request-queue';
import { Timers } from '../../kit/timers';
import { decodeSsh, encodeSsh, type SshReply } from './messages';
import { SYSTEMS, type System } from './systems';

const REPLY_SECONDS = 40;
const OWN_COMMANDS = 4;

type Execute = (
	order: Pick<Request, 'name' | 'command' | 'done'>,
	line: string,
	last: boolean
) => void;

/** A row picks one of the device's own commands. So the command port, which can run any row, can run no other. */
function actionsFor(system: System, setting: (name: string) => string): Action<Execute>[] {
	const ending = (name: string, help: string, line: string): Action<Execute> => ({
		name,
		help,
		prepare: () => (execute, done, command) => execute({ name, command, done }, line, true)
	});
	return [
		{
			name: 'Power On',
			help: 'Wakes it, by the settings WakeMac and WakeAddress.',
			prepare() {
				if (!setting('WakeMac'))
					throw new InputError("Power On needs the computer's WakeMac, in the device's settings.");
				return atOnce(() => {});
			}
		},
		ending('Shut Down', 'Shuts it down.', setting('ShutDownCommand') || system.shutDown),
		ending('Restart', 'Restarts it.', setting('RestartCommand') || system.restart),
		{
			name: 'Run',
			help: "Runs one of the device's own commands. Each further value is one argument.",
			parameters: [
				{
					name: 'command',
					help: '1 for the setting Command1',
					rules: [{ type: 'integer', min: 1, max: OWN_COMMANDS }]
				},
				{ name: 'argument', rules: [], optional: true, repeats: true }
			],
			prepare(cells) {
				const name = `Command${cells.number(0)}`;
				if (!setting(name))
					throw new CellError(`The device's ${name} is empty. Write it in its settings.`, 0);
				const values = cells
					.from(1)
					.map((at) => cells.at(at, () => system.argument(decodeUtf8(cells.text(at)))));
				return (execute, done, command) =>
					execute({ name, command, done }, [setting(name), ...values].join(' '), false);
			}
		}
	];
}

export const driver: CodeDriver = {
	resolve(device) {
		const setting = (name: string) => decodeUtf8(String(device.setting(name) ?? '')).trim();
		const system = SYSTEMS[setting('System')];
		if (!system || device.link.kind !== 'tcp')
			throw new InputError('A computer needs a System, and TCP.');
		const link = { ...device.link, ssh: true };
		const actions = defineActions(actionsFor(system, setting), device);

		function createDriver(host: DriverHost): Driver {
			const timers = new Timers(host);
			const queue = new RequestQueue(host, timers, { link });
			let id = 0;
			const execute: Execute = (order, command, last) => {
				const send = () => {
					const login = {
						user: setting('User'),
						password: host.secret('Password'),
						hostKey: setting('HostKey')
					};
					const line = toBytes(encodeUtf8(command));
					host.send(host.live ? encodeSsh({ id: ++id, command, last, ...login }) : line, line);
				};
				// One that is off already has done as it was asked.
				if (order.name === 'Shut Down' && !queue.ready && host.frame > 0) order.done?.(true);
				else
					queue.add({
						...order,
						timeout: secondsToFrames(REPLY_SECONDS, host.rate),
						retries: 0,
						send
					});
			};
			return {
				run: (command, args, done) => actions.run(execute, command, args, done),
				sendRaw() {
					throw new InputError('A computer takes no Message Out. Use Run.');
				},
				isRoutine: () => true,
				receive(bytes) {
					const reply = decodeSsh<SshReply>(bytes);
					queue.heard();
					if (reply.id !== id) return;
					host.setVariable('Output', encodeUtf8(reply.output ?? ''));
					if (reply.error) queue.fail('refused', `failed: ${reply.error}`);
					else queue.succeed();
				},
				linkChanged(up) {
					host.setVariable('Up', up);
					queue.setLink(up ? 'ready' : 'down');
				},
				wake: () => timers.run(),
				cancel: () => queue.cancel()
			};
		}

		return {
			link,
			commands: actions.commands,
			variables: [
				variable('Up', false, 'Whether its SSH server answers.'),
				variable('Output', '', 'What the last command printed.')
			],
			createDriver,
			createSimulator: (host) => ({
				receive: () =>
					host.reply(
						encodeSsh({
							id: 0,
							error: host.mode === 'error' ? 'The simulator refuses it.' : undefined
						})
					)
			})
		};
	}
};
