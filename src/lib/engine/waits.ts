import type { Engine } from './engine';
import type { Resource } from './program';
import type { Run } from './run';

/**
 * The sequences that are held at a Wait Until. A condition can only come true when something that it
 * reads has changed, so it is tested again only then.
 */
export class Waits {
	readonly #byResource = new Map<Resource, Set<Run>>();
	readonly #byRun = new Map<Run, readonly Resource[]>();
	readonly #engine: Engine;

	constructor(engine: Engine) {
		this.#engine = engine;
	}

	/** Call it while the run is the current one, so that its parameters can be followed. */
	add(run: Run, watched: readonly Resource[]): void {
		if (this.#byRun.has(run)) return;
		const engine = this.#engine;
		const resources = watched.map((resource) => {
			try {
				return resource.bound?.(engine) ?? resource;
			} catch {
				// The test did not reach this parameter, and will report it if it ever does.
				return resource;
			}
		});
		this.#byRun.set(run, resources);
		for (const resource of resources) {
			const runs = this.#byResource.get(resource) ?? new Set();
			if (runs.size === 0) engine.store.report(resource);
			this.#byResource.set(resource, runs.add(run));
		}
	}

	remove(run: Run): void {
		for (const resource of this.#byRun.get(run) ?? []) {
			const runs = this.#byResource.get(resource);
			if (runs?.delete(run) && runs.size === 0) this.#byResource.delete(resource);
		}
		this.#byRun.delete(run);
	}

	readonly changed = (resource: Resource): void => {
		const runs = this.#byResource.get(resource);
		if (runs) for (const run of runs) run.nudge();
	};
}
