import { InputError, messageOf } from '$lib/text/problem';

// As much of @julusian/midi as is used. It is optional, so neither the build nor the types may need it.

export interface NativePort {
	openPort(index: number): void;
	destroy(): void;
}

interface NativeInput extends NativePort {
	ignoreTypes(sysex: boolean, timing: boolean, activeSensing: boolean): void;
	setBufferSize(size: number): void;
	on(event: 'message', hear: (seconds: number, bytes: number[]) => void): void;
}

export interface NativeOutput extends NativePort {
	sendMessage(bytes: number[]): void;
}

export interface MidiLibrary {
	Input: { new (): NativeInput; getPortNames(): string[] };
	Output: { new (): NativeOutput; getPortNames(): string[] };
}

const PACKAGE = '@julusian/midi';

export async function loadMidiLibrary(): Promise<MidiLibrary> {
	try {
		// Node finds no named exports in it, since it passes on another file's.
		const loaded: { default: MidiLibrary } = await import(/* @vite-ignore */ PACKAGE);
		return loaded.default;
	} catch (error) {
		throw new InputError(
			`MIDI needs the optional package ${PACKAGE}, which did not load: ${messageOf(error).split('\n')[0]}. ` +
				'Install Cuewright again with its optional packages. On Linux, also install libasound2.'
		);
	}
}
