import { randomUUID } from 'node:crypto';
import type { Schema } from 'omnischema';
import { isFile, storedFieldsWithin } from 'omnischema/fields';
import { type FileStorage, folderStorage, memoryStorage } from 'omnischema/files';
import { createApp, serve } from 'omnischema/http';
import { hashPassword, planTables, type Store } from 'omnischema/store';
import { engineFor } from '../databases.js';
import { Refusal } from '../exit.js';
import { loadSchemas, storableSchemas } from '../load-schemas.js';
import { counted } from '../output.js';
import { Progress } from '../progress.js';

export interface StudioOptions {
  readonly db: string;
  readonly files?: string;
  readonly mock?: number;
  readonly seed?: number | string;
  readonly port: number;
  readonly locale?: string;
  readonly timeZone?: string;
}

const LOOPBACK_HOST = /^(?:localhost|127\.0\.0\.1|\[::1\])(?::\d+)?$/i;

/** Records that outlive the studio must not point at files that do not. */
function storageFor(
  schemas: readonly Schema[],
  db: string,
  folder: string | undefined,
): FileStorage | undefined {
  if (folder !== undefined) return folderStorage(folder);
  if (!schemas.some(({ root }) => storedFieldsWithin(root).some(isFile))) return undefined;
  if (db === 'nedb://memory' || db === 'sqlite::memory:') return memoryStorage();
  throw new Refusal('the schemas have files, which need a folder. Add: --files uploads');
}

/** Made-up records are never mixed in with real ones. */
async function fill(
  store: Store,
  schemas: Schema[],
  count: number,
  seed: StudioOptions['seed'],
): Promise<string> {
  const counts = await Promise.all(schemas.map((schema) => store.collection(schema).count()));
  if (counts.some(Boolean)) return 'The store already has records, so none were mocked.';
  const { mockDataset } = await import('omnischema/faker');
  const progress = new Progress();
  const entries = schemas.map((schema) => {
    const overrides = progress.asOverrides(`Mocking ${schema.label}`, count);
    return [schema, count, { overrides }] as const;
  });
  await store.load(mockDataset(entries, { seed })).finally(() => progress.clear());
  return `Mocked ${counted(count, 'record')} of each schema.`;
}

/** There is no login, so a page whose own name was made to resolve to this machine must not get in. */
function onlyForLoopback(app: { fetch(request: Request): Response | Promise<Response> }): typeof app {
  return {
    fetch(request) {
      if (!LOOPBACK_HOST.test(request.headers.get('host') ?? '')) {
        return new Response('The studio answers only to localhost.', { status: 403 });
      }
      return app.fetch(request);
    },
  };
}

export async function studio(
  schemasPath: string,
  { db, files, mock, seed, port, ...admin }: StudioOptions,
): Promise<void> {
  const schemas = planTables(storableSchemas(await loadSchemas(schemasPath))).flatMap(
    ({ kinds, historyOf }) => (historyOf === undefined ? kinds : []),
  );
  // Hashing is slow by design, and nobody knows the passwords of mocks, so one does for them all.
  let mockHash = mock ? await hashPassword(randomUUID()) : undefined;
  const { openStore } = await engineFor(db);
  const store = await openStore(db, schemas, {
    files: storageFor(schemas, db, files),
    hashPassword: (text) => mockHash ?? hashPassword(text),
  });
  try {
    if (mock) console.log(await fill(store, schemas, mock, seed));
    mockHash = undefined;
    const app = onlyForLoopback(createApp({ store, schemas, admin, authorize: () => true }));
    const server = await serve(app, { port, hostname: '127.0.0.1' }).catch((error: NodeJS.ErrnoException) => {
      throw error.code === 'EADDRINUSE'
        ? new Refusal(`port ${port} is in use. Choose another with --port.`)
        : error;
    });
    const stopped = new Promise((resolve) => {
      process.once('SIGINT', resolve);
      process.once('SIGTERM', resolve);
    });
    console.log(`Admin: ${server.url}/admin\nAPI:   ${server.url}/api/openapi.json`);
    if (db === 'nedb://memory')
      console.log('Records are kept in memory. To keep them on disk, add: --db nedb://data');
    await stopped;
    await server.close();
  } finally {
    await store.close();
  }
}
