import type { Card } from '$lib/card/card';
import { CommandClient } from '$lib/v-series/client/client';
import {
	StepRefused,
	type TransferOptions,
	type TransferProgress
} from '$lib/v-series/client/transfer';
import { openTunnel } from '$lib/v-series/client/tunnel';
import { identifyUnit } from '$lib/v-series/unit/identity';
import { UnitController } from '$lib/v-series/unit/unit-controller';
import { messageOf } from '$lib/text/problem';
import { chosen } from '$lib/ui/controller/switch.svelte';
import { describeRoute, opener, pieceSize, type Route } from './route';

export interface ConnectedUnit {
	route: Route;
	controller: UnitController;
}

export interface Transfer extends TransferProgress {
	direction: 'send' | 'fetch';
	cancel(): void;
}

/** This tab's line to a unit. It outlives the screen, so a send goes on while the user edits. */
class UnitConnection {
	unit = $state.raw<ConnectedUnit>();
	connecting = $state(false);
	/** The names and first values of the unit's show are still on their way. */
	reading = $state(false);
	/** Why the last try failed, or the line was lost. */
	fault = $state('');
	transfer = $state.raw<Transfer>();
	fetched = $state.raw<Card>();
	/** How the last transfer ended. */
	outcome = $state.raw<{ tone: 'ok' | 'danger' | 'neutral'; text: string }>();

	/** Whether this unit is the one that was connected before. */
	returned = false;
	#last = '';

	async connect(route: Route): Promise<void> {
		[this.connecting, this.fault, this.outcome] = [true, '', undefined];
		this.fetched = undefined;
		let client: CommandClient | undefined;
		try {
			client = await CommandClient.open(opener(route));
			const identity = await identifyUnit(client);
			const lose = (reason: string) => void this.disconnect(`The connection was lost. ${reason}`);
			const editable = identity.linkable && identity.cuewright?.uploads;
			const tunnel = editable ? openTunnel(client, pieceSize(route), lose) : undefined;
			const controller = new UnitController(client, identity, tunnel);
			const known = JSON.stringify([describeRoute(route), controller.identity]);
			[this.returned, this.#last] = [known === this.#last, known];
			chosen.unit.attach(controller);
			client.on('closed', lose);
			this.unit = { route, controller };
		} catch (error) {
			await client?.close();
			this.fault = messageOf(error);
		}
		this.connecting = false;
	}

	async disconnect(fault = ''): Promise<void> {
		const { unit } = this;
		if (!unit) return;
		[this.unit, this.fault] = [undefined, fault];
		if (!this.transfer) this.outcome = undefined;
		chosen.unit.detach('The unit is not connected.');
		await unit.controller.close();
	}

	/** `move` gives what to tell the user when it is done. */
	async runTransfer(
		direction: Transfer['direction'],
		move: (client: CommandClient, options: TransferOptions) => Promise<string>
	): Promise<void> {
		if (!this.unit || this.transfer) return;
		const { route, controller } = this.unit;
		const stop = new AbortController();
		let switching = false;
		const onProgress = (progress: TransferProgress) => {
			switching = progress.path === '' && progress.total > 0;
			this.transfer = { ...progress, direction, cancel: () => stop.abort() };
		};
		onProgress({ path: '', done: 0, total: 0 });
		this.outcome = undefined;
		try {
			const options = { pieceSize: pieceSize(route), onProgress, signal: stop.signal };
			this.outcome = { tone: 'ok', text: await move(controller.client, options) };
		} catch (error) {
			// Once all of it is there, only the unit's own refusal says that it did not switch.
			const unsure = switching && !(error instanceof StepRefused);
			const cause = stop.signal.aborted ? 'It was cancelled.' : messageOf(error);
			const result = unsure
				? 'The unit runs either the old card or the whole new one.'
				: 'The unit keeps its old show.';
			const text = `The ${direction} did not finish. ${cause} ${direction === 'send' ? result : ''}`;
			this.outcome = { tone: stop.signal.aborted ? 'neutral' : 'danger', text };
		}
		this.transfer = undefined;
	}
}

export const connection = new UnitConnection();
