import type { Command } from 'commander';

export function addUpdateProductsCommand(program: Command): void {
	program
		.command('update-products')
		.description("replace a script's older copies of library files with the mended ones")
		.argument('<scripts...>', '.ami files; each file that changes is kept beside it as .bak')
		.action(async (files: string[]) => {
			const { updateProducts } = await import('../update-products');
			for (const file of files) await updateProducts(file);
		});
}
