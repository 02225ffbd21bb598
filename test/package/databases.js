import { afterAll, beforeAll } from 'vitest';
import { mongodPath, startReplicaSet } from '../support/mongod.js';
import { postgresPath, startPostgres } from '../support/postgres.js';

export const SERVERS = [
  { name: 'mongodb', isInstalled: Boolean(mongodPath), start: () => startReplicaSet(1) },
  { name: 'postgres', isInstalled: Boolean(postgresPath), start: startPostgres },
];

/** Runs the servers that are installed while the enclosing tests do, and gives their URLs by name. */
export function useServers() {
  const urls = {};
  for (const { name, start } of SERVERS.filter(({ isInstalled }) => isInstalled)) {
    let server;
    beforeAll(async () => {
      server = await start();
      urls[name] = server.url;
    });
    afterAll(() => server?.stop());
  }
  return urls;
}
