import { chooseConnection, chooseKind, type Choice } from '$lib/devices/connection';
import { readDefinitions } from '$lib/devices/modules/definitions';
import { resolveLink, type LinkKind } from '$lib/devices/ports';
import { orNothing } from '$lib/devices/product/incoming';
import { Report } from '$lib/devices/product/report';
import { resolveDevice } from '$lib/devices/resolve';
import { freeName, nameFault } from '$lib/engine/refactor/rename';
import type { ModuleInfo } from '$lib/remote/host/host-calls';
import { CONTROLLERS } from '$lib/script/controllers';
import { newDevice } from '$lib/script/create';
import type { Device } from '$lib/script/model';
import { nameKey } from '$lib/text/names';
import type { ShowDocument } from '$lib/ui/document/document.svelte';
import { fetchDefinitions } from '$lib/ui/modules/installed.svelte';
import { renameResource } from '$lib/ui/resources/actions';
import { productNamed, timeOf } from '$lib/ui/products/catalogue';

const NO_LINK = {
	baud: '',
	dataBits: '',
	parity: '',
	stopBits: '',
	host: '',
	remotePort: '',
	localPort: ''
};

/** The device that the wizard is working on, apart from the script until it is saved. */
export class DeviceDraft {
	device = $state(newDevice());
	/** Passwords that were typed, by variable; '' removes one. */
	secrets = $state<Record<string, string>>({});
	#suggestedName = '';
	/** The module and settings for which the definitions were read. */
	#definedFor = '';

	constructor(
		readonly doc: ShowDocument,
		readonly index: number
	) {
		const existing = doc.script.devices[index];
		if (existing) this.device = structuredClone(existing);
		else this.chooseProduct('');
		this.#definedFor = this.#moduleSetup;
	}

	get saved(): Device | undefined {
		return this.doc.script.devices[this.index];
	}

	readonly product = $derived.by(() => productNamed(this.doc, this.device.product));

	readonly definitions = $derived.by(() => {
		const json = this.device.definitions;
		return json ? orNothing(() => readDefinitions(json)) : undefined;
	});

	readonly choice: Partial<Choice> = $derived.by(() => {
		const { device, product } = this;
		const report = new Report();
		const choose = () =>
			product ? chooseConnection(device, product, report) : { kind: chooseKind(device, []) };
		return report.attempt(undefined, choose) ?? {};
	});

	readonly resolved = $derived.by(() => {
		const { script, findProduct } = this.doc;
		const context = { ...timeOf(this.doc), controller: script.controller, findProduct };
		return resolveDevice($state.snapshot(this.device), context);
	});

	get nameFault(): string | undefined {
		const { symbols } = this.doc.checker;
		return nameFault(this.device.name.trim(), symbols, this.saved && symbols.find(this.saved.name));
	}

	/** Whether it has a name, and all that its link needs. */
	get hasConnection(): boolean {
		if (this.device.module) return !this.nameFault;
		const { kind, connection } = this.choice;
		const { controller } = this.doc.script;
		const link =
			kind &&
			orNothing(() => resolveLink(this.device, kind, connection?.defaults ?? {}, controller));
		return !this.nameFault && link !== undefined;
	}

	get serialPorts(): { port: string; users: string[] }[] {
		const others = this.doc.checker.symbols.devices.filter(({ index }) => index !== this.index);
		return Array.from({ length: CONTROLLERS[this.doc.script.controller].serialPorts }, (_, at) => {
			const port = `serial${at + 1}`;
			const users = others.filter(
				({ type }) => type?.link.kind === 'serial' && type.link.port === port
			);
			return { port, users: users.map(({ name }) => name) };
		});
	}

	chooseProduct(name: string): void {
		this.#startOver({ product: name });
		this.#fitPort();
		for (const [setting, value] of Object.entries(this.choice.protocol?.driver.newSettings ?? {}))
			this.setSetting(setting, value);
		this.#suggestName(this.product?.file.model);
	}

	chooseModule({ id, model }: ModuleInfo): void {
		this.#startOver({ ...NO_LINK, port: '', module: id });
		this.#suggestName(model);
	}

	/** Whether a module's definitions are missing, or were read for other settings. */
	get needsDefinitions(): boolean {
		const { module, definitions } = this.device;
		return module !== '' && (!definitions || this.#definedFor !== this.#moduleSetup);
	}

	async readDefinitions(live = false): Promise<void> {
		const setup = this.#moduleSetup;
		const definitions = await fetchDefinitions($state.snapshot(this.device), live);
		if (setup !== this.#moduleSetup) return;
		this.device.definitions = definitions;
		this.#definedFor = setup;
	}

	get #moduleSetup(): string {
		return JSON.stringify([this.device.module, this.device.settings]);
	}

	#startOver(chosen: Partial<Device>): void {
		const blank = { product: '', module: '', definitions: '', protocol: '' };
		Object.assign(this.device, blank, { settings: [], bindings: [] }, chosen);
		this.secrets = {};
	}

	#suggestName(model = ''): void {
		if (this.saved || this.device.name !== this.#suggestedName) return;
		const words = model.match(/[a-z][a-z\d]*/gi)?.slice(0, 2) ?? [];
		const stem = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
		this.device.name = this.#suggestedName = freeName(stem || 'Device', this.doc.checker.symbols);
	}

	chooseProtocol(name: string): void {
		this.device.protocol = name;
		const { protocol } = this.choice;
		const known = (setting: string) =>
			protocol?.variables.some((each) => nameKey(each.name) === nameKey(setting));
		this.device.settings = this.device.settings.filter((setting) => known(setting.name));
		this.#fitPort();
	}

	chooseKind(kind: LinkKind): void {
		const free = this.serialPorts.find(({ users }) => users.length === 0)?.port ?? 'serial1';
		const host = ['udp', 'tcp', 'http'].includes(kind) ? this.device.host : '';
		Object.assign(this.device, NO_LINK, { host, port: kind === 'serial' ? free : kind });
	}

	setting(name: string): string {
		return this.device.settings.find((each) => nameKey(each.name) === nameKey(name))?.value ?? '';
	}

	setSetting(name: string, value: string): void {
		const { settings } = this.device;
		const at = settings.findIndex((each) => nameKey(each.name) === nameKey(name));
		settings.splice(at < 0 ? settings.length : at, 1, ...(value === '' ? [] : [{ name, value }]));
	}

	dropEmptyBindings(): void {
		this.device.bindings = this.device.bindings.filter(({ name, source }) => name || source);
	}

	save(): void {
		const device = { ...$state.snapshot(this.device), name: this.device.name.trim() };
		const { doc, saved, index } = this;
		if (saved && doc.checker.symbols.findDevice(saved.name)?.index === index) {
			renameResource(doc, saved.name, device.name);
		}
		doc.edit(
			`${saved ? 'edit' : 'add'} ${device.name}`,
			(draft) => (draft.devices[index] = device)
		);
	}

	/** A new device takes the product's first kind of link; a saved one keeps its own where it can. */
	#fitPort(): void {
		const { protocol } = this.device;
		const offered = (this.product?.protocols ?? [])
			.filter(({ name }) => !protocol || name === protocol)
			.flatMap(({ connections }) => connections.map(({ kind }) => kind));
		const { kind } = this.choice;
		const fits = kind && (offered.length === 0 || offered.includes(kind));
		if (!fits || !(this.saved || protocol)) this.chooseKind(offered[0] ?? 'serial');
	}
}
