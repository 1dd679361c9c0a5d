// Times UDP cues in a process of its own, since the one that sends a card is busy for long moments.
import { createSocket } from 'node:dgram';

const socket = createSocket('udp4', (cue) => process.send([Number(cue), performance.now()]));
socket.bind(0, '127.0.0.1', () => process.send(socket.address().port));
process.on('disconnect', () => process.exit());
