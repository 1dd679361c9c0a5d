import { toBytes, toByteString } from '$lib/text/bytes';
import type { Simulator, SimulatorHost } from '../../contract';
import { secondsToFrames } from '../../kit/duration';
import { POWER_STATES } from './status';

const WARMING_SECONDS = 3;
const INPUTS = ['11', '21', '31', '32'];

/** A projector that takes a few seconds to warm and to cool. */
export function createProjector(host: SimulatorHost): Simulator {
	let on = false;
	let settlesAt = 0;
	let input = '11';
	// Bit 0 is the picture and bit 1 the sound, as in the first digit of AVMT.
	let muted = 0;
	const power = () => Number(on) + (host.frame < settlesAt ? 2 : 0);

	function ask(body: string): string {
		const answers: Record<string, string> = {
			POWR: String(power()),
			INPT: power() === 1 ? input : 'ERR3',
			AVMT: muted ? `${muted}1` : '30',
			ERST: '000000',
			LAMP: `120 ${Number(on)}`,
			NAME: 'Simulated projector',
			INF1: 'Cuewright',
			INF2: 'Simulator',
			INST: INPUTS.join(' ')
		};
		return answers[body] ?? 'ERR1';
	}

	function set(body: string, parameter: string): string {
		if (body === 'POWR') {
			if (on === (parameter === '1')) return 'OK';
			if (power() > 1) return 'ERR3';
			on = !on;
			settlesAt = host.frame + secondsToFrames(WARMING_SECONDS, host.rate);
			return 'OK';
		}
		if (body !== 'INPT' && body !== 'AVMT') return 'ERR1';
		if (power() !== 1) return 'ERR3';
		const which = Number(parameter[0]);
		if (body === 'AVMT') muted = parameter[1] === '1' ? muted | which : muted & ~which;
		else if (INPUTS.includes(parameter)) input = parameter;
		else return 'ERR2';
		return 'OK';
	}

	return {
		connected: () => host.reply(toBytes('PJLINK 0\r')),
		receive(bytes) {
			const [, body, parameter = ''] = /%1([A-Z\d]{4}) (.*)\r/.exec(toByteString(bytes)) ?? [];
			if (!body) return;
			const obey = () => (parameter === '?' ? ask(body) : set(body, parameter));
			host.reply(toBytes(`%1${body}=${host.mode === 'error' ? 'ERR4' : obey()}\r`));
		},
		chatter: () => toBytes(`%1POWR=${power()}\r`),
		state: () => ({
			Power: POWER_STATES[power()] ?? '',
			Input: input,
			Muted: ['nothing', 'picture', 'sound', 'picture and sound'][muted] ?? ''
		})
	};
}
