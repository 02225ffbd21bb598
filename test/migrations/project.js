import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createRegistry } from 'omnischema';
import {
  applyMigrations,
  baselineMigrations,
  createMigration,
  migrationStatus,
  revertMigration,
} from 'omnischema/migrations';
import { onTestFinished } from 'vitest';
import { engineOf, importPlain } from './engines.js';

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'omnischema-migrations-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const newFolderUrl = () => `nedb://${join(temporaryFolder(), 'data')}`;

/** A schema in a registry of its own, as one release of a program has it. */
export const schema = (name, spec, options) => createRegistry().compile(spec, { name, ...options });

export const nested = (spec) => createRegistry().compile(spec);

export const refusalOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error('It was not refused.')),
    (error) => error,
  );

/** A database and a folder of migration files. Only those in TypeScript go through the default loader. */
export function project(url, { dir = join(temporaryFolder(), 'migrations'), extension = 'mjs' } = {}) {
  const driver = { run: async (access, work) => (await engineOf(url)).driver.run(access, work) };
  const importModule = extension === 'ts' ? undefined : importPlain;

  async function withStore(schemas, work) {
    const store = await (await engineOf(url)).open(url, schemas);
    try {
      return await work?.(store);
    } finally {
      await store.close();
    }
  }

  /** Writes the next file. `code` is the text of its further members, such as a transform. */
  async function add(schemas, title, { code, ...options } = {}) {
    const created = await createMigration(schemas, title, { dir, extension, ...options });
    const { allow, renames } = options;
    const rewrite = (text) =>
      writeFileSync(created.path, `export default { ...${JSON.stringify({ allow, renames })}, ${text} };`);
    if (code) rewrite(code);
    return { ...created, rewrite };
  }

  const apply = (options) => applyMigrations(driver, { dir, importModule, ...options });
  const insert = (kind, records, schemas = [kind]) =>
    withStore(schemas, (store) => store.collection(kind).createMany(records));
  return {
    url,
    dir,
    driver,
    withStore,
    add,
    apply,
    insert,
    /** Applies a first file, and stores some records. */
    async start(kind, records, schemas = [kind]) {
      await add(schemas, 'start');
      await apply();
      await insert(kind, records, schemas);
    },
    revert: (options) => revertMigration(driver, { dir, importModule, ...options }),
    baseline: (options) => baselineMigrations(driver, { dir, ...options }),
    states: async () => (await migrationStatus(driver, { dir })).map(({ state }) => state),
    /** As they are stored, without their versions. */
    records: (kind, schemas = [kind]) =>
      withStore(schemas, async (store) =>
        (await store.collection(kind).find({ sort: ['id'] })).map(({ _version, ...record }) => record),
      ),
  };
}
