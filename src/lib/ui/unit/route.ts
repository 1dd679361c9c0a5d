import type { OpenUnitLink } from '$lib/v-series/client/client';
import { openNetworkUnit, type NetworkAddress } from '$lib/v-series/client/network-link';
import { programmerSpec } from '$lib/v-series/programmer';
import { LARGEST_PIECE } from '$lib/v-series/transfer/checksum';
import { describeAdapter, type Adapter } from '$lib/webserial/adapters';
import { openSerialLink } from '$lib/webserial/serial-link';

/** The way to a unit. An adapter is Web Serial's or WebUSB's. */
export type Route = { kind: 'serial'; adapter: Adapter; baud: number } | NetworkAddress;

/** With its Base64 and command, it still fits one Ethernet frame. */
const UDP_PIECE = 1000;

export function opener(route: Route): OpenUnitLink {
	if (route.kind !== 'serial') return (events) => openNetworkUnit(route, events);
	return (events) => openSerialLink(route.adapter.port, programmerSpec('', route.baud), events);
}

export function describeRoute(route: Route): string {
	if (route.kind === 'serial') return `${describeAdapter(route.adapter)}, ${route.baud} baud`;
	return `${route.kind.toUpperCase()} ${route.host}:${route.port}`;
}

/** On a cable, a piece takes about a second. */
export function pieceSize(route: Route): number {
	if (route.kind === 'serial') return Math.round(route.baud / 13);
	return route.kind === 'udp' ? UDP_PIECE : LARGEST_PIECE;
}
