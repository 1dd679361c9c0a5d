import type { Port } from './serial-link';
import { hasWebUsb, isSerialDevice, usbPort } from './usb';

/** All that a page may know of an adapter. Two of one model look the same, unless they give a serial number. */
export interface AdapterModel {
	via: 'serial' | 'usb';
	vendorId: number;
	productId: number;
	serialNumber: string;
}

export interface Adapter extends AdapterModel {
	/** The same object for as long as the adapter stays plugged in. */
	port: Port;
}

const VENDORS: Record<number, string> = {
	0x0403: 'FTDI',
	0x04d8: 'Microchip',
	0x067b: 'Prolific',
	0x10c4: 'Silicon Labs',
	0x1a86: 'WCH',
	0x2341: 'Arduino',
	0x2a19: 'Numato'
};

/** `FTDI 0403:6001` */
export function describeAdapter({ via, vendorId, productId, serialNumber }: AdapterModel): string {
	if (vendorId === 0) return 'Built-in serial port';
	const ids = [vendorId, productId].map((id) => id.toString(16).padStart(4, '0')).join(':');
	return [VENDORS[vendorId] ?? 'USB adapter', ids, serialNumber, via === 'usb' && '(WebUSB)']
		.filter(Boolean)
		.join(' ');
}

/** Why no adapter could be found for a port, and the cure. `rivals` are the free ones of its model. */
export function explainAbsence(port: string, model: AdapterModel, rivals: number): string {
	const name = describeAdapter(model);
	if (model.vendorId === 0) {
		return rivals === 0
			? `The browser no longer has permission for the built-in port of ${port}. Allow it again under Ports.`
			: `The browser does not say which built-in port is which. Under Ports, say which is ${port}; for good, add a probe, or forget the built-in ports that the show does not use.`;
	}
	if (rivals > 0)
		return `More than one adapter is a ${name}, and they look the same. Say which is ${port} under Ports.`;
	return `Its adapter, ${name}, is not plugged in, or the browser has forgotten its permission, as it does for an adapter with no serial number. If it is plugged in, allow it again under Ports.`;
}

export function sameModel(a: AdapterModel, b: AdapterModel): boolean {
	return (
		a.via === b.via &&
		a.vendorId === b.vendorId &&
		a.productId === b.productId &&
		a.serialNumber === b.serialNumber
	);
}

/** The adapters that the user has allowed, and that are plugged in. */
export async function listAdapters(): Promise<Adapter[]> {
	return [...(await serialAdapters()), ...(await usbAdapters())];
}

const usbPorts = new WeakMap<USBDevice, Port>();

async function usbAdapters(): Promise<Adapter[]> {
	const devices = hasWebUsb() ? await navigator.usb.getDevices() : [];
	return devices.filter(isSerialDevice).map((device) => {
		const port = usbPorts.get(device) ?? usbPort(device);
		usbPorts.set(device, port);
		const { vendorId, productId, serialNumber } = device;
		return { via: 'usb', vendorId, productId, serialNumber: serialNumber ?? '', port };
	});
}

async function serialAdapters(): Promise<Adapter[]> {
	const ports = 'serial' in navigator ? await navigator.serial.getPorts() : [];
	return ports.map((port) => {
		const { usbVendorId = 0, usbProductId = 0 } = port.getInfo();
		return {
			via: 'serial',
			vendorId: usbVendorId,
			productId: usbProductId,
			serialNumber: '',
			port
		};
	});
}

/** Calls back whenever an adapter is plugged in or pulled out. */
export function onAdaptersChanged(listener: () => void): void {
	for (const type of ['connect', 'disconnect']) {
		if ('serial' in navigator) navigator.serial.addEventListener(type, listener);
		if (hasWebUsb()) navigator.usb.addEventListener(type, listener);
	}
}
