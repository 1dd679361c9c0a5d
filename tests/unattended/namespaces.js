// Run as `unshare -rn node namespaces.js ROUNDS`, so that nothing here can reach a real network.
// Two hosts get a namespace each, with a cable between them and one each to this one, which has the devices.
// It cuts the cable and stalls a host, ROUNDS times each, and prints what went wrong as JSON.
import { execFileSync, spawn } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { readlinkSync } from 'node:fs';
import { createServer } from 'node:net';
import { networkInterfaces } from 'node:os';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { folderWith, startHost } from '../support/cli.js';

if (Object.keys(networkInterfaces()).length > 0)
	throw new Error('This needs an empty network namespace.');

const [ROUNDS, TIMEOUT] = [Number(process.argv[2]), Number(process.argv[3])];
const DEVICES = '192.0.2.1';
const LEVEL = 200;
const env = {
	CUEWRIGHT_REDUNDANCY_KEY: 'a key for the pair',
	CUEWRIGHT_ADMIN_PASSWORD: 'administrator-secret'
};
const SCRIPT = `<script name="Pair">
<variables><variable name="count" redundant="true"/><variable name="trips" redundant="true"/><variable name="cue" type="string"/></variables>
<devices><device name="Out" port="udp" host="${DEVICES}" remotePort="5000"/>
<device name="Lights" product="sacn.prd" host="${DEVICES}"/><device name="IO" product="modbus-tcp.prd" host="${DEVICES}"/></devices>
<sequences>
<sequence name="Counter" autostart="true" loop="true"><event do="Add" data1="count" data2="1"/>
<event do="Format" data1="cue" data2='"%d %d"' data3="count" data4="trips"/><event do="Message Out" data1="Out" data2="cue"/></sequence>
<sequence name="Sensor"><trigger io="IO.input1" edge="on"/><event do="Add" data1="trips" data2="1"/>
<event device="Lights" do="Set Channels" data1="1" data2="${LEVEL}"/></sequence>
</sequences></script>`;

const ip = (words, pid) =>
	execFileSync('nsenter', [`--net=/proc/${pid ?? process.pid}/ns/net`, 'ip', ...words.split(' ')]);
const wrong = [];
const children = [];
process.on('exit', () => children.forEach((child) => child.kill('SIGKILL')));

async function until(what, condition) {
	for (const end = Date.now() + 30_000; !condition(); await sleep(10))
		if (Date.now() > end) throw new Error(`Gave up waiting for ${what}. ${wrong}`);
}

async function listen(port, onMessage) {
	const socket = createSocket('udp4', onMessage);
	await once(socket.bind(port), 'listening');
	return socket;
}

/** Stores the pair's settings by their commands, before the host is given its own namespace. */
async function createUnit(number) {
	const args = ['run', folderWith({ 'show.ami': SCRIPT }), '--port', '0', '--state', folderWith()];
	const host = await startHost([...args, '--udp', '2637'], { env });
	const socket = await listen(0);
	for (const command of [`198.51.100.${3 - number}RI`, `${TIMEOUT}TMS`, '2MS']) {
		socket.send(`${command}\r`, 2637, '127.0.0.1');
		await once(socket, 'message');
	}
	await host.stop();
	const holder = spawn('unshare', ['--net', 'cat']);
	children.push(holder);
	await until(
		'a namespace',
		() => readlinkSync(`/proc/${holder.pid}/ns/net`) !== readlinkSync('/proc/self/ns/net')
	);
	return { number, args, pid: holder.pid, address: `203.0.113.${number}` };
}

ip('link set lo up');
const units = [await createUnit(1), await createUnit(2)];
ip(`address add ${DEVICES}/32 dev lo`);
ip(`link add name pair netns ${units[0].pid} type veth peer name pair netns ${units[1].pid}`);
for (const { number, pid, address } of units) {
	ip(`link add name host${number} type veth peer name devices netns ${pid}`);
	for (const words of ['link set lo up', 'link set devices up', 'link set pair up']) ip(words, pid);
	ip(`address add ${address} peer ${DEVICES} dev devices`, pid);
	ip(`address add 198.51.100.${number}/24 dev pair`, pid);
	ip(`link set host${number} up`);
	ip(`route add ${address} dev host${number}`);
}

const [cues, levels] = [[], []];
await listen(5000, (bytes, { address }) => {
	const [count, trips] = String(bytes).split(' ').map(Number);
	cues.push({ count, trips, unit: units.find((unit) => unit.address === address) });
});
await listen(5568, (packet, { address }) =>
	levels.push({ address, level: packet[126], ended: packet[112] & 0x40 })
);
// A Modbus unit whose inputs are all held on.
createServer((socket) => {
	socket
		.on('error', () => {})
		.on('data', (request) => {
			const bytes = Math.ceil(request.readUInt16BE(10) / 8);
			const body =
				request[7] <= 2
					? [request[7], bytes, ...Array(bytes).fill(request[7] === 2 ? 255 : 0)]
					: [...request.subarray(7, 12)];
			socket.write(
				Buffer.from([...request.subarray(0, 4), 0, body.length + 1, request[6], ...body])
			);
		});
}).listen(502, DEVICES);

for (const unit of units) {
	const command = [
		process.execPath,
		resolve('bin/cuewright.js'),
		...unit.args,
		'--no-udp',
		'--host',
		'0.0.0.0'
	];
	unit.child = spawn('nsenter', [`--net=/proc/${unit.pid}/ns/net`, ...command], {
		env: { ...process.env, ...env },
		stdio: ['ignore', 'pipe', 'ignore']
	});
	children.push(unit.child);
	await once(unit.child.stdout, 'data');
	await until('the sensor', () => cues.at(-1)?.trips === 1);
}

/** Waits until one unit has sent alone for longer than the takeover time, and gives it. */
async function soleSender() {
	const [from, run] = [cues.length, Math.ceil(TIMEOUT / 33) + 5];
	await until(
		'one sender',
		() => cues.length >= from + run && new Set(cues.slice(-run).map(({ unit }) => unit)).size === 1
	);
	return cues.at(-1).unit;
}

let takeovers = 0;
for (let round = 0; round < ROUNDS; round++) {
	let master = await soleSender();
	const cut = units[round % 2];
	ip('link set pair down', cut.pid);
	await until('two masters', () => cues.at(-1).unit !== master);
	await sleep(100);
	ip('link set pair up', cut.pid);
	takeovers++;

	master = await soleSender();
	const stalled = round % 4 === 3 ? units.find((unit) => unit !== master) : master;
	const from = cues.length;
	stalled.child.kill('SIGSTOP');
	if (stalled === master) await until('a takeover', () => cues.at(-1).unit !== master);
	else await sleep(2 * TIMEOUT);
	stalled.child.kill('SIGCONT');
	const survivor = await soleSender();
	const since = cues.slice(from);
	const changes = since.filter(({ unit }, at) => unit !== (since[at - 1]?.unit ?? master)).length;
	if (survivor === stalled || changes !== Number(stalled === master))
		wrong.push(`round ${round}: the stalled host sent`);
	if (since.some(({ count }, at) => count <= since[at - 1]?.count))
		wrong.push(`round ${round}: a count went back`);
	takeovers += changes;
}

if (cues.at(-1).trips !== 1) wrong.push(`the held sensor fired ${cues.at(-1).trips} times`);
if (levels.some(({ level, ended }) => level !== LEVEL || ended))
	wrong.push('the lighting level moved');
if (new Set(levels.map(({ address }) => address)).size < 2)
	wrong.push('one host never sent the level');
console.log(JSON.stringify({ wrong, takeovers, cues: cues.length }));
process.exit();
