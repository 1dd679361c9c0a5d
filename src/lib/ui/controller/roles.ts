import type { Role } from '$lib/runtime/controller';

export const ROLE_NAMES: Record<Role, string> = {
	operator: 'Operator',
	scheduler: 'Scheduler',
	administrator: 'Administrator'
};

export const ROLE_RIGHTS: Record<Role, string> = {
	operator: 'What the published panels offer',
	scheduler: 'Panels and schedules',
	administrator: 'Everything'
};
