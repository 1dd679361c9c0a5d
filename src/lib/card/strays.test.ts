import { expect, it } from 'vitest';
import { toBytes } from '$lib/text/bytes';
import { readManifest } from './card';
import { checkCard } from './check';
import { gatherCard } from './gather';

const cardOf = (files) =>
	gatherCard(Object.entries(files).map(([path, text]) => [path, toBytes(text)]));
const SHOW = { 'lobby.ami': '<script/>', 'season.xml': '<schedule zone="UTC"/>' };

it("another program's XML is neither the schedule nor a fault", () => {
	const card = cardOf({ ...SHOW, 'autoplay.xml': '<?xml version="1.0"?><!-- a --><playlist/>' });
	expect([readManifest(card).schedule, checkCard(card)]).toEqual(['season.xml', []]);
});

it('a schedule with a misspelt first element is still a fault', () => {
	expect(checkCard(cardOf({ ...SHOW, 'season.xml': '<shedule/>' }))).toMatchObject([
		{ severity: 'error' }
	]);
});

it("a README may lie beside the card's folder", () => {
	const card = cardOf({
		'README.txt': 'Hello',
		'Lobby/lobby.ami': '<script/>',
		'Lobby/card.xml': '<card/>'
	});
	expect([[...card.keys()], checkCard(card)]).toEqual([
		['README.txt', 'lobby.ami', 'card.xml'],
		[]
	]);
});

it('a copy that is active only by its name is warned of', () => {
	expect(checkCard(cardOf({ ...SHOW, 'lobby - Copy.ami': '<script/>' }))).toMatchObject([
		{
			severity: 'warning',
			message: expect.stringMatching(/"lobby - Copy.ami" is the active.*"lobby.ami"/)
		}
	]);
});
