import * as v from 'valibot';
import type { SerialLinkSpec } from '$lib/devices/link';
import { TaskQueue } from '$lib/runtime/task-queue';
import { whenChanged } from '$lib/runtime/service';
import { NAME, NOTHING } from '$lib/runtime/calls/schemas';
import { explainAbsence, listAdapters, onAdaptersChanged } from '$lib/webserial/adapters';
import { BINDINGS, PortBindings, PROBE } from '$lib/webserial/bindings';
import { answersProbe } from '$lib/webserial/probe';
import { openSerialLink, type Port } from '$lib/webserial/serial-link';
import type { CreateWorkerService } from '../../context';

const role = 'administrator';

/** Opens serial ports in the worker itself, so that a busy page never delays a cue. */
export const portsInWorker: CreateWorkerService = (core) => {
	const stored = core.documents.open('ports', BINDINGS, { scope: 'controller' });
	const ports = new PortBindings([]);
	const probes = new TaskQueue();
	const changed = whenChanged(() => ports.bindings);
	const save = () => void (changed() && stored.write(ports.bindings));

	async function refresh(): Promise<void> {
		ports.update(await listAdapters());
		save();
	}

	async function findAdapter(spec: SerialLinkSpec): Promise<Port> {
		const binding = ports.find(spec.port);
		if (!binding) {
			const able = 'serial' in navigator || 'usb' in navigator;
			throw new Error(
				able
					? `${spec.port} has no adapter yet. Choose one under Ports.`
					: 'This browser has no Web Serial. Use Chrome or Edge, at localhost or over HTTPS.'
			);
		}
		await refresh();
		await probes.run(async () => {
			for (const adapter of ports.candidates(binding)) {
				if (ports.adapterOf(spec.port) || !binding.probe) return;
				if (await answersProbe(adapter.port, spec, binding.probe)) ports.identify(binding, adapter);
			}
		});
		const port = ports.adapterOf(spec.port);
		if (port) return port;
		throw new Error(explainAbsence(spec.port, binding.model, ports.candidates(binding).length));
	}

	return {
		async start() {
			ports.bindings = (await stored.read()) ?? [];
			changed();
			await refresh();
			onAdaptersChanged(() => void refresh().then(() => core.links.retry()));
		},
		linkFor: (spec) =>
			spec.kind === 'serial'
				? async (_, events) => openSerialLink(await findAdapter(spec), spec, events)
				: undefined,
		calls: {
			'ports.refresh': { role, input: NOTHING, run: refresh },
			'ports.bind': {
				role,
				input: v.object({ port: NAME, adapter: v.nullable(v.number()) }),
				run({ port, adapter }) {
					const before = new Map(
						ports.bindings.map((binding) => [binding.port, ports.adapterOf(binding.port)])
					);
					ports.bind(port, adapter);
					save();
					core.links.reopen(
						(spec) =>
							spec.kind === 'serial' && before.get(spec.port) !== ports.adapterOf(spec.port),
						'Its adapter was changed.'
					);
					return core.documents.stored();
				}
			},
			'ports.forget': {
				role,
				input: v.object({ adapter: v.number() }),
				async run({ adapter }) {
					await ports.forget(adapter);
					await refresh();
					core.links.retry();
				}
			},
			'ports.probe': {
				role,
				input: v.object({ port: NAME, probe: PROBE }),
				run({ port, probe }) {
					ports.setProbe(port, probe);
					save();
					core.links.retry();
				}
			}
		},
		topics: { ports: { role, open: () => whenChanged(() => ports.status()) } }
	};
};
