import * as model from '$lib/devices/product/model';
import type { Form } from './form';

export const ABOUT: Form = {
	shape: model.PRODUCT,
	noun: 'product',
	fields: {
		make: { label: 'Make' },
		model: { label: 'Model' },
		category: { label: 'Category' },
		version: { label: 'Version' },
		author: { label: 'Author' },
		description: { label: 'Description', wide: true },
		source: {
			label: 'Source of the protocol',
			placeholder: "The manual's title and revision",
			wide: true
		},
		changes: { label: 'What this version mends', wide: true, rare: true }
	}
};

const option = (fields: Form['fields']): Form => ({
	shape: model.PORT_OPTION,
	noun: 'set of defaults',
	inline: true,
	fields
});
const SERIAL = option({
	baud: { label: 'Baud rate', placeholder: '9600' },
	dataBits: { label: 'Data bits', options: ['', '7', '8'] },
	parity: { label: 'Parity', options: ['', 'none', 'even', 'odd'] },
	stopBits: { label: 'Stop bits', options: ['', '1', '2'] }
});
const NETWORK = option({
	host: { label: 'Address' },
	remotePort: { label: "Device's port" },
	udpPort: { label: 'UDP port', only: (node) => node.udpPort !== '' },
	tcpPort: { label: 'TCP port', only: (node) => node.tcpPort !== '' },
	localPort: { label: 'Port to listen on' }
});

export const HARDWARE: Form = {
	shape: model.HARDWARE,
	noun: 'hardware',
	fields: {},
	lists: {
		ports: {
			title: 'Ports',
			add: { 'Add serial port': { type: 'serial' }, 'Add network port': { type: 'tcp' } },
			form: {
				shape: model.PORT,
				noun: 'port',
				fields: {
					type: {
						label: 'Type',
						options: ['serial', 'udp', 'tcp', 'ethernet', 'tcpServer', 'http', 'midi']
					}
				},
				lists: {
					options: { title: 'Line settings', form: SERIAL, only: (node) => node.type === 'serial' },
					addresses: {
						list: 'options',
						title: 'Addresses',
						form: NETWORK,
						only: (node) => node.type !== 'serial' && node.type !== 'midi'
					}
				}
			}
		}
	}
};
