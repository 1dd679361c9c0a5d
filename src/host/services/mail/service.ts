import { mailService } from '$lib/services/mail/service';
import type { CreateHostService } from '../../context';
import { prepareSmtp } from './smtp';

export const mailOnHost: CreateHostService = (core) => {
	const smtp = prepareSmtp();
	const service = mailService(core, {
		deliver: async (server, letter) => (await smtp)(server, letter),
		unavailable: () => ''
	});
	return { ...service, start: () => smtp.then(service.start) };
};
