import { existsSync } from 'node:fs';
import { win32 } from 'node:path';
import { findProgram } from './programs.js';

/** The installers for Windows and macOS put nothing on PATH. */
export function browserPlaces(platform, env) {
	if (platform === 'darwin') {
		return ['Google Chrome', 'Microsoft Edge', 'Chromium'].flatMap((name) =>
			['', env.HOME].map((home) => `${home}/Applications/${name}.app/Contents/MacOS/${name}`)
		);
	}
	if (platform !== 'win32') return [];
	const folders = [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA].filter(Boolean);
	return [
		'Google/Chrome/Application/chrome.exe',
		'Microsoft/Edge/Application/msedge.exe',
		'Chromium/Application/chrome.exe'
	].flatMap((program) => folders.map((folder) => win32.join(folder, program)));
}

export function findChromium() {
	return (
		process.env.CHROMIUM_PATH ??
		findProgram('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable') ??
		findProgram('microsoft-edge', 'microsoft-edge-stable') ??
		browserPlaces(process.platform, process.env).find(existsSync)
	);
}

export const launchOptions = {
	executablePath: findChromium(),
	args: [
		'--disable-gpu',
		'--disable-quic',
		// Nothing leaves loopback. Names under .test stand in for a LAN address, which is not secure.
		'--host-resolver-rules=MAP *.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1'
	]
};
