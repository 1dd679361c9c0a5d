import { serveController } from '$lib/remote/serve';
import type { CallName, Controller } from '$lib/runtime/controller';
import { InputError } from '$lib/text/problem';
import type { SocketEndpoint } from '../../server/endpoint';

const CALLS: readonly CallName[] = ['screen.time', 'screen.report'];
const REFUSAL = 'A screen can do nothing but show.';

/** One screen's view, for a page with that screen's key or a login. Nothing else of the show is in reach. */
export const screenEndpoint: SocketEndpoint = {
	role: 'operator',
	takesScreenKey: true,
	accept(channel, { caller, show, query }) {
		const connection = show.connect(caller, channel.close);
		const limited: Controller = {
			call: (name, input) =>
				CALLS.includes(name)
					? connection.call(name, input)
					: Promise.reject(new InputError(REFUSAL)),
			watch(topic, listener) {
				if (topic !== 'screen') throw new InputError(REFUSAL);
				return connection.watch(topic, listener);
			}
		};
		serveController({ ...limited, close: () => connection.close() }, channel);
		return connection.call('screen.join', { name: query.get('name') ?? '' });
	}
};
