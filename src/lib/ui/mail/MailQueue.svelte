<script lang="ts">
	import Trash from '@lucide/svelte/icons/trash-2';
	import type { MailStatus } from '$lib/services/mail/api';
	import { useController } from '$lib/ui/controller/context.svelte';
	import { attempt, Button, counted, formatMoment, IconButton } from '$lib/ui/kit';

	let { status }: { status: MailStatus } = $props();
	const controller = useController();
</script>

<section class="card stack" aria-labelledby="mail-queue">
	<div class="cluster">
		<h2 id="mail-queue">Waiting</h2>
		<span class="muted spacer">{counted(status.sent, 'message')} sent since the start</span>
		{#if status.waiting.length > 0}
			<Button onclick={() => attempt(() => controller.call('mail.retry', {}))}>Try now</Button>
		{/if}
	</div>
	{#if status.waiting.length === 0}
		<p class="muted">
			Nothing is waiting. A Send Mail row puts its message here until it has left.
		</p>
	{:else}
		<table class="table">
			<thead>
				<tr>
					<th>Written</th>
					<th>To</th>
					<th>Subject</th>
					<th>State</th>
					<th><span class="visually-hidden">Actions</span></th>
				</tr>
			</thead>
			<tbody>
				{#each status.waiting as { id, time, to, subject, tries, reason } (id)}
					<tr>
						<td class="when">{formatMoment(time)}</td>
						<td>{to}</td>
						<td>{subject}</td>
						<td>{tries > 0 ? `${reason} (${counted(tries, 'try', 'tries')})` : 'Queued'}</td>
						<td>
							<IconButton
								icon={Trash}
								label="Discard {subject}"
								onclick={() => attempt(() => controller.call('mail.discard', { id }))}
							/>
						</td>
					</tr>
				{/each}
			</tbody>
		</table>
	{/if}
</section>

<style>
	td {
		overflow-wrap: break-word;
		max-width: 320px;
	}
	.when {
		white-space: nowrap;
	}
</style>
