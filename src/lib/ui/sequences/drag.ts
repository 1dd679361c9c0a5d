import type { ResourceKind } from '$lib/values/parameter';
import { RESOURCE_DRAG_TYPE } from '$lib/ui/timeline/rules/resources';

export interface DraggedResource {
	kind: ResourceKind;
	name: string;
}

export function dragResource(event: DragEvent, resource: DraggedResource): void {
	event.dataTransfer?.setData(RESOURCE_DRAG_TYPE, JSON.stringify(resource));
	event.dataTransfer?.setData('text/plain', resource.name);
}
