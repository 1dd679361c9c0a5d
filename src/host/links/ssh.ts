import { createHash } from 'node:crypto';
import {
	decodeSsh,
	encodeSsh,
	type SshReply,
	type SshRequest
} from '$lib/devices/drivers/computer/messages';
import type { Link, LinkEvents } from '$lib/devices/link';
import { messageOf } from '$lib/text/problem';
import { connectTcp } from './tcp';

/** OpenSSH holds a connection with no login against its source for a second, so this must be far longer. */
const PROBE_EVERY = 15_000;
const GREETS_WITHIN = 5000;
const LOGIN_WITHIN = 15_000;
const RUNS_WITHIN = 20_000;
const LONGEST_OUTPUT = 4096;

interface Server {
	host: string;
	remotePort: number;
}

async function probe(server: Server): Promise<void> {
	const socket = await connectTcp(server);
	await new Promise<void>((resolve, reject) => {
		const fail = () => reject(new Error(`${server.host} does not answer as an SSH server.`));
		socket.setTimeout(GREETS_WITHIN, fail).on('error', fail).on('close', fail);
		socket.on('data', (greeting) => String(greeting).includes('SSH-') && resolve());
	}).finally(() => socket.destroy());
}

function keyFault(key: Buffer, pinned: string): string {
	const seen = `SHA256:${createHash('sha256').update(key).digest('base64').replace(/=+$/, '')}`;
	if (seen === pinned.replace(/=+$/, '')) return '';
	const cause = pinned ? 'Its host key has changed' : 'Its host key is not pinned yet';
	return `${cause}, so no password was sent. If "ssh-keygen -l" on that computer agrees, set HostKey to ${seen}`;
}

/** Each command has a connection of its own. */
async function execute(
	{ host, remotePort: port }: Server,
	request: SshRequest
): Promise<Omit<SshReply, 'id'>> {
	const { Client } = (await import('ssh2')).default;
	const { user: username, password, hostKey, command, last } = request;
	const client = new Client();
	let timer: NodeJS.Timeout | undefined;
	return new Promise<Omit<SshReply, 'id'>>((resolve) => {
		let [refusal, output, started] = ['', '', false];
		const end = (error?: string) => resolve({ error, output: output.trim() });
		const lost = (cause: string) => end(started && last ? undefined : refusal || cause);
		client.on('close', () => lost('The computer hung up.'));
		client.on('error', (error) =>
			lost(
				error.level === 'client-authentication'
					? "The login was refused. Check User and Password in the device's settings."
					: `${messageOf(error)}.`
			)
		);
		client.on('keyboard-interactive', (_name, _help, _language, prompts, answer) =>
			answer(prompts.map(() => password))
		);
		client.on('ready', () =>
			client.exec(command, (error, channel) => {
				if (error) return end(`${messageOf(error)}.`);
				started = true;
				timer = setTimeout(() => lost(`It ran for over ${RUNS_WITHIN / 1000} s.`), RUNS_WITHIN);
				const keep = (text: Buffer) => (output = (output + String(text)).slice(0, LONGEST_OUTPUT));
				channel.on('data', keep).stderr.on('data', keep);
				channel.on('close', (status: unknown) => {
					if (typeof status !== 'number') lost('It was cut off.');
					else
						end(
							status === 0
								? undefined
								: `It ended with status ${status}. ${output.trim().slice(0, 200)}`.trim()
						);
				});
			})
		);
		const hostVerifier = (key: Buffer) => (refusal = keyFault(key, hostKey)) === '';
		client.connect({
			host,
			port,
			username,
			password,
			hostVerifier,
			tryKeyboard: true,
			readyTimeout: LOGIN_WITHIN
		});
	}).finally(() => {
		clearTimeout(timer);
		client.end();
	});
}

/** The link is up while the computer's SSH server answers. */
export async function openSsh(server: Server, events: LinkEvents): Promise<Link> {
	await probe(server);
	let open = true;
	const underWay = new Set<Promise<unknown>>();
	const watch = setInterval(
		() =>
			probe(server).catch(
				(error) => open && underWay.size === 0 && events.closed(messageOf(error))
			),
		PROBE_EVERY
	);

	async function perform(bytes: Uint8Array): Promise<void> {
		const request = decodeSsh<SshRequest>(bytes);
		const reply = await execute(server, request).catch((error) => ({
			error: `${messageOf(error)}.`
		}));
		if (open) events.data(encodeSsh({ id: request.id, ...reply }));
	}

	return {
		send(bytes) {
			const job = perform(bytes)
				.catch(() => events.lineError('A computer takes only its own commands.'))
				.finally(() => underWay.delete(job));
			underWay.add(job);
		},
		async close() {
			open = false;
			clearInterval(watch);
		}
	};
}
