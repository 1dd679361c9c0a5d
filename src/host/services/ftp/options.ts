import type { Command } from 'commander';
import { parsePort } from '../../arguments';

export function addFtpOptions(command: Command): void {
	command.option('--ftp <port>', 'let the administrator reach the card by FTP', parsePort);
}
