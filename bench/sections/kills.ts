import { killWhileSaving } from '../../tests/unattended/kills';
import { sized, type Section } from '../section';

const KILLS = sized(100, 15);

export const section: Section = {
	title: 'Kills while saving',
	order: 82,
	method:
		`\`cuewright run\` is killed ${KILLS} times at random moments, while it saves a variable in every frame and takes uploads of ` +
		'whole cards and single files. After each restart, every upload that had been answered must be there and whole, and so must ' +
		'the value that the variable had 250 ms before the kill. A kill is not a power cut: the disk keeps what it was given.',
	async run() {
		const { losses, writes, count } = await killWhileSaving(KILLS, 250);
		for (const loss of losses) console.error(loss);
		return {
			tables: [
				{
					columns: ['Kills', 'Uploads answered', 'Variable saves', 'Lost'],
					rows: [[KILLS, writes, count, losses.length]]
				}
			],
			targets: [
				{
					target: 'nothing lost that was reported as saved, and a variable durable within 250 ms',
					met: losses.length === 0 && writes > 0
				}
			]
		};
	}
};
