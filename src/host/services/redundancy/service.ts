import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { isIPv6 } from 'node:net';
import { TaskQueue } from '$lib/runtime/task-queue';
import { whenChanged } from '$lib/runtime/service';
import type { CreateHostService } from '../../context';
import { endpointName, networkFault, plainAddress, resolveAddress } from '../../network';
import { Copies } from './copies';
import { Pair } from './pair';

const DEFAULT_PORT = 2641;
const SHORTEST_KEY = 12;
/** Settings often change together, and in the middle of a frame. */
const SETTLE = 10;
const NO_NETWORK = ['ENETUNREACH', 'ENETDOWN'];

/** Runs this controller as half of a redundant pair, when `MS`, `RI` and the key are all set. */
export const redundancyOnHost: CreateHostService = (core, host) => {
	const { settings } = core;
	const port =
		typeof host.options.redundancyPort === 'number' ? host.options.redundancyPort : DEFAULT_PORT;
	const changes = new TaskQueue();
	const copies = new Copies(core);
	let running: { pair: Pair; socket: Socket } | undefined;
	let applied = '';
	let fault = '';

	async function join(partner: string, key: string): Promise<void> {
		if (partner === '') throw new Error('Redundancy needs the address of its partner (RI).');
		if (key.length < SHORTEST_KEY)
			throw new Error(
				`Redundancy needs a key of ${SHORTEST_KEY} characters or more, the same on both controllers.`
			);
		const [, name = partner, partnerPort = DEFAULT_PORT] =
			/^\[?([^\]]+?)\]?:(\d+)$/.exec(isIPv6(partner) ? '' : partner) ?? [];
		const socket = createSocket(isIPv6(host.address) ? 'udp6' : 'udp4');
		try {
			const address = await resolveAddress(name);
			await once(socket.bind(port, host.address), 'listening');
			// A datagram that cannot be sent is a silence, which the partner deals with.
			socket.on('error', () => {});
			await copies.load();
			const pair: Pair = new Pair(core, key, copies, (datagram) =>
				socket.send(datagram, Number(partnerPort), address, (error) =>
					pair.sent(!NO_NETWORK.includes((error as NodeJS.ErrnoException | null)?.code ?? ''))
				)
			);
			socket.on(
				'message',
				(datagram, from) => plainAddress(from.address) === address && pair.receive(datagram)
			);
			running = { pair, socket };
		} catch (error) {
			socket.close();
			throw new Error(
				`Redundancy cannot reach ${partner} from ${endpointName(host.address, port)}: ${networkFault(error)}.`,
				{ cause: error }
			);
		}
	}

	async function leave(): Promise<void> {
		if (!running) return;
		const { pair, socket } = running;
		running = undefined;
		pair.stop();
		await once(socket.close(), 'close');
	}

	async function apply(): Promise<void> {
		const { redundancyRole, redundancyPartner } = settings.values;
		const key = settings.secret('redundancy') || (process.env.CUEWRIGHT_REDUNDANCY_KEY ?? '');
		const wanted = redundancyRole === 0 ? '' : JSON.stringify([redundancyPartner, key]);
		if (wanted === applied || core.stopping) return;
		applied = wanted;
		fault = '';
		await leave();
		if (wanted)
			await join(redundancyPartner, key).catch((error: Error) =>
				core.log.system('error', (fault = error.message), 'redundancy')
			);
		core.alerts.set('pair:setup', fault, 'Redundancy');
		if (!running && core.state === 'standby') core.takeOver('redundancy');
	}

	return {
		start() {
			settings.onChange(() => setTimeout(() => void changes.run(apply), SETTLE));
			return changes.run(apply);
		},
		// The shutdown's own Stop All is not passed on: the standby must carry the show.
		afterScan: (effects) => void (!core.stopping && running?.pair.afterScan(effects)),
		stop: () => changes.run(leave),
		topics: {
			'redundancy.readiness': {
				role: 'operator',
				open: () => whenChanged(() => running?.pair.readiness() ?? { ready: false, reason: fault })
			},
			redundancy: {
				role: 'operator',
				open: () =>
					whenChanged(
						() => running?.pair.status() ?? { role: 'alone' as const, partnerHeard: false, fault }
					)
			}
		}
	};
};
