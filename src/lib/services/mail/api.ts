import type { Call, NoInput } from '$lib/runtime/api';
import type { Letter, Outcome, SmtpServer } from './letter';

export interface WaitingMail {
	id: number;
	to: string;
	subject: string;
	/** When it was written, in milliseconds since 1970. */
	time: number;
	tries: number;
	/** Why the last try failed; '' before the first. */
	reason: string;
}

export interface MailStatus {
	/** Why this controller cannot send mail at all; '' when it can. */
	unavailable: string;
	waiting: WaitingMail[];
	/** Since the controller started. */
	sent: number;
}

declare module '$lib/runtime/controller' {
	interface Calls {
		/** Sends one message now, past the queue, and rejects with what the server said. */
		'mail.test': Call<{ to: string }>;
		/** Joins the queue, as Send Mail does. */
		'mail.queue': Call<{ to: string; subject: string; body: string }>;
		'mail.retry': Call<NoInput>;
		'mail.discard': Call<{ id: number }>;
	}
	interface Topics {
		mail: MailStatus;
	}
}

declare module '$lib/remote/host/gateway-api' {
	interface GatewayMessages {
		'mail.send': Call<{ server: SmtpServer; letter: Letter }, Outcome>;
	}
}
