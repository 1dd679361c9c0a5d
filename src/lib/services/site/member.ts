import type { Arrival } from '$lib/devices/drivers/mqtt/session';
import { LONGEST_STRING } from '$lib/values/types';
import type { Controller } from '$lib/runtime/controller';
import type { Core } from '$lib/runtime/core';
import { InputError, messageOf } from '$lib/text/problem';
import type { SiteBroker } from './broker';
import { COMMAND, fromPayload, LONGEST_TEXT, MOST_LISTED, toPayload } from './messages';
import type { Command, Reply, Report } from './messages';

/** A report that has not changed is repeated this often, so that its time shows life. */
const REPEAT_AFTER = 30_000;

const short = (text: string) => text.slice(0, LONGEST_TEXT);

function reportOf(core: Core, takesCommands: boolean, most = MOST_LISTED): Report {
	const { program, sequences } = core.engine;
	const devices = core.links.devices.flatMap((device) => (device.link ? device.status() : []));
	const problems = [
		{ subject: 'Script', text: core.scripts.fault },
		{ subject: 'Storage', text: core.documents.fault },
		...devices.map(({ name, reason, failing, lastError }) => ({
			subject: short(name),
			text: reason || (failing ? lastError : '')
		})),
		...core.alerts.open
			.filter(({ key }) => !/^(device:|script$|storage$)/.test(key))
			.map(({ subject, text }) => ({ subject: short(subject || 'Alert'), text }))
	].filter(({ text }) => text !== '');
	const namesOf = (runs: typeof sequences.runs) =>
		runs.slice(0, most).map(({ sequence }) => short(sequence.source.name));
	return {
		version: 1,
		time: 0,
		script: short(program.script.name || core.scripts.path),
		state: core.state,
		mode: core.mode,
		takesCommands,
		sequences: namesOf(sequences.runs.filter(({ sequence }) => !sequence.source.disabled)),
		running: namesOf(sequences.runs.filter(({ state }) => state === 'running')),
		devices: program.symbols.devices.length,
		problems: problems.slice(0, most).map(({ subject, text }) => ({ subject, text: short(text) })),
		lateFrames: core.frames.lateness.lateFrames
	};
}

/** This controller as others see it: it reports, and obeys. */
export class SiteMember {
	#last = { payload: '', at: -Infinity };

	constructor(
		private readonly core: Core,
		private readonly controller: Controller
	) {}

	joined(broker: SiteBroker): void {
		this.#last.at = -Infinity;
		this.report(broker);
		if (broker.settings.name) broker.publish(broker.settings.name, 'online', 'true');
	}

	report(broker: SiteBroker): void {
		const { name, takesCommands } = broker.settings;
		if (!name || !broker.connected) return;
		let report = reportOf(this.core, takesCommands);
		if (toPayload(report).length > LONGEST_STRING) report = reportOf(this.core, takesCommands, 10);
		const [payload, at] = [toPayload(report), this.core.platform.clock.now()];
		if (payload === this.#last.payload && at - this.#last.at < REPEAT_AFTER) return;
		this.#last = { payload, at };
		broker.publish(name, 'status', toPayload({ ...report, time: Math.round(this.core.now()) }));
	}

	async commanded(broker: SiteBroker, { payload, retained }: Arrival): Promise<void> {
		// A command that the broker kept would run again at every connection.
		if (retained || payload === '') return;
		const { name, takesCommands } = broker.settings;
		const command = fromPayload(COMMAND, payload);
		const reply: Reply = { id: command?.id, ok: true };
		try {
			if (!takesCommands) throw new InputError(`${name} does not take commands from the site.`);
			if (!command) {
				throw new InputError('A command is JSON, such as {"action":"start","sequence":"Main"}.');
			}
			await this.#obey(command);
		} catch (error) {
			Object.assign(reply, { ok: false, error: messageOf(error) });
		}
		this.report(broker);
		broker.publish(name, 'reply', toPayload(reply));
	}

	#obey(command: Command): Promise<void> {
		const { controller } = this;
		if (command.action === 'stopAll') return controller.call('show.stopAll', {});
		if (command.action !== 'set') return controller.call('sequence.control', command);
		return controller.call('value.set', { name: command.name, value: String(command.value) });
	}
}
