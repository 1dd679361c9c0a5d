import type { CreateHostService } from '../../context';
import { ftpServer } from './server';

export const ftpOnHost: CreateHostService = (_core, host, connect) => ftpServer(host, connect);
