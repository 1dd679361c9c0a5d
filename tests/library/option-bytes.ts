import { hex } from '../support/products';

/** One parameter's options. Every expected byte was read from `source`, and none from our own files. */
export interface OptionBytes {
	file: string;
	protocol?: string;
	source: string;
	/** The command and its Data cells, with `?` where the option goes. */
	row: [string, ...string[]];
	/** What the device says first, on a new connection. */
	greeting?: string;
	settings?: Record<string, string>;
	/** What leaves this many frames later is compared, as in a fade. */
	frames?: number;
	/** Only this part of what is sent is compared. */
	part?: [start: number, end: number];
	sends: Record<string, string>;
}

function each(codes: Record<string, string>, message: (code: string) => string) {
	return Object.fromEntries(Object.entries(codes).map(([word, code]) => [word, message(code)]));
}

const INPUT: OptionBytes['row'] = ['Select Input', '?'];
const PANASONIC = {
	HDMI1: 'HD1',
	HDMI2: 'HD2',
	Computer1: 'RG1',
	Computer2: 'RG2',
	DVI: 'DVI',
	DisplayPort: 'DP1',
	DigitalLink: 'DL1',
	Video: 'VID'
};
const EXTRON = { All: '!', Video: '%', Audio: '$', RGB: '&' };

const VISCA: [OptionBytes['row'], Record<string, string>][] = [
	[
		['Move', '?', '5'],
		each(
			{
				Stop: '03 03',
				Up: '03 01',
				Down: '03 02',
				Left: '01 03',
				Right: '02 03',
				UpLeft: '01 01',
				UpRight: '02 01',
				DownLeft: '01 02',
				DownRight: '02 02'
			},
			(code) => hex(`81 01 06 01 05 05 ${code} FF`)
		)
	],
	[
		['Zoom', '?', '4'],
		each({ Stop: '00', In: '24', Out: '34' }, (code) => hex(`81 01 04 07 ${code} FF`))
	],
	[
		['Focus', '?'],
		each({ Stop: '00', Far: '02', Near: '03' }, (code) => hex(`81 01 04 08 ${code} FF`))
	]
];

const BINLOOP: [OptionBytes['row'], string][] = [
	[['Play', '3', '?'], '3*PL'],
	[['Loop', '3', '?'], '3*LP'],
	[['Play Synchronized', '3', '?'], '3*SP'],
	[['Loop Synchronized', '3', '?'], '3*SL'],
	[['Select Clip', '3', '?'], '3*SE'],
	[['Queue Clip', '3', '?'], '3*PN'],
	[['Queue Loop', '3', '?'], '3*LN'],
	[['Resume', '?'], '*PL'],
	[['Still', '?'], '*ST'],
	[['Pause', '?'], '*PA'],
	[['Stop', '?'], '*RJ'],
	[['Mute Audio', 'on', '?'], '0*AD'],
	[['Mute Video', 'on', '?'], '0*VD']
];

/** Where a universe's first channel lies in each packet. */
const FIRST_CHANNEL = { artnet: 18, sacn: 126, 'enttec-dmx-usb-pro': 5 };
const LIGHTING: OptionBytes['row'][] = [
	['Set Channels', '1', '?'],
	['Fade Channels', '1', '?', '00:00:00.00'],
	['Fade Fixture', '1', '00:00:00.00', '', '?']
];

export const OPTION_BYTES: OptionBytes[] = [
	{
		file: 'panasonic-projector',
		protocol: 'Serial',
		source: "ntcontrol-connection; ACA's driver for DP1",
		row: INPUT,
		sends: each(PANASONIC, (code) => `\x02ADZZ;IIS:${code}\x03`)
	},
	{
		file: 'panasonic-projector',
		protocol: 'LAN',
		source: "ACA's driver",
		row: INPUT,
		greeting: 'NTCONTROL 0\r',
		sends: each(PANASONIC, (code) => `00IIS:${code}\r`)
	},
	{
		file: 'epson-projector',
		source: "epson_projector; Nodel's recipe; the FHEM module for 20",
		row: INPUT,
		sends: each(
			{
				HDMI1: '30',
				HDMI2: 'A0',
				Computer1: '10',
				Computer2: '20',
				DisplayPort: '70',
				HDBaseT: '80',
				Video: '41',
				USB: '52',
				LAN: '53'
			},
			(code) => `SOURCE ${code}\r`
		)
	},
	{
		file: 'benq-projector',
		source: 'benqprojector.py, which has rgb in small letters',
		row: INPUT,
		sends: each(
			{
				HDMI1: 'hdmi',
				HDMI2: 'hdmi2',
				Computer1: 'RGB',
				Computer2: 'RGB2',
				DVI: 'dvid',
				DisplayPort: 'dp',
				HDBaseT: 'hdbaset',
				SDI: 'sdi',
				Video: 'vid'
			},
			(code) => `\r*sour=${code}#\r`
		)
	},
	{
		file: 'nec-projector',
		source: "PlaceOS's driver",
		row: INPUT,
		sends: each(
			{
				HDMI1: '1A 22',
				HDMI2: '1B 23',
				Computer1: '01 09',
				Computer2: '02 0A',
				Video: '06 0E',
				DisplayPort: 'A6 AE',
				LAN: '20 28'
			},
			(code) => hex(`02 03 00 00 02 01 ${code}`)
		)
	},
	{
		file: 'nec-projector',
		source: 'two open-source NEC clients',
		row: INPUT,
		settings: { HdmiCodes: 'Current' },
		sends: each({ HDMI1: 'A1 A9', HDMI2: 'A2 AA', Video: '06 0E' }, (code) =>
			hex(`02 03 00 00 02 01 ${code}`)
		)
	},
	{
		file: 'sony-projector',
		source: "ucr-integration-sonyADCP; ACA's driver",
		row: INPUT,
		greeting: 'NOKEY\r\n',
		sends: each(
			{
				HDMI1: 'hdmi1',
				HDMI2: 'hdmi2',
				Computer1: 'rgb1',
				DVI: 'dvi1',
				HDBaseT: 'hdbaset1',
				Video: 'video1'
			},
			(code) => `input "${code}"\r\n`
		)
	},
	{
		file: 'samsung-display',
		source: 'samsung-mdc',
		row: INPUT,
		sends: each(
			{
				HDMI1: '21 36',
				HDMI2: '23 38',
				HDMI3: '31 46',
				HDMI4: '33 48',
				DisplayPort: '25 3A',
				DisplayPort2: '26 3B',
				DVI: '18 2D',
				PC: '14 29',
				HDBaseT: '55 6A',
				MagicInfo: '60 75',
				URLLauncher: '63 78'
			},
			(code) => hex(`AA 14 00 01 ${code}`)
		)
	},
	{
		file: 'lg-display',
		source: "ACA's driver; Nodel's recipe",
		row: INPUT,
		sends: each(
			{
				HDMI1: '90',
				HDMI2: '91',
				HDMI1PC: 'a0',
				HDMI2PC: 'a1',
				DisplayPort: 'c0',
				DisplayPortPC: 'd0',
				DVI: '70'
			},
			(code) => `xb 01 ${code}\r`
		)
	},
	{
		file: 'extron-switcher',
		source: "Nodel's recipes; Companion's module",
		row: ['Route', '2', '3', '?'],
		sends: each(EXTRON, (sign) => `2*3${sign}`)
	},
	{
		file: 'extron-switcher',
		source: "Companion's module; Nodel's recipes for &",
		row: ['Route To All', '2', '?'],
		sends: each(EXTRON, (sign) => `2*${sign}`)
	},
	{
		file: 'extron-switcher',
		source: "Nodel's recipes",
		row: ['Select Input', '2', '?'],
		sends: each(EXTRON, (sign) => `2${sign}`)
	},
	{
		file: 'kramer-switcher',
		source: "ACA's driver",
		row: ['Route', '4', '1', '?'],
		sends: each({ Video: '1', Audio: '2', All: '12' }, (layer) => `#ROUTE ${layer},1,4\r`)
	},
	{
		file: 'kramer-switcher',
		source: "ACA's driver",
		row: ['Switch', '4', '1', '?'],
		sends: each({ All: 'AV', Video: 'VID', Audio: 'AUD' }, (word) => `#${word} 4>1\r`)
	},
	{
		file: 'v-series-controller',
		source: 'the V Series guide',
		row: ['Set Output', '"myOutput"', '?'],
		sends: { Off: 'myOutput0OU\r', On: 'myOutput1OU\r', Toggle: 'myOutput2OU\r' }
	},
	...BINLOOP.map(([row, text]) => ({
		file: 'alcorn-binloop',
		source: "Nodel's recipe",
		row,
		sends: { All: `${text}\r` }
	})),
	...VISCA.flatMap(([row, sends]): OptionBytes[] => {
		const common = {
			file: 'visca-camera',
			source: "Companion's module; Nodel's recipe",
			row,
			sends
		};
		// Over IP, a reset of the count and a header of eight bytes come first.
		return [
			{ ...common, protocol: 'VISCA' },
			{ ...common, protocol: 'VISCA over IP', part: [17, 99] }
		];
	}),
	{
		file: 'pjlink',
		source: "Companion's module",
		row: ['Select Input', '?', '1'],
		greeting: 'PJLINK 0\r',
		sends: each(
			{ RGB: '1', Video: '2', Digital: '3', Storage: '4', Network: '5' },
			(kind) => `%1INPT ${kind}1\r`
		)
	},
	{
		file: 'pjlink',
		source: "Nodel's pjlink package",
		row: ['Mute', '?'],
		greeting: 'PJLINK 0\r',
		sends: { On: '%1AVMT 31\r', Off: '%1AVMT 30\r' }
	},
	{
		file: 'pjlink',
		source: "Nodel's pjlink package",
		row: ['Mute', 'On', '?'],
		greeting: 'PJLINK 0\r',
		sends: { Video: '%1AVMT 11\r', Audio: '%1AVMT 21\r', Both: '%1AVMT 31\r' }
	},
	...Object.entries(FIRST_CHANNEL).flatMap(([file, at]) =>
		LIGHTING.map((row): OptionBytes => ({
			file: file,
			source: 'DMX512: full is 255',
			row,
			part: [at, at + 2],
			sends: { Full: '\xFF\x00' }
		}))
	),
	...Object.entries(FIRST_CHANNEL).flatMap(([file, at]): OptionBytes[] => {
		// A quarter of the way to full: t, 3t² - 2t³, t² and √t are 0.25, 0.15625, 0.0625 and 0.5.
		const quarter = { file, source: "each curve's formula", frames: 8 };
		const fade = ['1', 'Full', '00:00:01.02', '', '?'];
		return [
			{
				file,
				source: 'DMX512: 16-bit full is 65535',
				row: ['Fade Pairs', '1', '?'],
				part: [at, at + 3],
				sends: { Full: '\xFF\xFF\x00' }
			},
			{
				...quarter,
				row: ['Fade Channels', ...fade],
				part: [at, at + 1],
				sends: each({ Linear: '40', Smooth: '28', Square: '10', Root: '80' }, hex)
			},
			{
				...quarter,
				row: ['Fade Pairs', ...fade],
				part: [at, at + 2],
				sends: each({ Linear: '40 00', Smooth: '28 00', Square: '10 00', Root: '80 00' }, hex)
			}
		];
	})
];
