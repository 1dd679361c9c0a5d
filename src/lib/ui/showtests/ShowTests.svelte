<script lang="ts">
	import Ellipsis from '@lucide/svelte/icons/ellipsis';
	import Flask from '@lucide/svelte/icons/flask-conical';
	import Play from '@lucide/svelte/icons/play';
	import Plus from '@lucide/svelte/icons/plus';
	import { onDestroy, untrack } from 'svelte';
	import { page } from '$app/state';
	import { writeScript } from '$lib/script/write';
	import { useController, useTopic } from '$lib/ui/controller/context.svelte';
	import { useDocument } from '$lib/ui/document/document.svelte';
	import {
		askForText,
		askToConfirm,
		attempt,
		Button,
		counted,
		download,
		EmptyState,
		Menu,
		Page,
		Toolbar
	} from '$lib/ui/kit';
	import { addTest, readProducts } from './card-tests';
	import OutcomeBadge from './OutcomeBadge.svelte';
	import RecordButton from './RecordButton.svelte';
	import { runInWorker } from './runner';
	import StepGuide from './StepGuide.svelte';
	import { TestFile } from './test-file.svelte';
	import TestEditor from './TestEditor.svelte';

	const controller = useController();
	const doc = useDocument();
	const card = useTopic('card');

	let files = $state.raw<TestFile[]>([]);
	let chosen = $state(page.url.searchParams.get('open') ?? '');
	let stopping = $state.raw<AbortController>();
	const file = $derived(files.find(({ path }) => path === chosen) ?? files[0]);

	$effect(() => {
		const listed = card.value?.files.filter(({ kind }) => kind === 'test') ?? [];
		untrack(() => {
			const known = (path: string) => files.find((other) => other.path === path);
			const paths = listed.map(({ path }) => path).sort();
			files = paths.map((path) => known(path) ?? new TestFile(path, controller));
			for (const each of files) void each.refresh();
		});
	});
	onDestroy(() => {
		stopping?.abort();
		for (const each of files) void each.save();
	});

	async function run(wanted: TestFile[]) {
		if (stopping) return;
		const { signal } = (stopping = new AbortController());
		for (const each of wanted) each.outcome = undefined;
		await attempt(async () => {
			const subject = {
				script: writeScript(doc.script),
				products: await readProducts(controller),
				media: [...(doc.checker.media?.files ?? [])]
			};
			for (const each of wanted) {
				await each.save();
				const text = each.text ?? '';
				each.running = true;
				const outcome = await runInWorker(subject, text, signal).finally(
					() => (each.running = false)
				);
				if (each.text === text) each.outcome = outcome;
				if (!outcome) return;
			}
		});
		stopping = undefined;
	}

	const askName = (title: string, action: string, value = '') =>
		askForText({
			title,
			action,
			value,
			label: 'Name',
			validate: (text) => (text === '' ? 'Give it a name.' : undefined)
		});

	async function create() {
		const name = await askName('New show test', 'Create');
		const first = doc.script.sequences.find(({ disabled, autostart }) => !disabled && !autostart);
		const step = first ? `00:00:00.00 expect ${first.name} = stopped\n` : '';
		if (name) chosen = await addTest(controller, name, `# What this test shows.\n${step}`);
	}

	async function rename(old: TestFile) {
		const name = await askName('Rename show test', 'Rename', old.path);
		if (!name || [name, `${name}.test`].includes(old.path)) return;
		chosen = await addTest(controller, name, old.text ?? '');
		await old.delete();
	}

	async function remove(old: TestFile) {
		const question = { title: `Delete ${old.path}?`, message: 'This cannot be undone.' };
		if (await askToConfirm({ ...question, action: 'Delete', danger: true })) await old.delete();
	}
</script>

<svelte:window
	onbeforeunload={(event) => files.some(({ unsaved }) => unsaved) && event.preventDefault()}
/>

<Page
	title="Show tests"
	description="Check the script in simulated time, with nothing connected."
	flush
>
	{#snippet actions()}
		<RecordButton onsaved={(path) => (chosen = path)} />
		<Button icon={Plus} onclick={() => attempt(create)}>New test</Button>
		{#if stopping}
			<Button onclick={() => stopping?.abort()}>Cancel</Button>
		{:else}
			<Button variant="primary" icon={Play} disabled={!file} onclick={() => run(files)}>
				Run all
			</Button>
		{/if}
	{/snippet}

	{#if file}
		<div class="tests">
			<ul aria-label="Show tests" aria-live="polite">
				{#each files as each (each.path)}
					<li>
						<button aria-current={each === file} onclick={() => (chosen = each.path)}>
							<span class="truncate spacer">{each.path}</span>
							<OutcomeBadge file={each} />
						</button>
					</li>
				{/each}
			</ul>
			<div class="open">
				<Toolbar label="This test">
					<h2 class="truncate">{file.path}</h2>
					<span class="muted spacer">
						{#if file.outcome?.failures.length === 0}
							{counted(file.outcome.expectations, 'expectation')} met{#if file.outcome.warnings?.[0]}.
								{file.outcome.warnings[0].message}{/if}
						{/if}
					</span>
					<Button icon={Play} title="Ctrl+Enter" disabled={!!stopping} onclick={() => run([file])}>
						Run
					</Button>
					<Menu
						label="More for this test"
						icon={Ellipsis}
						items={[
							{ label: 'Rename…', run: () => rename(file) },
							{ label: 'Download', run: () => download(file.path, file.text ?? '') },
							{ label: 'Delete…', danger: true, run: () => remove(file) }
						]}
					/>
				</Toolbar>
				{#key file}<TestEditor {file} onrun={() => run([file])} />{/key}
			</div>
			<StepGuide />
		</div>
	{:else if card.value}
		<EmptyState
			icon={Flask}
			title="No show tests yet"
			message="A test presses buttons at set times, and checks what the show does. Record a run, or write a new test."
		/>
	{/if}
</Page>

<style>
	.tests,
	.open {
		display: flex;
		flex: 1;
		min-width: 0;
		min-height: 0;
	}
	.open {
		flex-direction: column;
	}
	h2 {
		margin: 0 8px 0 4px;
	}
	ul {
		flex: none;
		width: 220px;
		padding: 6px;
		overflow: auto;
		border-right: 1px solid var(--border);
		background: var(--surface);
		list-style: none;
	}
	li button {
		display: flex;
		align-items: center;
		gap: 6px;
		width: 100%;
		height: calc(var(--control) + 4px);
		padding: 0 6px 0 10px;
		border: 0;
		border-radius: var(--radius);
		background: none;
		text-align: left;
		cursor: pointer;
	}
	li button:hover {
		background: var(--hover);
	}
	li [aria-current='true'] {
		background: var(--accent-soft);
	}
</style>
