import type { LinkSpec } from '$lib/devices/link';
import { LINK_NAMES } from '$lib/devices/ports';
import type { DeviceStatus } from '$lib/runtime/api';
import type { Tone } from '$lib/ui/kit';

/** `serial1, 9600 8N1` */
export function describeLink(link: LinkSpec): string {
	switch (link.kind) {
		case 'serial':
			return `${link.port}, ${link.baud} ${link.dataBits}${link.parity.charAt(0).toUpperCase()}${link.stopBits}`;
		case 'module':
			return `Module ${link.module}`;
		case 'group':
			return `A group of ${link.members.length}`;
		case 'screen':
			return 'A browser window';
		case 'midi':
			return link.port;
		case 'tcpServer':
			return `TCP server, port ${link.localPort}`;
		default:
			return `${LINK_NAMES[link.kind]} ${link.host}:${link.remotePort}`;
	}
}

export function describeHealth(status: DeviceStatus | undefined): { word: string; tone: Tone } {
	if (!status) return { word: 'Not running', tone: 'warn' };
	const { state, failing } = status;
	if (state === 'offline') return { word: 'Offline', tone: 'danger' };
	if (state === 'fault') return { word: 'Fault', tone: 'danger' };
	if (state === 'stale') return { word: 'Stale', tone: 'warn' };
	if (state === 'unconfirmed') return { word: 'Unconfirmed', tone: 'neutral' };
	if (state === 'connecting') return { word: 'Connecting', tone: 'info' };
	if (failing) return { word: state === 'online' ? 'Failing' : 'Simulated, failing', tone: 'warn' };
	return state === 'online'
		? { word: 'Online', tone: 'ok' }
		: { word: 'Simulated', tone: 'neutral' };
}
