import { hexDump, toByteString } from '$lib/text/bytes';
import type { DriverHost } from '../../contract';
import { atOnce, defineActions, type Action } from '../../kit/actions';
import type { CodeDriver } from '../../kit/code-driver';
import { magicPacket } from '../../kit/wake';

const WAKE: Action<DriverHost> = {
	name: 'Wake',
	help: "Sends the packet that wakes the machine with this MAC address, to the device's host.",
	parameters: [
		{
			name: 'MAC address',
			help: 'Such as 00:11:22:AA:BB:CC',
			rules: [{ type: 'string' }],
			bare: /^[\da-f]{2,4}[:.-][\da-f:.-]+$/i
		}
	],
	prepare(cells) {
		const packet = magicPacket(cells.text(0));
		return atOnce((host) => host.send(packet));
	}
};

export const driver: CodeDriver = {
	resolve(device) {
		const actions = defineActions([WAKE], device);
		return {
			commands: actions.commands,
			createDriver: (host) => ({
				run: (command, args, done) => actions.run(host, command, args, done),
				sendRaw: (bytes) => host.send(bytes),
				receive() {},
				linkChanged() {}
			}),
			createSimulator() {
				let last = 'none';
				return {
					receive: (bytes) => void (last = hexDump(toByteString(bytes.subarray(6, 12)))),
					state: () => ({ 'Last woken': last })
				};
			}
		};
	}
};
