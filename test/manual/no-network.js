// Loaded before a command. It ends the command at its first attempt to connect to anything, or to look up a name.
import { Socket as Datagram } from 'node:dgram';
import dns from 'node:dns';
import { syncBuiltinESMExports } from 'node:module';
import { Socket } from 'node:net';
import process from 'node:process';

const stop = () => process.exit(99);
Socket.prototype.connect = Datagram.prototype.send = dns.lookup = dns.promises.lookup = stop;
syncBuiltinESMExports();
