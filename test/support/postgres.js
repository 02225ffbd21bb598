import { execFile, execFileSync, spawn } from 'node:child_process';
import { chownSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { freePort } from './free-port.js';
import { findPart } from './parts.js';

/** Undefined on a machine without PostgreSQL: use `describe.skipIf(!postgresPath)`. */
export const postgresPath = findPart('postgres');

/** PostgreSQL refuses to run as root, so root hands it to `nobody`. */
function serverAccount() {
  if (process.getuid?.() !== 0) return {};
  const [uid, gid] = ['-u', '-g'].map((flag) => Number(execFileSync('id', [flag, 'nobody'])));
  return { uid, gid };
}

function untilReady(server) {
  let log = '';
  return new Promise((resolve, reject) => {
    const read = (chunk) => {
      log += chunk;
      if (!log.includes('ready to accept connections')) return;
      server.stderr.off('data', read).resume();
      resolve();
    };
    server.stderr.on('data', read);
    server.once('error', reject).once('close', () => reject(new Error(`PostgreSQL did not start:\n${log}`)));
  });
}

/** Starts a new cluster in a temporary folder, on a free loopback port. `stop` ends it and removes the folder. */
export async function startPostgres() {
  const folder = mkdtempSync(join(tmpdir(), 'omnischema-postgres-'));
  const account = serverAccount();
  const options = { ...account, cwd: folder, env: { PATH: process.env.PATH, LC_ALL: 'C' } };
  const removeFolder = () => rmSync(folder, { recursive: true, force: true });
  try {
    if (account.uid !== undefined) chownSync(folder, account.uid, account.gid);
    const initdb = join(dirname(realpathSync(postgresPath)), 'initdb');
    const cluster = ['-D', folder, '-U', 'postgres', '-A', 'trust', '-E', 'UTF8', '--no-locale', '--no-sync'];
    await promisify(execFile)(initdb, cluster, options);

    const port = await freePort();
    const settings = ['listen_addresses=127.0.0.1', `port=${port}`, 'unix_socket_directories=', 'fsync=off'];
    const server = spawn(postgresPath, ['-D', folder, ...settings.flatMap((setting) => ['-c', setting])], {
      ...options,
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    const exited = new Promise((resolve) => server.once('close', resolve));
    const quit = () => server.kill('SIGQUIT');
    await untilReady(server);
    process.once('exit', quit);
    return {
      url: `postgres://postgres@127.0.0.1:${port}/postgres`,
      async stop() {
        process.off('exit', quit);
        quit();
        await exited;
        removeFolder();
      },
    };
  } catch (error) {
    removeFolder();
    throw error;
  }
}
