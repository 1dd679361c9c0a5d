import type { LinkKind } from '../ports';
import type { ProductCommand } from './command';
import type { Expression } from './expression/parse';
import type { Format } from './format';
import type { Framing } from './framing';
import type { Incoming } from './incoming';
import type { Outgoing } from './message';
import type { Points } from './points';
import type { ProductVariable } from './variables';

/** The name by which a `<wrap>` knows the message that it encloses. */
export const BODY = 'body';

/** A protocol that its product file describes in full, ready to run. */
export interface Program {
	variables: ProductVariable[];
	framing(kind: LinkKind): Framing;
	wrap?: Format;
	/** For set-up messages that give none. */
	timeout: number;
	gap: number;
	/** The device may repeat a command before it answers. */
	echo: boolean;
	/** Gives the number by which a message names a command that was accepted earlier. */
	ticket?: Expression;
	login: (Incoming | Outgoing)[];
	errors: Incoming[];
	commands: ProductCommand[];
	unsolicited: ProductCommand[];
	points: Points;
}
