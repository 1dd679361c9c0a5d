import type { MediaFile } from '$lib/media/files';
import type { Files } from './files';

/** Milliseconds that an output may take to open before it counts as blocked. */
const OPENING = 2000;

/** A page's sound card. It is opened only once there is a sound to play. */
export class Mixer {
	#context: AudioContext | undefined;
	#openedAt = 0;
	readonly #elements = new WeakMap<HTMLMediaElement, AudioNode>();

	constructor(private readonly files: Files) {}

	get context(): AudioContext {
		if (this.#context) return this.#context;
		// The smallest buffer runs dry on a busy machine, and the delay of a larger one is allowed for.
		const context = (this.#context = new AudioContext({ latencyHint: 'playback' }));
		const { destination } = context;
		if (destination.maxChannelCount > 2) {
			destination.channelCount = destination.maxChannelCount;
			destination.channelInterpretation = 'discrete';
		}
		this.#openedAt = performance.now();
		return context;
	}

	get blocked(): boolean {
		return this.#context?.state === 'suspended' && performance.now() - this.#openedAt > OPENING;
	}

	unblock(): void {
		this.#context?.resume().catch(() => {});
	}

	/** The moment of `performance.now()` at which the sample at this time of the context is heard. */
	heardAt(time: number): number {
		const { context } = this;
		const { contextTime, performanceTime } = context.getOutputTimestamp();
		if (contextTime && performanceTime) return performanceTime + (time - contextTime) * 1000;
		return performance.now() + (time - context.currentTime + (context.outputLatency || 0)) * 1000;
	}

	/** A gain that leads to those outputs. Disconnect it to free all that lies behind it. */
	channel(file: MediaFile, outputs: readonly number[]): GainNode {
		const { context } = this;
		const { destination } = context;
		const [channels, available] = [file.channels ?? 2, destination.channelCount];
		const lacking = outputs.find((output) => output > available);
		if (lacking)
			this.files.blame(
				file,
				`It is sent to output ${lacking}, but that sound card has ${available}.`,
				true
			);
		const routed = outputs.length > 0 && !lacking;
		const usual = channels > 2 && channels <= available ? channels : 2;
		const channelCount = routed ? Math.min(channels, outputs.length) : usual;
		const gain = new GainNode(context, { channelCount, channelCountMode: 'explicit' });
		if (!routed) return (gain.connect(destination), gain);

		const splitter = gain.connect(
			new ChannelSplitterNode(context, { numberOfOutputs: channelCount })
		);
		const merger = new ChannelMergerNode(context, { numberOfInputs: available });
		outputs.forEach((output, index) => splitter.connect(merger, index % channelCount, output - 1));
		merger.connect(destination);
		return gain;
	}

	/** An element with no outputs of its own sounds by itself, which keeps it closest to its picture. */
	routeElement(element: HTMLMediaElement, file: MediaFile, outputs: readonly number[]): void {
		if (outputs.length === 0 || this.#elements.has(element)) return;
		const source = this.context.createMediaElementSource(element);
		this.#elements.set(element, source.connect(this.channel(file, outputs)));
	}

	/** Whether the element was routed. It can then never sound by itself again. */
	release(element: HTMLMediaElement): boolean {
		this.#elements.get(element)?.disconnect();
		return this.#elements.has(element);
	}

	dispose(): void {
		this.#context?.close().catch(() => {});
	}
}
