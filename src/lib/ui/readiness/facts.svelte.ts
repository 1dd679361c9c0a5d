import { useTopic } from '$lib/ui/controller/context.svelte';
import { HostWatch } from '$lib/ui/controller/host-watch.svelte';
import { chosen } from '$lib/ui/controller/switch.svelte';
import { useDocument } from '$lib/ui/document/document.svelte';
import { InstalledModules } from '$lib/ui/modules/installed.svelte';
import type { Facts } from './gaps';

/** What the chosen controller has to run the open show with. */
export function useFacts(): () => Facts {
	const doc = useDocument();
	const host = new HostWatch();
	const usesModules = doc.script.devices.some(({ module }) => module);
	const modules = usesModules ? new InstalledModules() : undefined;
	const [devices, ports, midi] = [useTopic('devices'), useTopic('ports'), useTopic('midi')];
	const [mail, tether, settings] = [useTopic('mail'), useTopic('tether'), useTopic('settings')];
	const schedules = useTopic('schedules');
	return () => ({
		script: doc.script,
		inBrowser: chosen.place === 'browser',
		host: host.silent ? null : host.info,
		modules: modules?.list,
		devices: devices.value,
		ports: ports.value,
		midi: midi.value,
		mail: mail.value,
		tether: tether.value,
		settings: settings.value,
		schedules: schedules.value
	});
}
