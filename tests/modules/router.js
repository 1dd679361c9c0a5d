// A Companion module of our own, for a made-up video router that takes lines of text over TCP.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync, writeSync } from 'node:fs';
import { connect } from 'node:net';

const attempt = (act) => {
	try {
		act();
		return 'allowed';
	} catch (error) {
		return error.code;
	}
};

export function routerOn(InstanceBase, api, sourceId = 'source') {
	return class Router extends InstanceBase {
		getConfigFields() {
			return [
				{ type: 'static-text', id: 'about', label: 'About', value: 'A router' },
				{ type: 'textinput', id: 'host', label: 'Address', default: '127.0.0.1' },
				{ type: 'number', id: 'port', label: 'Port', default: 9, min: 1, max: 65535 },
				{ type: 'number', id: 'inputs', label: 'Inputs', default: 4, min: 2, max: 64 },
				{ type: 'secret-text', id: 'key', label: 'Key' }
			];
		}

		async init(config, _isFirstInit, secrets) {
			this.define(config);
			this.setVariableValues({ routed: 0, heard: '', pid: process.pid });
			this.updateStatus('connecting');
			this.socket = connect(config.port, config.host)
				.setNoDelay()
				.on('connect', () => {
					if (secrets.key) this.say(`LOGIN ${secrets.key}`);
					this.updateStatus('ok');
				})
				.on('data', (data) => this.setVariableValues({ heard: String(data).trim() }))
				.on('error', () => {})
				.on('close', () => this.updateStatus('connection_failure', 'The router hung up'));
		}

		async destroy() {
			this.socket?.destroy();
		}

		say(line) {
			if (!this.socket.connecting) this.socket.write(`${line}\n`);
		}

		define({ inputs }) {
			const choices = Array.from({ length: inputs }, (_, id) => ({
				id,
				label: `Camera ${id + 1}`
			}));
			const source = { type: 'dropdown', id: sourceId, label: 'Source', choices, default: 0 };
			const action = (name, callback, ...options) => ({
				name,
				options,
				callback: async (event) => callback(event.options)
			});
			this.setActionDefinitions({
				route: action(
					'Switch Route',
					(options) => {
						this.source = options[sourceId];
						this.say(
							`ROUTE ${JSON.stringify([this.source, options.level, options.cut, options.note])}`
						);
						this.setVariableValues({ routed: this.source });
						this.checkFeedbacks('showing', 'used');
					},
					source,
					{ type: 'number', id: 'level', label: 'Level', min: 0, max: 100, default: 50 },
					{ type: 'checkbox', id: 'cut', label: 'Cut', default: false },
					{ type: 'textinput', id: 'note', label: 'Note', default: '' }
				),
				refuse: action('Refuse', () => Promise.reject(new Error('The panel is locked.'))),
				crash: action('Crash', () => void setImmediate(() => this.nothing.here)),
				hang: action('Hang', () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)),
				swell: action('Swell', () => void (this.ballast = Buffer.alloc(600 * 1024 * 1024, 1))),
				flood: action('Flood', () => {
					for (let count = 1; count <= 20_000; count++) {
						this.setVariableValues({ routed: count });
						this.log('error', `Complaint ${count}`);
					}
				}),
				babble: action('Babble', () => void writeSync(3, 'not JSON\n')),
				pry: action(
					'Pry',
					({ path }) => {
						const tries = [
							() => readFileSync(path),
							() => writeFileSync(path, ''),
							() => execFileSync(process.execPath, ['-v'])
						];
						this.say(tries.map(attempt).join(' '));
					},
					{ type: 'textinput', id: 'path', label: 'Path' }
				),
				osc: action(
					'Send OSC',
					({ port }) => this.oscSend('127.0.0.1', port, '/go', [{ type: 'i', value: 7 }]),
					{ type: 'number', id: 'port', label: 'Port', min: 1, max: 65535 }
				)
			});
			const feedback = (callback, ...options) => ({
				type: 'boolean',
				name: 'State',
				defaultStyle: {},
				options,
				callback
			});
			this.setFeedbackDefinitions({
				showing: feedback(({ options }) => options[sourceId] === this.source, source),
				used: feedback(() => this.source !== undefined)
			});
			const names = ['routed', 'heard', 'pid'];
			this.setVariableDefinitions(
				api === 1
					? names.map((variableId) => ({ variableId, name: variableId }))
					: Object.fromEntries(names.map((name) => [name, { name }]))
			);
		}
	};
}
