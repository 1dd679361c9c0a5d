import { InvalidArgumentError, type Command } from 'commander';
import * as v from 'valibot';

export const MIDI_OPTIONS = v.object({
	midi: v.optional(v.record(v.string(), v.string()), {}),
	mtcIn: v.optional(v.string()),
	mtcInTrim: v.optional(v.number(), 0),
	mtcOut: v.optional(v.string())
});

export function interfaceName(text: string): string {
	if (text.trim() !== '') return text.trim();
	throw new InvalidArgumentError("Give the MIDI interface's name, or a part of it.");
}

function addInterface(text: string, names: Record<string, string> = {}) {
	const [, number, name] = /^midi(\d{1,2})=(.*)$/i.exec(text) ?? [];
	if (name === undefined) throw new InvalidArgumentError('Write it as midi1="USB MIDI".');
	const port = `midi${Number(number)}`;
	if (port in names) throw new InvalidArgumentError(`${port} already has an interface.`);
	return { ...names, [port]: interfaceName(name) };
}

export function addMidiOptions(command: Command): void {
	if (command.name() === 'serve') return;
	command.option(
		'--midi <port=name>',
		'as in midi1="USB MIDI": an interface, by part of its name; may be repeated',
		addInterface
	);
}
