import type { Attachment } from 'svelte/attachments';

const FRAME_EVERY = 1000;

/**
 * Keeps the screen on. An insecure origin has no wake lock, so there the video plays a blank
 * stream instead: browsers keep the screen on for a video that is in view.
 */
export const keepAwake: Attachment<HTMLVideoElement> = (video) => {
	let lock: WakeLockSentinel | undefined;
	let audio: AudioContext | undefined;
	let painting: ReturnType<typeof setInterval> | undefined;

	function blankStream(): MediaStream {
		const canvas = Object.assign(document.createElement('canvas'), { width: 2, height: 2 });
		painting = setInterval(() => canvas.getContext('2d')?.fillRect(0, 0, 2, 2), FRAME_EVERY);
		return canvas.captureStream();
	}

	/** WebKit stays awake only for a video that has sound and is not muted, which needs a touch. */
	function addSilence(stream: MediaStream): void {
		audio = new AudioContext();
		const [track] = audio.createMediaStreamDestination().stream.getAudioTracks();
		video.srcObject = new MediaStream([...stream.getVideoTracks(), ...(track ? [track] : [])]);
		video.muted = false;
	}

	async function wake(event?: Event) {
		if (document.hidden || lock?.released === false) return;
		try {
			lock = await navigator.wakeLock.request('screen');
		} catch {
			video.srcObject ??= blankStream();
			if (event?.type === 'click' && !audio) addSilence(video.srcObject as MediaStream);
			// It may need a touch first, and each touch tries again.
			await video.play().catch(() => {});
		}
	}

	void wake();
	document.addEventListener('visibilitychange', wake);
	document.addEventListener('click', wake);
	return () => {
		document.removeEventListener('visibilitychange', wake);
		document.removeEventListener('click', wake);
		clearInterval(painting);
		void lock?.release();
		void audio?.close();
	};
};
