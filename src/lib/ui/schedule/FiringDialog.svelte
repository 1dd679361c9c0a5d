<script lang="ts">
	import Pencil from '@lucide/svelte/icons/pencil';
	import Play from '@lucide/svelte/icons/play';
	import SkipForward from '@lucide/svelte/icons/skip-forward';
	import Undo2 from '@lucide/svelte/icons/undo-2';
	import type { Slot } from '$lib/schedule/agenda';
	import { describeRule } from '$lib/schedule/describe';
	import type { Entry } from '$lib/schedule/model';
	import { attempt, Button, Dialog } from '$lib/ui/kit';
	import type { ScheduleEditor } from './editor.svelte';
	import { shortMoment } from './words';

	interface Props {
		editor: ScheduleEditor;
		firing: Slot;
		onedit: (entry: Entry) => void;
		onclose: () => void;
	}
	let { editor, firing, onedit, onclose }: Props = $props();

	const { entry, instant, plan } = $derived(firing);
	const rule = $derived(editor.compiled.entries.find((each) => each.entry.id === entry.id)?.rule);

	function choose(action: () => unknown) {
		void attempt(action);
		onclose();
	}
</script>

<Dialog title={entry.sequence} width={400} {onclose}>
	<div>
		<strong>{shortMoment(instant, editor.zone, editor.today)}</strong>
		{#if rule}<p class="muted">{describeRule(rule, editor.today)}</p>{/if}
	</div>
	<Button icon={Pencil} data-autofocus onclick={() => choose(() => onedit(entry))}>
		Edit entry
	</Button>
	{#if instant > editor.now && plan !== 'closed'}
		<Button
			icon={plan === 'due' ? SkipForward : Undo2}
			onclick={() => choose(() => editor.skip(entry, instant, plan === 'due'))}
		>
			{plan === 'due' ? 'Skip just this one' : 'Bring this one back'}
		</Button>
	{/if}
	<Button
		icon={Play}
		disabled={editor.lacksSequence(entry)}
		onclick={() => choose(() => editor.runNow(entry))}
	>
		Run now
	</Button>
</Dialog>
