import type { Link, LinkEvents, LinkSpec } from '$lib/devices/link';

export interface LinkSurroundings {
	/** Where a link that waits for connections listens. */
	address: string;
	serialPaths: ReadonlyMap<string, string>;
	/** The `--state` option, which says where the modules are. */
	state?: string;
}

export type Opener<Spec> = (
	spec: Spec,
	events: LinkEvents,
	surroundings: LinkSurroundings
) => Promise<Link>;

/** An opener for each kind of link that a file handles. */
export type LinkOpeners = {
	[Kind in LinkSpec['kind']]?: Opener<Extract<LinkSpec, { kind: Kind }>>;
};
