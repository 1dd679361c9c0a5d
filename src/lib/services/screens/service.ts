import * as v from 'valibot';
import { mediaFault, screensOf } from '$lib/card/media';
import { mediaKey } from '$lib/media/files';
import type { Caller } from '$lib/runtime/controller';
import { whenChanged, type CreateService } from '$lib/runtime/service';
import { nameKey } from '$lib/text/names';
import { InputError, quote } from '$lib/text/problem';
import type { ScreenView } from './api';
import { Pages } from './pages';
import { filesIn, ScreenViews } from './views';

const REVIEW_EVERY = 500;
const MOST_FAULTS = 50;
const MOST_PREVIEWS = 32;

const text = (most: number) => v.pipe(v.string(), v.maxLength(most));
const NAMED = v.object({ name: text(200) });
const REPORT = v.object({
	blocked: v.boolean(),
	faults: v.pipe(v.array(v.object({ file: text(200), cause: text(300) })), v.maxLength(MOST_FAULTS))
});

/** Gives a value when it is not the one that it last gave. */
function whenAnother<Value>(read: () => Value): () => Value | undefined {
	let last: Value | undefined;
	return () => {
		const value = read();
		return value === last ? undefined : (last = value);
	};
}

/** Tells each screen's pages what to show, and raises an alert for what they cannot. */
export const screensService: CreateService = (core) => {
	const pages = new Pages(core);
	const views = new ScreenViews(core);
	const previews = new Map<Caller, Set<string>>();
	const stops: (() => void)[] = [];
	let raised = new Set<string>();
	let cancelReview = () => {};
	let lacking: { inputs: unknown[]; faults: [file: string, fault: string][] } | undefined;

	/** What the script names, but the media folder lacks. Staff hear of it before the cue. */
	function scriptFaults() {
		const [{ program }, { catalogue }] = [core.engine, core.media];
		if (lacking?.inputs[0] !== program || lacking.inputs[1] !== catalogue) {
			const files = [...new Set(views.usesIn(program).map(({ file }) => file))];
			const faults = files.flatMap((file): [string, string][] => {
				const fault = mediaFault(file, catalogue);
				return fault ? [[file, fault]] : [];
			});
			lacking = { inputs: [program, catalogue], faults: faults.slice(0, MOST_FAULTS) };
		}
		return lacking.faults;
	}

	function review(): void {
		cancelReview = core.platform.clock.after(REVIEW_EVERY, review);
		const found = new Map<string, [text: string, subject: string]>();
		const ofFile = (file: string, fault: string, subject: string) =>
			found.set(`media:file:${mediaKey(file)}`, [fault, subject]);

		for (const { name } of screensOf(core.engine.program)) {
			for (const { faults, blocked } of pages.showing(name)) {
				for (const { file, cause } of faults)
					ofFile(file, `${quote(file)} will not play on ${name}. ${cause}`, name);
				if (!blocked) continue;
				const cure =
					'Click its page once, or start that browser with --autoplay-policy=no-user-gesture-required.';
				found.set(`screen:sound:${nameKey(name)}`, [
					`The browser blocks ${name}'s sound. ${cure}`,
					name
				]);
			}
			const scene = views.driverOf(name)?.stage.scene;
			for (const file of scene ? filesIn(scene) : []) {
				const fault = mediaFault(file, core.media.catalogue);
				if (fault) ofFile(file, fault, 'Media');
			}
		}
		for (const [file, fault] of scriptFaults()) ofFile(file, fault, 'Media');

		for (const key of raised) if (!found.has(key)) core.alerts.set(key, '');
		for (const [key, [fault, subject]] of found) core.alerts.set(key, fault, subject);
		raised = new Set(found.keys());
	}

	return {
		start() {
			const refresh = () => void core.media.refresh();
			stops.push(core.card.onChange(refresh), core.platform.media?.watch?.(refresh) ?? (() => {}));
			cancelReview = core.platform.clock.after(REVIEW_EVERY, review);
		},
		stop() {
			cancelReview();
			for (const stop of stops) stop();
		},
		linkFor: (spec) => (spec.kind === 'screen' ? pages.linkTo(spec.name) : undefined),
		callerLeft(caller) {
			pages.leave(caller);
			previews.delete(caller);
		},
		calls: {
			'screen.join': {
				role: 'operator',
				input: NAMED,
				run: ({ name }, caller) => pages.join(caller, name)
			},
			'screen.time': {
				role: 'operator',
				input: v.object({}),
				run: () => core.platform.clock.now()
			},
			'screen.report': {
				role: 'operator',
				input: REPORT,
				run: (report, caller) => void Object.assign(pages.find(caller) ?? {}, report)
			},
			'screen.preview': {
				role: 'operator',
				input: NAMED,
				run({ name }, caller) {
					const names = previews.get(caller) ?? new Set();
					if (names.size >= MOST_PREVIEWS)
						throw new InputError(`A page may preview at most ${MOST_PREVIEWS} screens.`);
					previews.set(caller, names.add(nameKey(name)));
				}
			}
		},
		topics: {
			screen: {
				role: 'operator',
				open: (caller) =>
					whenAnother(() => {
						const page = pages.find(caller);
						return page && views.of(page.screen);
					})
			},
			'screen.previews': {
				role: 'operator',
				open(caller) {
					let last: ScreenView[] = [];
					return () => {
						const all = [...(previews.get(caller) ?? [])].map(
							(name) => [name, views.of(name)] as const
						);
						if (all.every(([, view], index) => view === last[index])) return undefined;
						last = all.map(([, view]) => view);
						return Object.fromEntries(all);
					};
				}
			},
			screens: {
				role: 'administrator',
				open: () =>
					whenChanged(() =>
						screensOf(core.engine.program).map(({ name }) => ({
							name,
							pages: pages
								.showing(name)
								.map(({ caller, blocked }) => ({ caller: caller.name, blocked }))
						}))
					)
			},
			'screens.relayed': {
				role: 'administrator',
				open: () =>
					whenChanged(() => [...pages.callers, ...previews.keys()].some(({ relayed }) => relayed))
			},
			media: { role: 'administrator', open: () => whenAnother(() => core.media.catalogue.files) }
		}
	};
};
