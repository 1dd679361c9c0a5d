import { expect, it } from 'vitest';
import { cuewright, folderWith } from '../support/cli.js';
import { COMMANDS_SCRIPT } from '../support/command-bench';

const TEST = String.raw`start 2027-03-14T01:59:00-05:00
00:00:00.00 command 1PL
00:00:00.00 expect reply "R"
00:00:00.00 expect myVar = 1
00:00:00.01 command v|1|1|-1|-1LV
00:00:00.01 expect reply "R"
00:00:00.02 command Sport1|"a|b # c\r"SS
00:00:00.02 expect Player sent "a|b # c\r"
00:00:00.03 command 13:00:00TI
00:00:00.03 expect V16Pro.Hours = 13
00:00:01.03 command TI
00:00:01.03 expect reply "13:00:01"
00:00:02.00 command Player|"bye"SS
00:00:02.00 command XX
00:00:02.00 expect reply "K"
00:00:02.00 expect Player sent "bye"
00:00:02.01 expect myVar = 0
00:00:02.01 expect default = stopped
00:00:02.01 expect Chase = armed
00:00:02.02 command passwordPW
00:00:02.02 expect reply "R"
00:00:02.03 command SF
00:00:02.03 expect reply "show.ami"
`;

it('answers in the frame of the command', () => {
	const cwd = folderWith({
		'show.ami': COMMANDS_SCRIPT,
		'show.test': TEST
	});
	expect(cuewright(['test', 'show.ami', 'show.test'], { cwd })).toMatchObject({
		status: 0,
		stderr: ''
	});
});
