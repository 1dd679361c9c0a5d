import * as v from 'valibot';
import { isZone } from '$lib/time/zone';

const text = (fallback = '') => v.optional(v.pipe(v.string(), v.maxLength(255)), fallback);
const flag = (fallback = false) => v.optional(v.boolean(), fallback);
const between = (min: number, max: number) => v.pipe(v.number(), v.minValue(min), v.maxValue(max));
const whole = (min: number, max: number, fallback: number) =>
	v.optional(v.pipe(between(min, max), v.integer()), fallback);
const jack = v.optional(v.picklist(['A', 'B']), 'A');
const zone = v.pipe(
	v.string(),
	v.check((name) => name === '' || isZone(name), 'Unknown time zone')
);

const hook = v.pipe(
	v.string(),
	v.maxLength(1000),
	v.check(
		(address) =>
			address === '' ||
			(/^https?:\/\//i.test(address) && v.is(v.pipe(v.string(), v.url()), address)),
		'Give a web address, such as https://example.org/hook'
	)
);

/** What belongs to one controller, and not to its script. Passwords are kept apart, as secrets. */
export const SETTINGS_SCHEMA = v.object({
	unitName: text('Cuewright'),
	unitId: whole(0, 49, 0),
	userName: text('admin'),

	/** Milliseconds by which the controller's clock is ahead of the machine's. */
	clockOffset: v.optional(between(-1e13, 1e13), 0),
	/** A zone or place set here wins over the script's. */
	zone: v.optional(zone, ''),
	latitude: v.optional(v.nullable(between(-90, 90)), null),
	longitude: v.optional(v.nullable(between(-180, 180)), null),
	/** The V Series way to give a zone: hours from UTC, and a daylight saving rule. */
	utcOffset: v.optional(v.nullable(between(-12, 14)), null),
	daylightSaving: flag(),
	daylightRule: whole(1, 4, 1),
	ntpEnabled: flag(),
	ntpServer: text(),
	ntpJack: jack,

	// Stored and reported only: the operating system owns the network.
	addressA: text('192.168.0.254'),
	addressB: text('192.168.0.253'),
	subnetMask: text('255.255.255.0'),
	gateway: text('192.168.0.1'),
	dhcpA: flag(),
	dhcpB: flag(),
	httpJack: jack,
	httpPage: text('index.html'),

	/** The password is the secret `smtp`. */
	smtpServer: text(),
	smtpPort: whole(1, 65535, 587),
	smtpSecurity: v.optional(v.picklist(['starttls', 'tls', 'none']), 'starttls'),
	smtpUser: text(),
	smtpFrom: text(),
	smtpJack: jack,

	/** Who is told of an alert, once it has stood for `alertHoldOff` seconds. */
	alertMailTo: text(),
	alertHook: v.optional(hook, ''),
	alertHoldOff: whole(0, 86_400, 60),

	/** 0 stand-alone, 1 prefers to stand by, 2 prefers to be master. */
	redundancyRole: whole(0, 2, 0),
	redundancyPartner: text(),
	redundancyJack: jack,
	redundancyTimeout: whole(100, 600_000, 5000)
});

export type Settings = v.InferOutput<typeof SETTINGS_SCHEMA>;
export type SettingsChange = Partial<Settings>;
