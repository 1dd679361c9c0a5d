import { expect, it } from 'vitest';
import { placeWarnings, zoneCure } from './zone-slips';

const warnings = (zone, latitude = '', longitude = '') =>
	placeWarnings({ zone, latitude, longitude }).map(({ message }) => message);

it.each([
	[['BST'], /"BST".*UTC\+6.*Europe\/London/],
	[['est'], /"est".*UTC-5 all year.*America\/New_York/],
	[['GMT'], /Europe\/London/],
	[['Etc/GMT+5'], /reverse.*UTC-5/],
	[['America/New_York', '28.4', '81'], /"81".*write -81/],
	[['Europe/Berlin', '52.5', '-13.4'], /write 13.4/],
	[['Asia/Tokyo', '35', '35'], /swapped/],
	[['Australia/Sydney', '33.9', '151'], /write -33.9/]
])('warns of %j', (place, message) => {
	expect(warnings(...place)).toEqual([expect.stringMatching(message)]);
});

it.each([
	['UTC', '28', '-81'],
	['Europe/Madrid', '42.9', '-9.3'],
	['Europe/London', '54.6', '-5.9'],
	['Asia/Shanghai', '39.5', '76'],
	['Pacific/Kiritimati', '1.9', '-157.4'],
	['America/Nome', '64.5', '-165.4'],
	['Asia/Jakarta', '-6.2', '106.8'],
	['-05:00', '28', '-81']
])('lets %s at %s, %s pass', (...place) => expect(warnings(...place)).toEqual([]));

it.each([
	['PDT', 'America/Los_Angeles'],
	['CEST', 'Europe/Berlin'],
	['Eastern Standard Time', 'America/New_York'],
	['los angeles', 'America/Los_Angeles']
])('offers a zone for %s', (zone, meant) => expect(zoneCure(zone)).toContain(meant));
