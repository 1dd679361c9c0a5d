import { exchangeSntp } from '$lib/protocol/clock/exchange';
import { networkTimeService } from '$lib/protocol/clock/network-time';
import type { CreateHostService } from '../context';

export const networkTimeOnHost: CreateHostService = (core, host) =>
	networkTimeService(core, (server, request) => exchangeSntp(host.openLink, server, request));
