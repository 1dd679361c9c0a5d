import type { HostOptions } from './arguments';
import { BrowserGateway } from './gateway/gateway';
import { runHost } from './lifecycle';
import { startWebServer } from './server/web-server';
import { GATEWAY_EXTENSIONS } from './services/all-gateways';
import { defaultStateFolder } from './store/state-folder';

export function serve(options: HostOptions): Promise<void> {
	return runHost('serve', options, defaultStateFolder(), async ({ host, atShutdown, ready }) => {
		const gateway = new BrowserGateway(host, GATEWAY_EXTENSIONS);
		atShutdown(() => gateway.stop());
		await gateway.start();
		const server = await startWebServer(host, gateway, { gateway: gateway.endpoint });
		atShutdown(server.stop);
		ready(server.port);
	});
}
