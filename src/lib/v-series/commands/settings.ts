import type { Core } from '$lib/runtime/core';
import type { Settings, SettingsChange } from '$lib/runtime/settings';
import { encodeUtf8 } from '$lib/text/bytes';
import { InputError } from '$lib/text/problem';
import { zoneOf } from '$lib/runtime/local-time/local-time';
import { ruleFromZone, zoneFromRule, type ZoneRule } from '$lib/runtime/local-time/zone-rule';
import { FACTORY_TIME_SERVER, SETTING_COMMANDS, type SettingCommand } from '../setting-commands';
import { DONE, onlyText, onOneLine, Unavailable } from '../syntax';
import { query, whenStored, type Command, type CommandContext, type Outcome } from './command';

const LONGEST_PASSWORD = 255;

function zoneRuleOf(core: Core): ZoneRule {
	const { utcOffset, daylightSaving, daylightRule } = core.settings.values;
	if (utcOffset === null) return ruleFromZone(zoneOf(core), core.now());
	return { utcOffset, daylightSaving, daylightRule };
}

/** The settings as they hold: what is not set here comes from the script. */
function settingsInForce(core: Core): Settings {
	const { values } = core.settings;
	const { latitude = null, longitude = null } = core.scripts.compilation.program.place;
	const ntpServer = values.ntpServer || FACTORY_TIME_SERVER;
	return { ...values, ...zoneRuleOf(core), latitude, longitude, ntpServer };
}

/** A change to one part of the zone rule fixes the other two, and with them the zone. */
function withZone(core: Core, change: SettingsChange): SettingsChange {
	const present = zoneRuleOf(core);
	if (!Object.keys(present).some((key) => key in change)) return change;
	const rule = { ...present, ...change, utcOffset: change.utcOffset ?? present.utcOffset };
	return { ...rule, zone: zoneFromRule(rule, core.now()) };
}

function settingCommand(code: string, variants: readonly SettingCommand[]): Command {
	return {
		code,
		title: variants[0]?.title ?? code,
		run(argument, { core, need }) {
			const setting = variants.find(({ jack }) => argument.endsWith(jack));
			if (!setting) throw new InputError(`Put the jack, A or B, just before ${code}.`);
			const value = argument.slice(0, argument.length - setting.jack.length).trim();
			if (value === '') return onOneLine(encodeUtf8(setting.format(settingsInForce(core))));
			need('settings');
			core.settings.change(withZone(core, setting.parse(onlyText(value))));
			return whenStored(core);
		}
	};
}

function passwordCommand(
	code: string,
	title: string,
	store: (password: string, context: CommandContext) => Outcome
): Command {
	return {
		code,
		title,
		run(argument, context) {
			if (argument === '') throw new Unavailable('A password cannot be read.');
			context.need('settings');
			return store(readPassword(argument), context);
		}
	};
}

/** Its error never quotes the text, as that of any other reader would. */
export function readPassword(argument: string): string {
	try {
		const password = argument.startsWith('"') ? onlyText(argument) : argument;
		if (password.length <= LONGEST_PASSWORD) return password;
	} catch {
		// Refused below.
	}
	throw new InputError(`A password is up to ${LONGEST_PASSWORD} characters, in quotes or not.`);
}

const CODES = [...new Set(SETTING_COMMANDS.map(({ code }) => code))];

export const SETTINGS_COMMANDS: Command[] = [
	...CODES.map((code) =>
		settingCommand(
			code,
			SETTING_COMMANDS.filter((each) => each.code === code)
		)
	),
	query('TS', 'Hours from UTC, read only', ({ core }) => String(zoneRuleOf(core).utcOffset)),
	passwordCommand('PW', "The administrator's password", (password, { peer }) => {
		if (password === '') throw new InputError('The password may not be empty.');
		return peer.changePassword?.(password).then(() => DONE) ?? DONE;
	}),
	passwordCommand('SW', 'Mail password', (password, { core }) => {
		core.settings.setSecret('smtp', password);
		return whenStored(core);
	})
];
