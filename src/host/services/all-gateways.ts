import type { CreateExtension } from '../gateway/extension';
import { vSeriesGateway } from '../gateway/extensions/commands';
import { mailGateway } from '../gateway/extensions/mail';
import { networkTimeGateway } from '../gateway/extensions/network-time';

/** What `serve` does for a show in a browser, in the order of starting. */
export const GATEWAY_EXTENSIONS: readonly CreateExtension[] = [
	vSeriesGateway,
	mailGateway,
	networkTimeGateway
];
