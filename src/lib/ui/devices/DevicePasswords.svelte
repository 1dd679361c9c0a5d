<!-- For a show that runs elsewhere: a card carries no passwords, so they are given here. -->
<script lang="ts">
	import KeyRound from '@lucide/svelte/icons/key-round';
	import { productsOnCard } from '$lib/card/scripts';
	import { candidateProtocols } from '$lib/devices/connection';
	import type { FindProduct } from '$lib/devices/contract';
	import { DEFAULT_CONTEXT } from '$lib/devices/product/check';
	import { loadProduct } from '$lib/devices/product/compile';
	import { productFinder } from '$lib/engine/compile/compile';
	import type { Script } from '$lib/script/model';
	import { readScript } from '$lib/script/read';
	import { useController, useTopic } from '$lib/ui/controller/context.svelte';
	import { fetchCard } from '$lib/ui/controller/card-transfer';
	import { attempt, Button, Dialog, toast } from '$lib/ui/kit';
	import SecretField from '$lib/ui/controller/SecretField.svelte';

	const controller = useController();
	const listed = useTopic('card');
	let fields = $state<{ name: string; change?: string }[]>();

	function secretsOf(script: Script, beside: FindProduct): string[] {
		const findProduct = productFinder(script, beside);
		return script.devices.flatMap((device) => {
			const xml = device.product && findProduct(device.product);
			const product = xml && loadProduct(xml, DEFAULT_CONTEXT).product;
			const variables = product
				? candidateProtocols(device, product).flatMap((one) => one.variables)
				: [];
			return variables.filter(({ secret }) => secret).map(({ name }) => `${device.name}.${name}`);
		});
	}

	async function open() {
		if (!listed.value) return;
		const { manifest, files } = listed.value;
		const products = files.filter(({ kind }) => kind === 'product');
		const card = await fetchCard(controller, { manifest, files: products });
		const { script } = readScript(await controller.call('script.read', {}));
		const names = secretsOf(script, productsOnCard(card, manifest.script));
		fields = [...new Set(names)].map((name) => ({ name }));
	}

	async function save() {
		for (const { name, change } of fields ?? []) {
			if (change !== undefined) await controller.call('secret.set', { name, value: change });
		}
		fields = undefined;
		toast('The passwords are saved.', 'ok');
	}
</script>

<Button
	icon={KeyRound}
	disabled={controller.state !== 'connected' || !listed.value}
	onclick={() => attempt(open)}
>
	Passwords
</Button>

{#if fields}
	<Dialog
		title="Device passwords"
		onclose={() => (fields = undefined)}
		onsubmit={() => attempt(save)}
	>
		<div class="stack">
			<p class="muted">
				{fields.length > 0
					? 'This controller keeps them. They never travel with a script or card.'
					: 'No device in this show takes a password.'}
			</p>
			{#each fields as field (field.name)}
				<SecretField name={field.name} label={field.name} bind:change={field.change} />
			{/each}
		</div>
		{#snippet footer()}
			<Button onclick={() => (fields = undefined)}>Cancel</Button>
			<Button type="submit" variant="primary" disabled={fields?.length === 0}>Save</Button>
		{/snippet}
	</Dialog>
{/if}
