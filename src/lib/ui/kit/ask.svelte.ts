import type { Rate } from '$lib/time/rate';
import { describeTyped, readTypedTime, typedTimeFault } from '$lib/time/typed';

export interface Question {
	title: string;
	message?: string;
	/** Listed under the message. */
	details?: readonly string[];
	/** The verb on the button that agrees: `Delete`, `Go live`. */
	action: string;
	danger?: boolean;
}

export interface TextQuestion extends Question {
	label: string;
	value?: string;
	hint?: string;
	/** How the text is being read, shown in place of the hint. */
	reading?: (text: string) => string | undefined;
	/** Returns what is wrong with the text, if anything. */
	validate?: (text: string) => string | undefined;
}

interface Asked {
	question: Question | TextQuestion;
	answer(text: string | undefined): void;
}

let waiting = $state.raw<Asked[]>([]);

export function currentQuestion(): Asked | undefined {
	return waiting[0];
}

function ask(question: Asked['question']): Promise<string | undefined> {
	return new Promise((resolve) => {
		const asked: Asked = {
			question,
			answer(text) {
				waiting = waiting.filter((other) => other !== asked);
				resolve(text);
			}
		};
		waiting = [...waiting, asked];
	});
}

export async function askToConfirm(question: Question): Promise<boolean> {
	return (await ask(question)) !== undefined;
}

/** Resolves to the trimmed text, or to nothing if the user cancels. */
export function askForText(question: TextQuestion): Promise<string | undefined> {
	return ask(question);
}

/** Resolves to frames, or to nothing if the user cancels. */
export async function askForTime(
	question: Question & { value: string },
	rate: Rate
): Promise<number | undefined> {
	const typed = await askForText({
		...question,
		label: 'Time',
		reading: (text) => describeTyped(text, rate),
		validate: (text) => typedTimeFault(text, rate)
	});
	return typed === undefined ? undefined : readTypedTime(typed, rate);
}
