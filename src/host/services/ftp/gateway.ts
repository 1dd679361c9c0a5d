import type { CreateExtension } from '../../gateway/extension';
import { ftpServer } from './server';

export const ftpGateway: CreateExtension = (gateway, host) =>
	ftpServer(host, (caller) => gateway.connect(caller));
