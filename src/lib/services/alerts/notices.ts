import type { Alert } from '$lib/runtime/alerts';
import type { Controller } from '$lib/runtime/controller';
import type { Core } from '$lib/runtime/core';
import { InputError, messageOf } from '$lib/text/problem';
import '../mail/api';
import { postToHook } from './hook';

const HOOK_TRIES = 12;
const FIRST_RETRY = 5000;
const LONGEST_RETRY = 300_000;

/** Tells someone of each alert once, and once more when it clears. */
export class Notices {
	readonly #posts: { notice: object; tries: number }[] = [];
	#postAt = 0;

	constructor(
		private readonly core: Core,
		private readonly controller: Controller
	) {}

	review(): void {
		const { alerts, settings } = this.core;
		const { alertMailTo, alertHook, alertHoldOff } = settings.values;
		if (!alertMailTo && !alertHook) return;
		for (const alert of alerts.all) {
			const due = this.#dueFor(alert, alertHoldOff * 1000);
			if (!due) continue;
			alerts.markTold(alert, due);
			this.#tell(alert, due === 'end');
		}
		void this.#post();
	}

	async test(): Promise<void> {
		const { alertMailTo, alertHook, unitName } = this.core.settings.values;
		if (!alertMailTo && !alertHook) throw new InputError('Give a mail address or a hook first.');
		if (alertMailTo) await this.controller.call('mail.test', { to: alertMailTo });
		const notice = { version: 1, event: 'test', text: `${unitName}: this is a test.` };
		if (alertHook) await postToHook(this.core, alertHook, { ...notice, controller: unitName });
	}

	#dueFor(alert: Alert, holdOff: number): Alert['told'] | undefined {
		const { simulated, told, kind, start, end, acknowledged } = alert;
		if (simulated) return undefined;
		// An event that ended by being acknowledged was not cured, so nobody is told that it was.
		if (end !== null)
			return told === 'start' && !(kind === 'event' && acknowledged) ? 'end' : undefined;
		const waited = Math.abs(this.core.now() - start) >= holdOff;
		return told === 'nothing' && !acknowledged && waited ? 'start' : undefined;
	}

	#tell({ id, subject, text, start, end }: Alert, cleared: boolean): void {
		const { alertMailTo, alertHook, unitName } = this.core.settings.values;
		const headline = `${unitName}: ${cleared ? 'Cleared: ' : ''}${text}`;
		if (alertMailTo) {
			const timeZone = this.core.engine.program.time.zone;
			const when = (time: number) =>
				new Date(time).toLocaleString('en-GB', { timeZone, dateStyle: 'full', timeStyle: 'long' });
			const body = [text, '', `Began: ${when(start)}`, ...(end ? [`Ended: ${when(end)}`] : [])];
			this.controller
				.call('mail.queue', { to: alertMailTo, subject: headline, body: body.join('\n') })
				.catch((error: unknown) => this.#complain(`by mail. ${messageOf(error)}`));
		}
		if (!alertHook) return;
		const times = { start: new Date(start).toISOString(), end: end && new Date(end).toISOString() };
		const event = cleared ? 'cleared' : 'raised';
		const notice = {
			version: 1,
			event,
			id,
			controller: unitName,
			subject,
			text: headline,
			...times
		};
		this.#posts.push({ notice, tries: 0 });
	}

	/** One at a time and in order, so that a "cleared" never overtakes its "raised". */
	async #post(): Promise<void> {
		const { clock } = this.core.platform;
		const [post] = this.#posts;
		if (!post || clock.now() < this.#postAt) return;
		this.#postAt = Infinity;
		let wait = 0;
		try {
			await postToHook(this.core, this.core.settings.values.alertHook, post.notice);
			this.#posts.shift();
		} catch (error) {
			wait = Math.min(FIRST_RETRY * 2 ** post.tries++, LONGEST_RETRY);
			const last = post.tries === HOOK_TRIES;
			if (last) this.#posts.shift();
			const fate = last ? 'is given up' : 'will be tried again';
			if (last || post.tries === 1) this.#complain(`to the hook, and ${fate}. ${messageOf(error)}`);
		}
		this.#postAt = clock.now() + wait;
	}

	#complain(how: string): void {
		this.core.log.system('error', `An alert was not sent ${how}`, '', 'Alerts');
	}
}
