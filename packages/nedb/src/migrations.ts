import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { cached } from 'omnischema/fields';
import {
  type CounterMove,
  checkRecords,
  createRecordMigrator,
  type MigrationDriver,
  MigrationError,
  type MigrationJob,
  type MigrationSession,
  refuseViolations,
  type TablePlan,
} from 'omnischema/migrations';
import type { Row, Table } from 'omnischema/store';
import { rowLine } from './files/documents.js';
import { FileScan } from './files/file-scan.js';
import { COUNTERS, Folder, fileNameOf, LEDGER, readLedger } from './files/folder.js';
import { unlessMissing } from './files/missing.js';
import { Replacement, recoverReplacement } from './files/replacement.js';
import { folderPathOf } from './location.js';
import { checkStorable } from './memory/values.js';

const linesOf = (rows: readonly Row[]): string => rows.map((row) => `${rowLine(row)}\n`).join('');

/** Nothing that a store reads is touched until the ledger is written, which commits all the new files with it. */
class FolderSession implements MigrationSession {
  readonly #path: string;
  readonly #folder: Folder | undefined;
  readonly #replacement: Replacement;
  readonly #scans = new Map<string, Promise<FileScan>>();

  /** @param folder The claim that writing needs. */
  constructor(path: string, folder: Folder | undefined) {
    this.#path = path;
    this.#folder = folder;
    this.#replacement = new Replacement(path);
  }

  readLedger(): Promise<string | undefined> {
    return readLedger(this.#path);
  }

  async writeLedger(text: string): Promise<void> {
    await this.#replacement.write(LEDGER, [text]);
    // Windows does not replace a file that is open.
    await this.close();
    await this.#folder?.upgrade();
    await this.#replacement.commit();
  }

  async *read({ name }: Table): AsyncIterable<readonly Row[]> {
    yield* (await this.#scan(fileNameOf(name))).batches();
  }

  async count({ name }: Table): Promise<number> {
    return (await this.#scan(fileNameOf(name))).count;
  }

  async change(job: MigrationJob): Promise<void> {
    const { created, dropped, kept, counters } = job.plan;
    for (const table of created) {
      if ((await this.count(table)) > 0)
        throw new MigrationError(
          `Nothing was changed, as ${table.name} is to be created, and has records already.`,
        );
    }
    for (const { before, after } of kept) {
      if (before.name.toLowerCase() !== after.name.toLowerCase() && (await this.count(after)) > 0)
        throw new MigrationError(
          `Nothing was changed, as ${before.name} is to become ${after.name}, which has records already.`,
        );
    }
    await checkRecords(this, job, checkStorable);
    for (const { name } of dropped) this.#replacement.remove(fileNameOf(name));
    for (const plan of kept.filter(({ touchesRecords }) => touchesRecords)) {
      if (plan.before.name !== plan.after.name) this.#replacement.remove(fileNameOf(plan.before.name));
      await this.#replacement.write(fileNameOf(plan.after.name), this.#migratedLines(plan, job));
    }
    await this.#moveCounters(counters);
  }

  async close(): Promise<void> {
    const scans = await Promise.allSettled(this.#scans.values());
    this.#scans.clear();
    for (const scan of scans) if (scan.status === 'fulfilled') await scan.value.close();
  }

  #scan(fileName: string): Promise<FileScan> {
    return cached(this.#scans, fileName, async () => {
      if (!(await unlessMissing(stat(this.#path)))) throw new Error(`There is no store in ${this.#path}.`);
      return FileScan.open(join(this.#path, fileName));
    });
  }

  async *#migratedLines(plan: TablePlan, { onProgress }: MigrationJob): AsyncGenerator<string> {
    const { before, after } = plan;
    const read = (): AsyncIterable<readonly Row[]> => this.read(before);
    const migrator = await createRecordMigrator(plan, { check: (row) => checkStorable(after, row), read });
    const total = await this.count(before);
    let done = 0;
    for await (const rows of read()) {
      yield linesOf(rows.flatMap((row) => migrator.migrate(row) ?? []));
      onProgress({ phase: 'writes', table: after.name, done: (done += rows.length), total });
    }
    refuseViolations(migrator.violations);
  }

  async #moveCounters(moves: readonly CounterMove[]): Promise<void> {
    const scan = moves.length > 0 ? await this.#scan(COUNTERS) : undefined;
    if (!scan?.count) return;
    const moved = (row: Row): Row[] => {
      const name = String(row.id);
      const move = moves.find(({ from }) => name.startsWith(from));
      if (move) return move.to === undefined ? [] : [{ ...row, id: move.to + name.slice(move.from.length) }];
      return moves.some(({ to }) => to !== undefined && name.startsWith(to)) ? [] : [row];
    };
    const pieces: string[] = [];
    for await (const rows of scan.batches()) pieces.push(linesOf(rows.flatMap(moved)));
    await this.#replacement.write(COUNTERS, pieces);
  }
}

/**
 * Lets the functions of `omnischema/migrations` work on the embedded store's folder. No store may have it open while
 * it is being changed.
 *
 * @example
 * await applyMigrations(nedbMigrationDriver('nedb://data'));
 */
export function nedbMigrationDriver(url: string): MigrationDriver {
  const path = folderPathOf(url);
  if (path === undefined)
    throw new TypeError(
      "nedb://memory starts empty each time, and needs no migration. Give 'nedb://some/folder'.",
    );
  return {
    async run(access, work) {
      const folder = access === 'write' ? await Folder.open(path, 'migration') : undefined;
      const session = new FolderSession(path, folder);
      try {
        return await work(session);
      } finally {
        await session.close();
        if (folder) await recoverReplacement(path).finally(() => folder.close());
      }
    },
  };
}
