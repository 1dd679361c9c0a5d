import { escapeText } from '$lib/text/xml-writer';

export interface Job {
	name: string;
	user: string;
	program: string;
	args: string[];
	state: string;
}

/** systemd expands % and $ even inside quotes. */
function systemdWord(word: string): string {
	const escaped = word.replace(/[%$]/g, '$&$&');
	return /^[\w%$/.,:=@+-]+$/.test(escaped) ? escaped : JSON.stringify(escaped);
}

/** As a Windows program splits its command line: backslashes count only before a quote. */
function windowsWord(word: string): string {
	return /^[^\s"]+$/.test(word)
		? word
		: `"${word.replace(/(\\*)"/g, '$1$1\\"').replace(/\\+$/, '$&$&')}"`;
}

/** All in ASCII, so that it survives whatever encoding a shell's `>` chooses. */
function xml(text: string): string {
	return escapeText(text).replace(/[^\0-~]/gu, (character) => `&#${character.codePointAt(0)};`);
}

function systemd({ name, user, program, args }: Job) {
	const file = `/etc/systemd/system/${name}.service`;
	return {
		text: `# ${file}
[Unit]
Description=Cuewright show
After=network-online.target time-sync.target
Wants=network-online.target
StartLimitIntervalSec=0

[Service]
User=${user}
ExecStart=${[program, ...args].map(systemdWord).join(' ')}
Restart=always
RestartSec=1
TimeoutStopSec=20
Nice=-10

[Install]
WantedBy=multi-user.target`,
		advice: `Save this as ${file}, and then run:
  sudo systemctl daemon-reload
  sudo systemctl enable --now ${name}
For serial ports, ${user} must be in their group, which is usually dialout. "journalctl -u ${name}" shows its output.`
	};
}

function launchd({ name, user, program, args, state }: Job) {
	const file = `/Library/LaunchDaemons/${name}.plist`;
	return {
		text: `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">
<plist version="1.0">
<dict>
  <key>Label</key><string>${name}</string>
  <key>UserName</key><string>${xml(user)}</string>
  <key>ProgramArguments</key>
  <array>
${[program, ...args].map((word) => `    <string>${xml(word)}</string>`).join('\n')}
  </array>
  <key>RunAtLoad</key><true/>
  <key>KeepAlive</key><true/>
  <key>ThrottleInterval</key><integer>1</integer>
  <key>ExitTimeOut</key><integer>20</integer>
  <key>ProcessType</key><string>Interactive</string>
  <key>StandardErrorPath</key><string>${xml(state)}/console.log</string>
</dict>
</plist>`,
		advice: `Run the show once by hand, so that its state folder exists. Save this as ${file}, owned by root, and then run:
  sudo launchctl bootstrap system ${file}
Keep the card out of Desktop, Documents and Downloads, which macOS closes to such jobs.`
	};
}

/** The scheduler does not restart a program that ends, so the task is also begun each minute unless it is running. */
function windows({ name, user, program, args }: Job) {
	return {
		text: `<?xml version="1.0"?>
<Task version="1.2" xmlns="http://schemas.microsoft.com/windows/2004/02/mit/task">
  <RegistrationInfo><Description>Cuewright show</Description></RegistrationInfo>
  <Triggers>
    <BootTrigger/>
    <TimeTrigger>
      <Repetition><Interval>PT1M</Interval></Repetition>
      <StartBoundary>2020-01-01T00:00:00</StartBoundary>
    </TimeTrigger>
  </Triggers>
  <Principals>
    <Principal id="Author"><UserId>${xml(user)}</UserId><LogonType>S4U</LogonType></Principal>
  </Principals>
  <Settings>
    <MultipleInstancesPolicy>IgnoreNew</MultipleInstancesPolicy>
    <DisallowStartIfOnBatteries>false</DisallowStartIfOnBatteries>
    <StopIfGoingOnBatteries>false</StopIfGoingOnBatteries>
    <ExecutionTimeLimit>PT0S</ExecutionTimeLimit>
    <Priority>2</Priority>
  </Settings>
  <Actions Context="Author">
    <Exec>
      <Command>${xml(windowsWord(program))}</Command>
      <Arguments>${xml(args.map(windowsWord).join(' '))}</Arguments>
    </Exec>
  </Actions>
</Task>`,
		advice: `Save this as ${name}.xml, and then run, as an administrator:
  schtasks /Create /TN ${name} /XML ${name}.xml
It starts within a minute, and with Windows, whether or not anyone logs on. Ending the task does not make outputs safe: press Stop All first.`
	};
}

export const SYSTEMS = { systemd, launchd, windows };
