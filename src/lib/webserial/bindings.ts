import * as v from 'valibot';
import { InputError } from '$lib/text/problem';
import { describeAdapter, sameModel, type Adapter } from './adapters';
import type { PortsStatus, Probe } from './api';
import type { Port } from './serial-link';

export const PROBE = v.nullable(
	v.object({ send: v.string(), expect: v.pipe(v.string(), v.nonEmpty()) })
);

export const BINDINGS = v.array(
	v.object({
		port: v.string(),
		model: v.object({
			via: v.picklist(['serial', 'usb']),
			vendorId: v.number(),
			productId: v.number(),
			serialNumber: v.string()
		}),
		/** Another of its model has been seen, so the model alone no longer says which it is. */
		twins: v.boolean(),
		probe: PROBE
	})
);
export type Binding = v.InferOutput<typeof BINDINGS>[number];

/** Which adapter each port is. Where two look the same it waits to be told, and never guesses. */
export class PortBindings {
	#adapters: Adapter[] = [];
	readonly #known = new Map<string, Port>();
	/** Ports whose adapter was known and then pulled, while its twins stayed where they were. */
	readonly #pulled = new Set<string>();
	readonly #ids = new WeakMap<Port, number>();
	#lastId = 0;

	constructor(public bindings: Binding[]) {}

	/** Takes the adapters that are plugged in now. */
	update(adapters: Adapter[]): void {
		const added = adapters.filter(({ port }) => !this.#ids.has(port));
		for (const { port } of added) this.#ids.set(port, ++this.#lastId);
		this.#adapters = adapters;
		for (const [name, port] of this.#known) {
			if (!adapters.some((adapter) => adapter.port === port) && this.#known.delete(name))
				this.#pulled.add(name);
		}

		for (const binding of this.bindings) {
			binding.twins ||= adapters.filter((adapter) => sameModel(adapter, binding.model)).length > 1;
			const [only, ...others] = this.candidates(binding).filter(
				(adapter) => !binding.twins || added.includes(adapter)
			);
			const missing = this.bindings.filter(
				({ port, model }) => sameModel(model, binding.model) && !this.#known.has(port)
			);
			const certain = !binding.twins || (this.#pulled.has(binding.port) && missing.length === 1);
			if (only && others.length === 0 && certain && !this.#known.has(binding.port))
				this.identify(binding, only);
		}
	}

	bind(port: string, id: number | null): void {
		const adapter = this.#adapters.find((each) => this.#ids.get(each.port) === id);
		if (id !== null && !adapter) throw new InputError('That adapter is no longer plugged in.');
		const probe = this.find(port)?.probe ?? null;
		const displaced = [port, adapter && this.#portOf(adapter)];
		this.bindings = this.bindings.filter((binding) => !displaced.includes(binding.port));
		for (const name of displaced) this.#known.delete(name ?? '');
		if (!adapter) return;

		const { port: opened, ...model } = adapter;
		const rivals = this.bindings.filter((binding) => sameModel(binding.model, model));
		for (const rival of rivals) rival.twins = true;
		const twins =
			rivals.length > 0 || this.#adapters.filter((each) => sameModel(each, model)).length > 1;
		const binding = { port, model, twins, probe };
		this.bindings.push(binding);
		this.identify(binding, adapter);
	}

	/** A forgotten twin is never seen again, so one that is left alone is known by its model. */
	async forget(id: number): Promise<void> {
		const adapter = this.#adapters.find((each) => this.#ids.get(each.port) === id);
		if (!adapter?.port.forget) throw new InputError('That adapter cannot be forgotten.');
		const user = this.#portOf(adapter);
		if (user) throw new InputError(`That adapter is ${user}. Choose another for that port first.`);
		await adapter.port.forget();
		this.#adapters = this.#adapters.filter((each) => each !== adapter);
		const alike = this.bindings.filter(({ model }) => sameModel(model, adapter));
		const left = this.#adapters.filter((each) => sameModel(each, adapter));
		const [only] = alike;
		if (only && alike.length === 1 && left.length === 1) only.twins = false;
	}

	setProbe(port: string, probe: Probe | null): void {
		const binding = this.find(port);
		if (!binding) throw new InputError(`Choose an adapter for ${port} first.`);
		binding.probe = probe;
	}

	find(port: string): Binding | undefined {
		return this.bindings.find((binding) => binding.port === port);
	}

	adapterOf(port: string): Port | undefined {
		return this.#known.get(port);
	}

	/** The adapters of this binding's model that no port has. */
	candidates(binding: Binding): Adapter[] {
		return this.#adapters.filter(
			(adapter) => sameModel(adapter, binding.model) && !this.#portOf(adapter)
		);
	}

	identify(binding: Binding, adapter: Adapter): void {
		this.#known.set(binding.port, adapter.port);
		this.#pulled.delete(binding.port);
	}

	status(): PortsStatus {
		const idOf = (port: Port | undefined) => (port && this.#ids.get(port)) ?? null;
		return {
			adapters: this.#adapters.map((adapter) => {
				const twins = this.#adapters.filter((other) => sameModel(other, adapter));
				const name = describeAdapter(adapter) + (twins.length > 1 ? ` #${idOf(adapter.port)}` : '');
				return { id: idOf(adapter.port) ?? 0, name, port: this.#portOf(adapter) ?? '' };
			}),
			bindings: this.bindings.map(({ port, model, twins, probe }) => {
				return {
					port,
					name: describeAdapter(model),
					adapter: idOf(this.#known.get(port)),
					twins,
					probe
				};
			})
		};
	}

	#portOf(adapter: Adapter): string | undefined {
		return [...this.#known].find(([, port]) => port === adapter.port)?.[0];
	}
}
