import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

export const released = (...path) => resolve('tests/fixtures/released', ...path);
export const readJson = (name) => JSON.parse(readFileSync(released(name), 'utf8'));

/** What was set on both the host and the browser. */
export const SETTINGS = {
	unitName: 'Galerie',
	unitId: 7,
	userName: 'chief',
	clockOffset: 2000,
	zone: 'America/Chicago',
	latitude: 41.9,
	longitude: -87.6,
	ntpServer: '127.0.0.1',
	ntpJack: 'B',
	addressA: '127.0.0.2',
	addressB: '127.0.0.3',
	subnetMask: '255.0.0.0',
	gateway: '127.0.0.1',
	dhcpB: true,
	httpPage: 'home.php',
	smtpServer: '127.0.0.1',
	smtpPort: 20587,
	smtpSecurity: 'none',
	smtpUser: 'gallery',
	smtpFrom: 'gallery@example.org',
	redundancyPartner: '127.0.0.1:22641',
	redundancyTimeout: 1500
};

export const SECRETS = ['smtp', 'site', 'redundancy', 'projector.password'];

export const SITE = {
	host: '127.0.0.1',
	port: 21883,
	tls: false,
	user: 'gallery',
	prefix: 'museum/shows',
	name: 'Galerie',
	takesCommands: true
};

/** A saved variable of each type, then what the checkpoint holds. */
export const VALUES = {
	intShows: '41',
	boolOpen: 'true',
	decLevel: '2.25',
	pctVolume: '35%',
	strGuest: '"Zoë\\r"',
	dspLine: '"Welcome"',
	tcMark: '00:01:02.03',
	dtVisit: '2026-10-15T08:45:00-05:00',
	'scores[0]': '5',
	'scores[2]': '-9',
	intStage: '2',
	outLock: 'on'
};

export const valuesByName = ({ items }) =>
	Object.fromEntries(items.map(({ name, value }) => [name, value]));
