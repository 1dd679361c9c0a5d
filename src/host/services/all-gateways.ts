import type { CreateExtension } from '../gateway/extension';
import { vSeriesGateway } from './v-series/gateway';
import { ftpGateway } from './ftp/gateway';
import { mailGateway } from './mail/gateway';
import { networkTimeGateway } from './network-time/gateway';

/** What `serve` does for a show in a browser, in the order of starting. */
export const GATEWAY_EXTENSIONS: readonly CreateExtension[] = [
	vSeriesGateway,
	ftpGateway,
	mailGateway,
	networkTimeGateway
];
