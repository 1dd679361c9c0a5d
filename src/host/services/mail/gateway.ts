import * as v from 'valibot';
import type {} from '$lib/services/mail/api';
import { LETTER, SMTP_SERVER } from '$lib/services/mail/letter';
import { prepareSmtp } from './smtp';
import type { CreateExtension } from '../../gateway/extension';

/** Carries the mail of a show in a browser, which keeps the queue and the settings itself. */
export const mailGateway: CreateExtension = () => {
	const smtp = prepareSmtp();
	return {
		start: async () => void (await smtp),
		handlers: {
			'mail.send': {
				input: v.object({ server: SMTP_SERVER, letter: LETTER }),
				run: async ({ server, letter }) => (await smtp)(server, letter)
			}
		}
	};
};
