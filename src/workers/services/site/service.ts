import { siteService } from '$lib/services/site/service';
import type { CreateWorkerService } from '../../context';
import { gatewayOf } from '../gateway/connection';

export const siteInWorker: CreateWorkerService = (core, { connect }) =>
	siteService(core, connect, (links) => gatewayOf(core).declareFor('site', links));
