import { udpPeer } from '../../tests/host/peers';
import { folderWith, startHost } from '../../tests/support/cli.js';
import { gridCell } from '../../tests/support/studio';
import { withBrowser } from '../cues/browser';
import { cueScript } from '../cues/script';
import { CUES, recordCues, TIMING_COLUMNS, timingCells, timingOf } from '../cues/timing';
import { editorSections } from '../editor/script';
import type { Section } from '../section';
import { ms, percentile } from '../statistics';

const EDITS = Math.ceil(CUES / 60);

/** Beat sends its first row's text in every frame, and has 10,000 rows to be checked again. */
function largeScript(port: number): string {
	const udp = `port="udp" host="127.0.0.1" remotePort="${port}"`;
	const beat = `<sequences><sequence name="Beat" autostart="true">
		<event label="top" do="Message Out" data1="Wire" data2='"B\\n"'/>
		<event time="00:00:00.01" do="Goto" data1="top"/>
		${'<event do="Nop"/>\n'.repeat(9998)}</sequence></sequences>`;
	return cueScript(beat + editorSections(900), { autostart: true })
		.replace(/port="serial1"[^/]*/, udp)
		.replace('port="serial2"', udp);
}

export const section: Section = {
	title: "Editing a host's show",
	order: 41,
	method:
		'`cuewright run` runs a script of 100,000 rows, and Chromium opens its address while it sends ' +
		`${CUES} cues at 30 a second to a UDP socket on loopback. A cell of a running sequence of 10,000 rows is changed ` +
		`${EDITS} times, each once the last is stored. An edit runs from the Enter key to the new bytes at the socket.`,
	run: () =>
		withBrowser(0, async ({ page }) => {
			const { socket, port } = await udpPeer();
			const heard = new Map<string, number>();
			socket.on('message', (bytes) => {
				socket.emit('data', bytes);
				for (const line of String(bytes).split('\n'))
					if (!heard.has(line)) heard.set(line, Date.now());
			});
			const arrivals = recordCues(socket);
			const card = folderWith({ 'large.ami': largeScript(port) });
			const host = await startHost(['run', card, '--port', '0', '--no-udp']);
			try {
				await page.goto(host.url);
				await page.getByRole('tab', { name: 'Problems' }).click({ timeout: 120_000 });
				const opening = await page.evaluate(() => performance.now());
				await page.getByText('Checking…').waitFor({ state: 'hidden', timeout: 120_000 });
				await page.evaluate(() =>
					addEventListener('keydown', () => (document.body.dataset.keyAt = `${Date.now()}`), true)
				);
				const delays = [];
				for (let count = 0; count < EDITS; count++) {
					await (await gridCell(page, 1, 'Data2')).click();
					await page.keyboard.type(`"B${count}\\n"\n`);
					while (!heard.has(`B${count}`)) await page.waitForTimeout(50);
					const pressed = Number(await page.locator('body').getAttribute('data-key-at'));
					delays.push((heard.get(`B${count}`) ?? 0) - pressed);
					await page.getByText('Saved', { exact: true }).waitFor({ timeout: 60_000 });
				}
				const timing = timingOf(await arrivals);
				const [median, worst] = [percentile(delays, 0.5), percentile(delays, 1)];
				return {
					tables: [
						{
							columns: ['Editor shown', 'Edit, median', 'Edit, worst'],
							rows: [[ms(opening), ms(median), ms(worst)]]
						},
						{ columns: TIMING_COLUMNS, rows: [timingCells(timing)] }
					],
					targets: [
						{ target: 'An edit takes effect within 250 ms', met: worst <= 250 },
						{ target: 'No cue is lost or a frame late', met: timing.lost + timing.frameLate === 0 }
					]
				};
			} finally {
				await host.stop();
				socket.close();
			}
		})
};
