<script lang="ts">
	import { resolve } from '$app/paths';
	import { EmptyState, Page } from '$lib/ui/kit';
</script>

<Page title="Media">
	<EmptyState title="No media yet" message="Films, sounds and pictures are files of the card.">
		<a class="button" href={resolve('/card/')}>Open the card</a>
	</EmptyState>
</Page>
