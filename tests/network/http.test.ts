import { expect, test } from 'vitest';
import { problemsOf, simulate } from './bench';
import { counter, device, row, sequence, variable, type DeviceParts } from './scripts';

const web = (parts: DeviceParts = {}) => device('Web', 'http', parts);

test('values are escaped for the path, and for the body', async () => {
	const show = await simulate([web(), variable('name', 'string', '"a&b \\"é\\"\\r\\n"')]);
	expect(show.run('Post', '/say?to=%s', '"{\\"text\\":\\"%s\\"}"', 'name', 'name')).toEqual([
		'POST /say?to=a%26b%20%22%C3%A9%22%0D%0A\r\nContent-Type: application/json\r\n\r\n' +
			'{"text":"a&b \\"\xc3\xa9\\"\\r\\n"}'
	]);
	show.receive('204');
	expect(show.run('Get', '/my%20show/act 1')).toEqual(['GET /my%20show/act%201']);
});

test('status and body go into variables, and an error status is a failure', async () => {
	const show = await simulate([
		web({ bindings: { Clip: ['integer', '/status $.clip'] } }),
		counter('failures', { device: 'Web', message: 'Failure' })
	]);
	const state = () =>
		['Web.Status', 'Web.Body', 'Web.Clip', 'Web.error', 'failures'].map(show.value);
	show.run('Get', '/status?full');
	show.receive('200 OK\r\n\r\n{"clip":4}');
	expect(state()).toEqual(['200', '"{\\"clip\\":4}"', '4', 'false', '0']);
	show.run('Get', '/status');
	show.receive('503 Busy\r\n\r\nlater');
	expect(state()).toEqual(['503', '"later"', '4', 'true', '1']);
	expect(show.faults()).toEqual(['GET /status was answered with 503 Busy.']);
});

test('a reply that comes after its time-out is not taken for the next', async () => {
	const show = await simulate([web({ settings: { TimeoutSeconds: 1 } })]);
	show.run('Get', '/slow');
	show.run('Get', '/quick');
	expect(show.step(29)).toEqual(['GET /quick #2']);
	show.receive('200 OK\r\n\r\nslow');
	expect(show.value('Web.Status')).toBe('0');
	show.receive('200 OK #2\r\n\r\nquick');
	expect(show.value('Web.Body')).toBe('"quick"');
});

test('credentials are sent, and are not logged', async () => {
	const show = await simulate([web({ settings: { User: 'Aladdin', TokenHeader: 'X-Key' } })]);
	show.core.settings.setSecret('Web.Password', 'open sesame');
	show.core.settings.setSecret('Web.Token', 'k1');
	expect(show.run('Get', '/')).toEqual([
		'GET /\r\nX-Key: k1\r\nAuthorization: Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ=='
	]);
	expect(show.traffic()).toEqual(['GET /']);
});

test('a poll fills its bindings, and leaves Status and Body alone', async () => {
	const settings = { PollPath: '/state', PollSeconds: 1 };
	const content = [web({ settings, bindings: { State: ['string', '/state'] } })];
	const show = await simulate(content, { answers: true });
	show.run('Put', '/state', '"open"');
	show.run('Get', '/other');
	show.step(40);
	expect(['Web.State', 'Web.Body'].map(show.value)).toEqual(['"open"', '""']);
});

test('the checker refuses a whole URL, and a header that is none', () => {
	const get = sequence('Main', {}, row('Web', 'Get', 'http://127.0.0.1/go'));
	expect(problemsOf(web(), get)).toContain('The host and port belong to the device.');
	expect(problemsOf(web({ settings: { Headers: 'Accept json' } }))).toContain('is not a header');
});

test('a binding may have the name of a setting', async () => {
	const show = await simulate([web({ bindings: { Login: ['integer', '$.count'] } })]);
	show.run('Get', '/');
	show.receive('200 OK\r\n\r\n{"count":3}');
	expect(show.value('Web.Login')).toBe('3');
});
