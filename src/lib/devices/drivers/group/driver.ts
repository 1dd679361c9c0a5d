import { decodeUtf8 } from '$lib/text/bytes';
import type { CodeDriver } from '../../kit/code-driver';
import { parseDuration } from '../../kit/duration';

/** Only the group's settings. The compiler gives it its members' commands, and the engine sends them. */
export const driver: CodeDriver = {
	resolve({ setting, rate }) {
		const text = (name: string) => decodeUtf8(String(setting(name) ?? '')).trim();
		const members = text('Members')
			.split(',')
			.map((name) => name.trim())
			.filter(Boolean);
		return {
			link: { kind: 'group', members, gap: parseDuration(text('Gap') || '0', rate) },
			variables: [
				{
					name: 'Size',
					type: 'integer',
					initial: members.length,
					help: 'How many members it has.'
				},
				{ name: 'Well', type: 'integer', initial: 0, help: 'How many members are well.' },
				{ name: 'AllWell', type: 'boolean', initial: false, help: 'Whether every member is well.' },
				{ name: 'Unwell', type: 'string', initial: '', help: 'The members that are not well.' }
			],
			createDriver: () => ({
				run: (_command, _args, done) => done(),
				sendRaw() {},
				receive() {},
				linkChanged() {}
			})
		};
	}
};
