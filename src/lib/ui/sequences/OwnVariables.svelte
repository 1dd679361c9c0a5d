<script lang="ts">
	import Plus from '@lucide/svelte/icons/plus';
	import Trash from '@lucide/svelte/icons/trash-2';
	import { freeName, nameFault, rename } from '$lib/engine/refactor/rename';
	import { newLocal, newParam } from '$lib/script/create';
	import { PARAM_TYPES, type Param, type Sequence } from '$lib/script/model';
	import { InputError } from '$lib/text/problem';
	import { VALUE_TYPES } from '$lib/values/types';
	import { faultIn } from '$lib/ui/document/checker.svelte';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import { Button, IconButton, Select, TextField } from '$lib/ui/kit';
	import NameField from '$lib/ui/resources/NameField.svelte';

	let { sequence, list }: { sequence: Sequence; list: 'params' | 'locals' } = $props();

	const KINDS = {
		params: {
			noun: 'parameter',
			title: 'Parameters',
			hint: 'What a Call hands to it, in this order.',
			types: PARAM_TYPES,
			create: newParam
		},
		locals: {
			noun: 'local',
			title: 'Locals',
			hint: 'Variables that each run has to itself.',
			types: VALUE_TYPES,
			create: newLocal
		}
	};

	const doc = useDocument();
	const { noun, title, hint, types, create } = $derived(KINDS[list]);
	const index = $derived(doc.selection.sequence);
	const symbols = $derived(doc.checker.symbols.within(index));
	const products = $derived(
		[...new Set(doc.script.devices.map(({ product }) => product))].filter(Boolean)
	);
	const problems = $derived(doc.checker.problemsOf('sequences', index));

	const set = (place: number, change: Partial<Param>) =>
		doc.editSequence(`change ${noun}`, (draft) => Object.assign(draft[list][place] ?? {}, change));

	function add() {
		const item = create({ name: freeName(list === 'params' ? 'param1' : 'local1', symbols) });
		doc.editSequence(`add ${noun}`, (draft) =>
			Object.assign(draft, { [list]: [...sequence[list], item] })
		);
	}

	function renameItem(place: number, typed: string) {
		const [old = '', name] = [sequence[list][place]?.name, typed.trim()];
		const named = symbols.find(old);
		if (old === name) return;
		if (named?.local) return doc.replace(`rename ${old}`, rename(doc.script, symbols, named, name));
		const fault = nameFault(name, symbols);
		if (fault) throw new InputError(fault);
		set(place, { name });
	}

	function retype(place: number, type: Param['type']) {
		const product = type === 'device' ? (products[0] ?? '') : '';
		set(place, { type, initial: '', ...(list === 'params' && { product }) });
	}
</script>

<div class="own" role="group" aria-label={title}>
	<div class="heading">
		<div><strong>{title}</strong><br /><span class="muted">{hint}</span></div>
		<Button icon={Plus} aria-label="Add {noun}" onclick={add}>Add</Button>
	</div>
	{#each sequence[list] as item, place (place)}
		{@const mine = problems.filter(
			({ own }) => own === (list === 'params' ? 0 : sequence.params.length) + place
		)}
		<div class="item" role="group" aria-label="{noun} {place + 1}">
			<NameField label="Name" name={item.name} onrename={(name) => renameItem(place, name)} />
			<Select
				label="Type"
				options={types}
				value={item.type}
				onchange={(type) => retype(place, type)}
			/>
			<IconButton
				icon={Trash}
				label="Delete {item.name}"
				onclick={() => doc.editSequence(`delete ${noun}`, (draft) => draft[list].splice(place, 1))}
			/>
			<div class="wide stack">
				{#if 'product' in item && item.type === 'device'}
					<Select
						label="Product"
						options={[
							{ value: '', label: 'Any: Message Out only' },
							...new Set([...products, item.product].filter(Boolean))
						]}
						value={item.product}
						error={faultIn(mine, 'product')}
						onchange={(product) => set(place, { product })}
					/>
				{/if}
				<TextField
					label={list === 'params' ? 'If left out' : 'Initial value'}
					mono
					value={item.initial}
					error={faultIn(mine, 'initial') ?? faultIn(mine, 'name')}
					oncommit={(initial) => set(place, { initial })}
				/>
			</div>
		</div>
	{/each}
</div>

<style>
	.own {
		display: grid;
		gap: 8px;
		padding-top: 12px;
		border-top: 1px solid var(--border);
	}
	.heading {
		display: flex;
		gap: 8px;
		align-items: center;
		justify-content: space-between;
	}
	.muted {
		font-size: var(--text-sm);
	}
	.item {
		display: grid;
		grid-template-columns: minmax(0, 1fr) minmax(0, 1fr) auto;
		gap: 8px;
		align-items: end;
		padding: 8px;
		border: 1px solid var(--border);
		border-radius: var(--radius);
	}
	.wide {
		grid-column: 1 / -1;
		gap: 8px;
	}
</style>
