import type { Definitions } from '$lib/devices/modules/definitions';
import { decodeRequest, encodeMessage } from '$lib/devices/modules/messages';
import { messageOf } from '$lib/text/problem';
import type { LinkOpeners } from '../../links/opener';
import { ModuleFolder } from './folder';
import { OscSender } from './osc';
import { ModuleProcess } from './process';

/** By module and device: asks one that is running what it offers now. */
const running = new Map<string, () => Promise<Definitions | undefined>>();

/** These hold what the module has learnt from its device. `undefined` if it is not running. */
export async function liveDefinitions(
	module: string,
	device: string
): Promise<Definitions | undefined> {
	return running.get(`${module} ${device}`)?.();
}

/** The link is the module's process. The runtime restarts it as it reopens any link, with back-off. */
export const moduleOpener: LinkOpeners = {
	module: ({ module, name }, events, { state }) =>
		new Promise((resolve, reject) => {
			const key = `${module} ${name}`;
			const osc = new OscSender();
			const asking: ((definitions?: Definitions) => void)[] = [];
			let open = false;
			const describe = () =>
				new Promise<Definitions | undefined>((answer) => {
					asking.push(answer);
					child.send({ describe: true });
				});
			const oscFailed = (error: unknown) =>
				open && events.lineError(`OSC was not sent: ${messageOf(error)}`);

			const child = new ModuleProcess(new ModuleFolder(state).need(module), name, {
				message(message) {
					if ('osc' in message) osc.send(message.osc, oscFailed);
					else if ('definitions' in message) asking.shift()?.(message.definitions);
					else if ('report' in message && open) events.data(encodeMessage(message.report));
					else if ('trouble' in message && open) events.troubled?.(message.trouble);
					else if ('loaded' in message) {
						open = true;
						running.set(key, describe);
						resolve({ send, close: () => ((open = false), child.stop()) });
					}
				},
				ended(cause) {
					if (running.get(key) === describe) running.delete(key);
					for (const answer of asking) answer();
					osc.close();
					if (open) events.closed(cause);
					reject(new Error(cause));
				}
			});

			function send(bytes: Uint8Array): void {
				try {
					child.send(decodeRequest(bytes));
				} catch {
					events.lineError('A module takes only its own actions.');
				}
			}
		})
};
