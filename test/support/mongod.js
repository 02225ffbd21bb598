import { spawn } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as pause } from 'node:timers/promises';
import { freePort } from './free-port.js';
import { findPart } from './parts.js';

export { freePort };
export const mongodPath = findPart('mongod');

const ADDRESS_IN_USE = 48;

/** Resolves when the server listens, or rejects with the end of its log. */
function listening(child) {
  const lastLines = [];
  return new Promise((resolve, reject) => {
    createInterface({ input: child.stdout }).on('line', (line) => {
      if (line.includes('Waiting for connections')) resolve();
      if (lastLines.push(line) > 10) lastLines.shift();
    });
    child.once('error', reject);
    child.once('close', (status) =>
      reject(new Error(`mongod ended with ${status}:\n${lastLines.join('\n')}`)),
    );
  });
}

async function startProcess(flags) {
  const port = await freePort();
  const folder = await mkdtemp(join(tmpdir(), 'omnischema-mongod-'));
  const child = spawn(
    mongodPath,
    [
      '--bind_ip',
      '127.0.0.1',
      '--port',
      String(port),
      '--nounixsocket',
      '--dbpath',
      folder,
      '--quiet',
      '--wiredTigerCacheSizeGB',
      '0.25',
      '--setParameter',
      'diagnosticDataCollectionEnabled=false',
      ...flags,
    ],
    { stdio: ['ignore', 'pipe', 'inherit'] },
  );
  const closed = new Promise((resolve) => child.once('close', resolve));
  const kill = () => child.kill('SIGKILL');
  process.once('exit', kill);

  async function stop() {
    process.off('exit', kill);
    kill();
    await closed;
    await rm(folder, { recursive: true, force: true });
  }

  try {
    await listening(child);
    return { host: `127.0.0.1:${port}`, stop };
  } catch (error) {
    await stop();
    // Another test took the port first.
    if (child.exitCode === ADDRESS_IN_USE) return startProcess(flags);
    throw error;
  }
}

/** A server of its own on loopback. Its `url` names no database: add `/name` for one. */
export async function startMongod(flags = []) {
  const { host, stop } = await startProcess(flags);
  return { url: `mongodb://${host}`, stop };
}

async function runCommand(host, command) {
  const { mongo } = createRequire(new URL('../../packages/mongoose/', import.meta.url))('mongoose');
  const client = new mongo.MongoClient(`mongodb://${host}`, { directConnection: true });
  try {
    return await client.db('admin').command(command);
  } finally {
    await client.close();
  }
}

/** A replica set with a primary. `killPrimary()` ends that process with no warning, as a power cut would. */
export async function startReplicaSet(size = 3, flags = []) {
  const members = new Set();
  const stop = () => Promise.all([...members].map((member) => member.stop()));

  async function findPrimary() {
    for (;;) {
      for (const member of members)
        if ((await runCommand(member.host, { hello: 1 })).isWritablePrimary) return member;
      await pause(100);
    }
  }

  async function killPrimary() {
    const primary = await findPrimary();
    members.delete(primary);
    await primary.stop();
  }

  try {
    while (members.size < size)
      members.add(await startProcess(['--replSet', 'test', '--oplogSize', '50', ...flags]));
    const hosts = [...members].map(({ host }) => host);
    await runCommand(hosts[0], {
      replSetInitiate: {
        _id: 'test',
        members: hosts.map((host, _id) => ({ _id, host })),
        settings: { electionTimeoutMillis: 2000, heartbeatIntervalMillis: 500 },
      },
    });
    await findPrimary();
    return { url: `mongodb://${hosts.join(',')}/?replicaSet=test`, killPrimary, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
