import { siteService } from '$lib/services/site/service';
import type { CreateHostService } from '../../context';

export const siteOnHost: CreateHostService = (core, _host, connect) => siteService(core, connect);
