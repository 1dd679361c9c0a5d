import { exchangeSntp } from '$lib/services/network-time/exchange';
import { networkTimeService } from '$lib/services/network-time/service';
import type { CreateHostService } from '../../context';

export const networkTimeOnHost: CreateHostService = (core, host) =>
	networkTimeService(core, (server, request) => exchangeSntp(host.openLink, server, request));
