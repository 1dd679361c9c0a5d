import { expect, it } from 'vitest';
import { hasNamespaces, partitionAndStall } from './partitions';

// The benchmark does twenty of each. The takeover time is long enough for a loaded machine.
it.runIf(hasNamespaces())(
	'keeps its count, its lights and a held sensor through a partition and a stall',
	async () => {
		expect(await partitionAndStall(1, 1500)).toMatchObject({ wrong: [], takeovers: 2 });
	}
);
