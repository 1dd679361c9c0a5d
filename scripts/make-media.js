// Makes the starters' clips and sounds, and the tests' clips, from formulas alone. Needs ffmpeg.
import { bars, make, wave } from './ffmpeg.js';

function makeForTests() {
	const at = (name) => `tests/fixtures/media/${name}`;
	const tone = wave('0.4*sin(2*PI*500*t)');
	make(at('long.mp4'), { seconds: 60, picture: bars(), options: ['-g', '60', '-crf', '35'] });
	make(at('short.mp4'), {
		seconds: 2,
		picture: bars('160x90', 32_768),
		sound: tone,
		options: ['-b:a', '24k']
	});
	make(at('prores.mov'), { seconds: 0.1, picture: bars('32x18'), options: ['-c:v', 'prores'] });
	make(at('tone.wav'), { seconds: 0.5, sound: wave('0.4*sin(2*PI*500*t)', 8000) });
	make(at('red.png'), { picture: 'color=red:s=32x18' });
}

/** Each formula repeats every 6 s, so that the clip loops. */
function makeForStarters() {
	const at = (starter, name) => `static/examples/${starter}/media/${name}`;
	const turn = '2*PI*T/6';
	const paint = (r, g, b) =>
		`color=s=160x90:r=30,format=gbrp,geq=r='clip(${r},0,255)':g='clip(${g},0,255)':b='clip(${b},0,255)',scale=640:360:flags=bicubic`;
	const surf = `anoisesrc=c=brown:seed=1:a=0.25,lowpass=700,volume='0.6-0.4*cos(2*PI*t/6)':eval=frame`;
	const film = (path, picture) =>
		make(path, {
			seconds: 6,
			picture,
			sound: surf,
			options: ['-crf', '27', '-g', '60', '-b:a', '32k']
		});
	const sound = (path, seconds, graph) =>
		make(path, {
			seconds,
			sound: `${graph},afade=out:st=${seconds - 0.5}:d=0.5`,
			options: ['-b:a', '48k']
		});

	const slant = '(X-60)/(Y+70)';
	const rays = `(2+sin(17*${slant}+${turn})+sin(29*${slant}-2*${turn}))*exp(-Y/38)`;
	const whale = `exp(-pow(pow((X+50-T*43)/30,2)+pow((Y-48-3*sin(X/14+2*${turn}))/max(1.5,9+(X+50-T*43)/4),2),3))`;
	film(
		at('museum', 'shallows.mp4'),
		paint(`4+14*${rays}`, `70-Y/2+34*${rays}`, `120-Y/2+28*${rays}`)
	);
	const shade = `(1-0.8*${whale})`;
	film(
		at('museum', 'deep.mp4'),
		paint(`3*${rays}`, `(34-Y/4+14*${rays})*${shade}`, `(96-Y/2+26*${rays})*${shade}`)
	);

	const beam = `exp(-pow((Y-30)/(1.5+abs(X-120)/7),2))*exp(-abs(X-120)/110)*max(0,sin(${turn})*(120-X)/(1+abs(X-120)))`;
	const lamp = `${beam}+exp(-(pow(X-120,2)+pow(Y-30,2))/9)`;
	const sea = `gt(Y,66+1.5*sin(X/9+2*${turn})+sin(X/4-3*${turn}))`;
	const tower = 'gt(Y,32)*lt(abs(X-120),1+Y/22)';
	const night = (sky, light) =>
		`if(${sea},${sky}*(0.5+0.15*sin(Y*1.3+sin(X/8+${turn}))),if(${tower},4,${sky}*(0.7+Y/90)+${light}*(${lamp})))`;
	film(at('escape-room', 'lighthouse.mp4'), paint(night(14, 210), night(24, 190), night(46, 120)));

	const curtain = `exp(-pow((Y-36-10*sin(X/23+${turn}))/15,2))*(0.75+0.25*sin(X/4+3*sin(X/17-${turn})))`;
	film(
		at('gallery', 'aurora.mp4'),
		paint(`6+(70-Y)*${curtain}`, `10+200*${curtain}`, `34+90*${curtain}`)
	);

	// This one follows timecode from end to end, and does not loop.
	const jets = 'pow(cos(X/7),8)*clip((Y-90+(14+2*T)*(1+0.3*sin(X/22+T)))/16,0,1)';
	make(at('timecode-show', 'fountain.mp4'), {
		seconds: 30,
		picture: paint(`4+8*T*${jets}`, `8+170*${jets}`, `24+(230-5*T)*${jets}`),
		options: ['-crf', '36', '-g', '30']
	});

	const bell = (hertz, from) => `0.3*gte(t,${from})*exp(-3*(t-${from}))*sin(2*PI*${hertz}*t)`;
	for (const starter of ['museum', 'escape-room'])
		sound(at(starter, 'chime.mp3'), 2, wave(`${bell(784, 0)}+${bell(1175, 0.2)}`));
	const song = (times) => `sin(${times}*(2*PI*190*t-420*cos(1.1*t)))`;
	sound(at('museum', 'whale.mp3'), 5, wave(`0.25*sin(PI*t/5)*(${song(1)}+0.4*${song(2)})`));
	sound(
		at('escape-room', 'thunder.mp3'),
		4,
		`anoisesrc=c=brown:seed=2:a=0.9,lowpass=400,volume='2*exp(-0.8*t)*(1+0.4*sin(17*t))':eval=frame`
	);
	sound(
		at('escape-room', 'horn.mp3'),
		3,
		wave('0.2*min(1,8*t)*(sin(2*PI*110*t)+0.7*sin(2*PI*220*t)+0.5*sin(2*PI*331*t))')
	);
}

makeForTests();
makeForStarters();
