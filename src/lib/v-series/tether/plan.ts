import * as v from 'valibot';
import { BAUD } from '../programmer';

export const TETHER_PLAN = v.object({
	/** A serial route uses the adapter that is bound to the port `tether`. */
	route: v.variant('kind', [
		v.object({ kind: v.literal('serial'), baud: BAUD }),
		v.object({ kind: v.picklist(['udp', 'tcp']), host: v.string(), port: v.number() })
	]),
	/** The script's serial ports that the unit carries. The rest stay on this computer's adapters. */
	ports: v.array(v.pipe(v.string(), v.regex(/^serial\d{1,2}$/)))
});
export type TetherPlan = v.InferOutput<typeof TETHER_PLAN>;

export interface TetherStatus {
	plan: TetherPlan;
	state: 'connecting' | 'connected' | 'lost';
	/** The unit's answer to `?V`. */
	version: string;
	/** Why the unit is lost, or what it last refused. */
	fault: string;
	/** The ports whose devices' replies come back through the unit. */
	heard: string[];
}
