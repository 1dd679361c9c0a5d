import * as v from 'valibot';
import { imageType } from '$lib/panels/images';
import { imagesOf, PANEL_LIMITS, widgetsOf } from '$lib/panels/model';
import { resourcesOf } from '$lib/panels/resources';
import type { Caller } from '$lib/runtime/controller';
import type { CreateService } from '$lib/runtime/service';
import { NAME } from '$lib/runtime/calls/schemas';
import { toByteString } from '$lib/text/bytes';
import { InputError, quote } from '$lib/text/problem';
import { parsedOnce } from '../parsed-once';
import { whenNew } from '../when-new';
import { operate } from './actions';
import { LONGEST_HINT, type Gesture, type OfferedPanel } from './api';
import { ReadingsFeed } from './readings';
import { Holds } from './holds';
import { Locks } from './locks';
import { offeredCalls } from './offered';
import { CardPanels } from './card-panels';

const role = 'operator';
/** A press that was held up in the network for longer is no longer what anyone wants. */
export const OLDEST_BEAT = 5000;

const GESTURE = v.object({
	panel: NAME,
	revision: NAME,
	widget: NAME,
	phase: v.picklist(['press', 'keep', 'release']),
	value: v.optional(v.number()),
	text: v.optional(v.pipe(v.string(), v.maxLength(LONGEST_HINT))),
	beat: v.number()
});

const base64 = parsedOnce((bytes) => btoa(toByteString(bytes)));

/** Serves panels to kiosks. A kiosk names only a widget: what that does is decided here. */
export const panelsService: CreateService = (core) => {
	const { clock } = core.platform;
	const cardPanels = new CardPanels(core);
	const locks = new Locks(clock);
	const holds = new Holds(core);
	const everyone = new ReadingsFeed(core, () => cardPanels.published);
	const designers = new ReadingsFeed(core, () => cardPanels.all);
	let version = 0;

	function take(gesture: Gesture, caller: Caller): Promise<void> | void {
		const button = JSON.stringify([gesture.panel, gesture.widget]);
		if (gesture.phase === 'release') return holds.release(caller, button);
		const panel = cardPanels.find(gesture.panel, caller);
		const widget = widgetsOf(panel).find(({ id }) => id === gesture.widget);
		if (!widget || panel.revision !== gesture.revision) {
			throw new InputError('This panel has just changed. Look again, and press again.');
		}
		if (locks.isLocked(panel, caller)) throw new InputError('This panel is locked.');
		if (gesture.phase === 'keep') return holds.keep(caller, button);
		if (Math.abs(clock.now() - gesture.beat) > OLDEST_BEAT) {
			throw new InputError('That press took too long to arrive, so nothing was done.');
		}
		if (widget.kind === 'button' && widget.action === 'hold')
			return holds.press(caller, button, widget.target);
		return core.inFrame(caller.name, (engine) =>
			operate(engine, widget, gesture.value, gesture.text)
		);
	}

	function image(path: string, caller: Caller): string {
		const [bytes, type] = [core.card.read(path), imageType(path)];
		const shown =
			caller.role === 'administrator' || cardPanels.published.flatMap(imagesOf).includes(path);
		if (!shown || !bytes || !type || bytes.length > PANEL_LIMITS.imageBytes) {
			throw new InputError(`No published panel has an image ${quote(path)} of up to 2 MB.`);
		}
		return `data:${type};base64,${base64(bytes)}`;
	}

	function offeredTo(caller: Caller): OfferedPanel[] {
		return cardPanels.visibleTo(caller).map((panel) => {
			const { pin, ...rest } = panel;
			return { ...rest, hasPin: pin !== '', locked: locks.isLocked(panel, caller) };
		});
	}

	function refresh(): void {
		const before = cardPanels.all;
		cardPanels.refresh();
		if (cardPanels.all !== before) version++;
	}

	return {
		start() {
			refresh();
			core.card.onChange(refresh);
		},
		loaded: (restarted) => void (restarted && holds.forget()),
		beforeScan: () => holds.expire(),
		callerLeft: (caller) => holds.releaseAllOf(caller),
		calls: {
			...offeredCalls(core, cardPanels),
			'panel.operate': { role, input: GESTURE, run: take },
			'panel.unlock': {
				role,
				input: v.object({ panel: NAME, pin: NAME }),
				run: ({ panel, pin }, caller) => locks.unlock(cardPanels.find(panel, caller), pin, caller)
			},
			'panel.lock': {
				role,
				input: v.object({ panel: NAME }),
				run: ({ panel }, caller) => locks.lock(panel, caller)
			},
			'panel.image': {
				role,
				input: v.object({ path: NAME }),
				run: ({ path }, caller) => image(path, caller)
			}
		},
		topics: {
			panels: {
				role,
				open: (caller) =>
					whenNew(
						() => version + locks.versionFor(caller),
						() => offeredTo(caller)
					)
			},
			'panels.readings': {
				role,
				open: (caller) => (caller.role === 'administrator' ? designers : everyone).reader()
			},
			'panels.resources': {
				role: 'administrator',
				open: () =>
					whenNew(
						() => core.engine.program,
						() => resourcesOf(core.engine.program)
					)
			}
		}
	};
};
