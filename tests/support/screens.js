import { readFileSync } from 'node:fs';
import { callAsAdministrator, socketTo } from './staff.js';

export const clip = (name) => readFileSync(`tests/fixtures/media/${name}`);

/** short.mp4 numbers its frames from here, and long.mp4 from 0. */
export const SHORT = 32_768;

/** A script with one screen, Wall, that counts each `Ended`. */
export const wallScript = (sequences = '', device = '') => `<script format="1" name="Wall show">
  <variables>
    <variable name="intEnded" type="integer"/>
    <variable name="strText" type="string"/>
  </variables>
  <devices><device name="Wall" product="screen.prd">${device}</device></devices>
  <sequences>
    ${sequences}
    <sequence name="Count"><trigger action="start" device="Wall" message="Ended"/><event do="Add" data1="intEnded" data2="1"/></sequence>
  </sequences>
</script>`;

export const onWall = (host, event, ...data) =>
	callAsAdministrator(host, 'row.execute', { device: 'Wall', event, data });

/** The present value of one of a host's topics. */
export async function topicOf(host, topic) {
	let heard;
	const first = new Promise((resolve) => (heard = resolve));
	const socket = await socketTo(host, heard);
	socket.send({ type: 'watch', id: 1, topic });
	return (await first.finally(socket.close)).value;
}

export const valueOf = async (host, name) =>
	(await topicOf(host, 'values')).items.find((item) => item.name === name)?.value;

export async function callHost(host, name, input = {}) {
	const response = await fetch(`${host.url}/_host/call/${name}`, {
		method: 'POST',
		body: JSON.stringify(input)
	});
	return { status: response.status, ...(await response.json()) };
}

/** The colours at 16 points across a screenshot of the page: what the audience sees. */
export async function colorsOn(page) {
	const png = (await page.screenshot()).toString('base64');
	return page.evaluate(async (data) => {
		const image = Object.assign(new Image(), { src: `data:image/png;base64,${data}` });
		await image.decode();
		const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
		context.drawImage(image, 0, 0);
		const at = (bar) =>
			context.getImageData(((bar + 0.5) * image.width) / 16, image.height * 0.25, 1, 1);
		return Array.from({ length: 16 }, (_, bar) => [...at(bar).data.slice(0, 3)]);
	}, png);
}

/** The number that the bars on the page spell. */
export const frameOn = async (page) =>
	(await colorsOn(page)).reduce((sum, [, green], bar) => sum + (green > 128 ? 2 ** bar : 0), 0);

/** When the playing clip began, in milliseconds since 1970, going by the next frame that the page shows. */
export const beganOn = (page) =>
	page.evaluate(
		() =>
			new Promise((resolve) => {
				setTimeout(resolve, 500, NaN);
				document.querySelector('video[data-state]')?.requestVideoFrameCallback((_, frame) => {
					const shownAt = Date.now() + frame.expectedDisplayTime - performance.now();
					resolve(shownAt - frame.mediaTime * 1000);
				});
			})
	);
