import { goTo } from '$lib/ui/navigation/go';

/** The file that the Creator shows. It outlasts a visit to another screen. */
export const creator = $state({ file: '' });

export function openProductFile(name: string): Promise<void> {
	creator.file = name;
	return goTo('/products/');
}
