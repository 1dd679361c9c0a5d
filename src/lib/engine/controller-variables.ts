import type { ValueType } from '$lib/values/types';

/** The order is part of the protocol: Live Mode asks by position, with LTC first and Hours twelfth. */
export const CONTROLLER_VARIABLES = [
	['LTC', 'timecode', 'The timecode, read or generated'],
	['LTCRunning', 'boolean', 'Whether the timecode is moving'],
	['DateTime', 'datetime', 'The date and time, to the second'],
	['Time', 'timecode', 'The time of day, to the second'],
	['Sunrise', 'datetime', "Today's sunrise; 1970 if there is none, or no place is set"],
	['Sunset', 'datetime', "Today's sunset; 1970 if there is none, or no place is set"],
	['Year', 'integer', 'The year, in four digits'],
	['Month', 'integer', 'The month, 1 to 12'],
	['Day', 'integer', 'The day of the month'],
	['Weekday', 'integer', '1 for Monday to 7 for Sunday'],
	['WeekdayName', 'string', 'Monday to Sunday'],
	['Hours', 'integer', 'The hour, 0 to 23'],
	['Minutes', 'integer', 'The minute, 0 to 59'],
	['Seconds', 'integer', 'The second, 0 to 59'],
	['Daylight', 'boolean', 'Whether the sun is up'],
	['Alerts', 'integer', 'How many alerts are open'],
	['NewAlert', 'string', 'The text of the newest open alert; empty when there is none']
] as const satisfies readonly (readonly [string, ValueType, string])[];

export type ControllerVariable = (typeof CONTROLLER_VARIABLES)[number][0];

/** They take the first slots of every store. */
export const CONTROLLER_SLOTS = Object.fromEntries(
	CONTROLLER_VARIABLES.map(([name], slot) => [name, slot])
) as Record<ControllerVariable, number>;
