import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { checkCard } from '$lib/card/check';
import { checkScript } from '$lib/card/scripts';
import { unzipCard, zipCard } from '$lib/card/zip';
import { checkProduct } from '$lib/devices/product/check';
import { presentValue } from '$lib/engine/inspect';
import { completeWord } from '$lib/engine/refactor/expression-help';
import { readPanel } from '$lib/panels/file';
import { FULL_ACCESS, openCommandSession } from '$lib/v-series/session';
import { createSimulation } from '$lib/runtime/simulation';
import { compileSchedule } from '$lib/schedule/compile';
import { readSchedule } from '$lib/schedule/file';
import { nextFiring } from '$lib/schedule/firings';
import { readScript } from '$lib/script/read';
import { runShowTest } from '$lib/showtest/run';
import { toBytes, toByteString } from '$lib/text/bytes';
import { RATES } from '$lib/time/rate';
import { LtcDecoder } from '$lib/time/ltc/decoder';
import { WavReader } from '$lib/time/wav/reader';
import { wavHeader } from '$lib/time/wav/writer';
import { readTypedTime } from '$lib/time/typed';
import { checkPage } from '$lib/webscript/parse';
import { imported, MARKER_LISTS, workbookOf } from '../support/sheets';

const START = Date.UTC(2027, 2, 14);
const read = (path) => readFileSync(path, 'latin1');
const filesEnding = (ending) =>
	['static/examples', 'static/products', 'tests/fixtures', 'src/lib/webscript'].flatMap((folder) =>
		readdirSync(folder, { recursive: true })
			.filter((name) => name.endsWith(ending))
			.map((name) => read(join(folder, name)))
	);
const PROJECTOR = read('tests/fixtures/projector.prd');
const LOBBY = {
	script: readScript(read('tests/fixtures/lobby.ami')).script,
	findProduct: () => PROJECTOR
};
let lobby;
const COMMANDS = [
	'?V',
	'MainShowPL',
	'1SQ',
	'intShows|12VA',
	'"Hi"|4|10DI',
	'MainShow|00:00:01.00JP',
	'V16Pro|Pulse|output1[8]|15EX',
	'11:59:59TI',
	'12/15/2008DA',
	'-5TZ',
	'81.0LO',
	'00:01:59.29CT',
	'outDoors1OU',
	'Sport2|"Hello"SS',
	'intShowsNL',
	'1LV\rv|1|11|0|-1LV',
	'5000TMS',
	'"a.ami"FT'
];

/** Runs a second of a show, and fails on any error in its log that is not about the user's input. */
async function play(options, use = () => {}) {
	const simulation = await createSimulation({ start: START, ...options });
	const afterScan = use(simulation.core);
	for (let frame = 0; frame < 30; frame++) {
		simulation.step();
		afterScan?.();
	}
	const ours = simulation.core.log
		.since(0)
		.find(({ text }) =>
			/Internal error|Cannot read prop|is not a function|call stack|Invalid (array|string) length/.test(
				text
			)
		);
	if (ours) throw new Error(ours.text);
}

/** Each reader may report problems or throw an `InputError`, and nothing else. What it accepts is then used. */
export const READERS = {
	script: {
		samples: filesEnding('.ami'),
		async read(bytes) {
			const findProduct = (name) => (name === 'projector.prd' ? PROJECTOR : undefined);
			const script = checkScript(bytes, { findProduct }).compilation?.program.script;
			if (!script) return;
			const startAll = (engine) =>
				script.sequences.forEach((_, index) => engine.sequences.control(index, 'start'));
			await play({ script, findProduct }, (core) => core.engine.arrive('fuzz', startAll));
		}
	},
	expression: {
		samples: [
			'=intShows * 2 + 1 - min(3, 1.5, -intShows) mod 7 / 50%',
			'="VOL" h0D & round(intShows / 3, 2) & mid("abc", 2, length("x"))',
			'not running(MainShow) and (Time >= 5:00 PM or {V16Pro.LTC} < 1m30s)',
			'=if(DateTime - 2027-03-14T01:59 > 00:00:05.00, bitxor(0x1F, 2), number("4"))'
		],
		async read(bytes) {
			const { core } = await (lobby ??= createSimulation({ start: START, ...LOBBY }));
			const text = toByteString(bytes);
			completeWord(text, text.length, core.engine.program.symbols);
			presentValue(core.engine, text, 'MainShow');
		}
	},
	product: {
		samples: filesEnding('.prd'),
		async read(bytes) {
			if (checkProduct(bytes).some(({ severity }) => severity === 'error')) return;
			const { script } = readScript(
				'<script><devices><device name="Device" product="a.prd" host="127.0.0.1"/></devices></script>'
			);
			await play({ script, findProduct: () => toByteString(bytes) }, (core) => {
				const device = core.links.find('Device');
				device.receive(bytes.subarray(0, 2000));
				for (const command of device.type.commands) {
					const args = command.parameters.map(({ choices }) => ({ text: choices?.[0] ?? '1' }));
					if (command.check(args).length === 0)
						core.engine.arrive('fuzz', (engine) => engine.devices.run(0, command, args, () => {}));
				}
			});
		}
	},
	schedule: {
		samples: [read('tests/fixtures/season.xml'), read('static/examples/museum/opening-hours.xml')],
		read(bytes) {
			const { schedule } = readSchedule(bytes);
			const { entries = [], place } = schedule ? compileSchedule(schedule) : {};
			for (const { rule } of entries) if (rule) nextFiring(rule, place, START);
		}
	},
	card: {
		samples: [
			toByteString(
				zipCard(
					new Map([
						['card.xml', toBytes('<card script="a.ami"/>')],
						['a.ami', toBytes('<script/>')],
						['web/a.txt', new Uint8Array(5000)]
					])
				)
			)
		],
		read: (bytes) => checkCard(unzipCard(bytes))
	},
	'cue sheet': { samples: [...filesEnding('.csv'), ...filesEnding('.xlsx')], read: imported },
	'marker list': {
		samples: Object.values(MARKER_LISTS).map((list) => toByteString(Buffer.from(list))),
		read: imported
	},
	// Damage to a zip seldom gets past its packing, so this damages what is inside.
	worksheet: {
		samples: filesEnding('.xlsx').flatMap((file) => {
			const xml = toByteString(unzipSync(toBytes(file))['xl/worksheets/sheet1.xml']);
			return /<sheetData>(.*)<\/sheetData>/s.exec(xml)[1].replaceAll('t="s"', 't="n"');
		}),
		read: (bytes) => imported(workbookOf(toByteString(bytes)))
	},
	'typed time': {
		samples: ['1h2m3.5s', '01:02:03;04', '5:00 PM', '1:24,500', '5.15'],
		read: (bytes) => readTypedTime(toByteString(bytes), RATES['29.97DF'])
	},
	panel: { samples: filesEnding('.panel'), read: readPanel },
	'web-script': { samples: filesEnding('.php'), read: checkPage },
	'show test': {
		samples: [read('tests/fixtures/lobby.test')],
		read: (bytes) => runShowTest(toByteString(bytes).replace(/^\d+:\d+:/gm, '0:0:'), LOBBY)
	},
	command: {
		samples: COMMANDS,
		read: (bytes) =>
			play(LOBBY, (core) => {
				const session = openCommandSession(core, {
					name: 'fuzz',
					access: FULL_ACCESS,
					send: () => {},
					notify: () => {}
				});
				session.receive(`${toByteString(bytes)}\r`);
				return () => session.afterScan();
			})
	},
	WAV: {
		samples: [
			toByteString(wavHeader(2000, 48_000)) +
				`${'\x00\x40'.repeat(10)}${'\x00\xc0'.repeat(10)}`.repeat(100)
		],
		read(bytes) {
			const wav = new WavReader();
			const channels = wav.write(bytes);
			wav.end();
			for (const samples of channels) new LtcDecoder(wav.format.sampleRate).write(samples);
		}
	}
};
