/** Ctrl is ⌘ on a Mac. */
export const KEYS: Record<string, [keys: string[], does: string][]> = {
	Everywhere: [
		[['Ctrl+K'], 'Search the script, the screens and the commands'],
		[['Ctrl+Z', 'Ctrl+Y'], 'Undo and redo, in the script, the panels and the schedule'],
		[['Ctrl+S'], 'Save now']
	],
	'The grid': [
		[['Arrows', 'Tab'], 'Move; with Shift, the arrows select'],
		[['Enter', 'F2'], 'Edit the cell, with its list open'],
		[['Escape'], 'Drop the suggestion, then the edit'],
		[['Ctrl+Enter', 'Ctrl+Shift+Enter'], 'Insert a row below, above'],
		[['Ctrl+Delete'], 'Delete the rows'],
		[['Alt+↑', 'Alt+↓'], 'Move the rows'],
		[['Alt+Shift+↓'], 'Duplicate the rows'],
		[['Ctrl+D'], 'Fill down'],
		[['Ctrl+/'], 'Disable or enable the rows'],
		[['Shift+Space', 'Ctrl+A'], 'Select whole rows, all rows']
	],
	'The timeline': [
		[['Space'], 'Play or pause'],
		[['←', '→'], 'Select the previous or next event'],
		[['Shift+←', 'Shift+→'], 'Move by a frame; with Ctrl, by a second'],
		[['Shift+↑', 'Shift+↓'], 'Change lane'],
		[['[', ']'], 'Resize by a frame'],
		[['N', 'Ctrl+D', 'Delete'], 'Add, duplicate, delete'],
		[['+', '-', '0'], 'Zoom in, out, to fit']
	]
};
