import { decodeUtf8, encodeUtf8 } from '$lib/text/bytes';
import { InputError, quote } from '$lib/text/problem';
import type { Simulator, SimulatorHost } from '../../contract';
import { pinnedBy, type CodeDriver, type DeviceSetup } from '../../kit/code-driver';
import { secondsToFrames } from '../../kit/duration';
import { defineActions } from '../../kit/actions';
import { readBindings, splitField, variable } from '../../kit/bindings';
import { HttpClient, type HttpSetup } from './client';
import { checkPath, httpActions } from './commands';
import { decodeRequest, encodeReply, parseHeader, type Header } from './message';

function readHeader(line: string): Header {
	const header = parseHeader(line.trim());
	if (header) return header;
	throw new InputError(
		`${quote(decodeUtf8(line))} is not a header. Write one as Accept: text/xml.`
	);
}

function readSetup(device: DeviceSetup): HttpSetup {
	const { link, rate } = device;
	if (link.kind !== 'http') throw new InputError('An HTTP device needs the port http or https.');
	const text = (name: string) => String(device.setting(name) ?? '').trim();
	const frames = (name: string) => secondsToFrames(Number(device.setting(name) ?? 5), rate);
	return {
		server: { host: link.host, remotePort: link.remotePort, tls: link.tls },
		login: (['Basic', 'Digest'] as const).find((kind) => kind === text('Login')),
		headers: text('Headers').split(/[\n|]/).filter(Boolean).map(readHeader),
		user: text('User'),
		tokenHeader: text('TokenHeader') && readHeader(`${text('TokenHeader')}:`)[0],
		timeout: frames('TimeoutSeconds'),
		poll: text('PollPath')
			? { path: checkPath(text('PollPath')), period: frames('PollSeconds') }
			: undefined,
		bindings: readBindings(device, (source) => {
			const { place, field } = splitField(source);
			return { place: place && checkPath(encodeUtf8(place)), field };
		})
	};
}

export const driver: CodeDriver = {
	bindingHelp:
		'A path whose reply fills it, a JSON or XML field, or both: /api/status $.player.state',
	resolve(device) {
		const setup = readSetup(device);
		const [, contentType] = readHeader(`Content-Type: ${device.setting('ContentType') ?? ''}`);
		const actions = defineActions(httpActions(contentType), device);
		return {
			link: { ...device.link, ...pinnedBy(device) },
			commands: actions.commands,
			variables: [
				variable('Status', 0, 'The status of the last request, such as 200; 0 if it had no reply.'),
				variable('Body', '', 'The first 64 KiB of its reply.')
			],
			messages: ['Success', 'Failure'],
			createDriver(host) {
				const client = new HttpClient(host, setup);
				return {
					run: (command, args, done) => actions.run(client, command, args, done),
					sendRaw: (bytes) => host.send(bytes),
					receive: (bytes) => client.receive(bytes),
					isRoutine: () => client.queue.current?.background === true,
					linkChanged: (up) => client.linkChanged(up),
					wake: () => client.timers.run(),
					cancel: () => client.cancel()
				};
			},
			createSimulator: createServer
		};
	}
};

const MOST_PATHS = 64;

/** Answers a GET with what was last sent to the same path. */
function createServer(host: SimulatorHost): Simulator {
	const stored = new Map<string, string>();
	let last = 'none';
	return {
		receive(bytes) {
			const request = decodeRequest(bytes);
			if (!request)
				return host.reply(encodeReply({ status: 400, reason: 'Bad Request', body: '' }));
			const { method, path, tag } = request;
			last = `${method} ${path}`;
			if (host.mode === 'error') {
				return host.reply(encodeReply({ status: 500, reason: 'Server Error', body: '', tag }));
			}
			if (method !== 'GET') stored.set(path, request.body);
			for (const oldest of stored.keys()) if (stored.size > MOST_PATHS) stored.delete(oldest);
			host.reply(encodeReply({ status: 200, reason: 'OK', body: stored.get(path) ?? '', tag }));
		},
		state: () => ({ 'Last request': last })
	};
}
