// Packs, for the command line.
export { checkPackDestination } from '../pack/destination.ts';
export { withLog } from '../pack/log-files.ts';
export { readPack, VERIFY_LIMIT, verifyPack, type Pack } from '../pack/read-pack.ts';
export { writePack } from '../pack/write-pack.ts';
