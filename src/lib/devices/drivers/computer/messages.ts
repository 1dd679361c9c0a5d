import { decodeUtf8, encodeUtf8, toBytes, toByteString } from '$lib/text/bytes';

// What crosses an SSH link, a whole message at a time. The host does the SSH.

export interface SshRequest {
	id: number;
	command: string;
	user: string;
	password: string;
	/** As `ssh-keygen -l` gives it: `SHA256:…`. */
	hostKey: string;
	/** The command ends the connection, so that is no failure. */
	last: boolean;
}

export interface SshReply {
	id: number;
	/** Why it did not run, or did not succeed. */
	error?: string;
	output?: string;
}

export const encodeSsh = (message: SshRequest | SshReply) =>
	toBytes(encodeUtf8(JSON.stringify(message)));
export const decodeSsh = <Message extends SshRequest | SshReply>(bytes: Uint8Array): Message =>
	JSON.parse(decodeUtf8(toByteString(bytes)));
