import isEqual from 'lodash/isEqual.js';
import { getOwn, type Issue, type Schema, type Schemas } from 'omnischema';
import { checkOptionNames, decodeStored, isStored } from 'omnischema/fields';
import { planTables, type Row, type Table } from 'omnischema/store';
import type { MigrationDriver, RecordReader } from '../driver.js';
import type { Violation } from '../errors.js';
import type { MigrationProgress } from '../progress.js';
import { Duplicates } from '../rows/duplicates.js';
import { readWithProgress } from '../rows/reading.js';
import { referencesIn, Targets } from '../rows/references.js';
import { faultOf, Tally } from '../rows/tally.js';
import { storedIssues } from '../rows/validation.js';

export interface AuditOptions {
  readonly onProgress?: ((progress: MigrationProgress) => void) | undefined;
}

export interface AuditReport {
  /** How many records were read. */
  readonly records: number;
  /** Empty if all records fit. A record is counted in each violation that it has. */
  readonly violations: readonly Required<Violation>[];
}

/** Parsing calculates them again, and so has nothing against a stale one. */
function staleValues(kind: Schema, row: Row): Pick<Issue, 'path' | 'message'>[] {
  const fields = kind.fields.filter((field) => field.calculate && isStored(field));
  if (fields.length === 0) return [];
  const stored = decodeStored(kind.root, row);
  const { data } = kind.safeParse(stored, { unknown: 'strip' });
  return fields
    .filter(({ name }) => data && !isEqual(getOwn(data, name) ?? null, getOwn(stored, name) ?? null))
    .map(({ name }) => ({ path: [name], message: 'It differs from the value that is calculated for it.' }));
}

/** A store hides the keys that no schema declares, so they are no fault. */
function issuesIn(kind: Schema, row: Row): Pick<Issue, 'path' | 'message'>[] {
  try {
    return [...storedIssues(kind, row).filter(({ code }) => code !== 'unknown'), ...staleValues(kind, row)];
  } catch (error) {
    // A codec or a rule has met a value that it was not written for.
    return [
      { path: [], message: `It cannot be read: ${error instanceof Error ? error.message : String(error)}` },
    ];
  }
}

export async function auditTables(
  reader: RecordReader,
  tables: readonly Table[],
  options: AuditOptions,
): Promise<AuditReport> {
  const targets = new Targets((name) => reader.read(tables.find((table) => table.name === name) as Table));
  const violations: Required<Violation>[] = [];
  let records = 0;
  for (const table of tables) {
    const tally = new Tally();
    const duplicates = new Duplicates(
      table,
      table.indexes.filter(({ unique }) => unique),
    );
    for await (const rows of readWithProgress(reader, table, options.onProgress)) {
      records += rows.length;
      for (const row of rows) {
        const kind = table.schema.kindOf(row);
        const issues = issuesIn(kind, row);
        const references = referencesIn(table.schema, row);
        for (const { path, target } of references.length > 0 ? await targets.missingAmong(references) : [])
          issues.push({ path, message: `It points at a record that ${target} does not have.` });
        if (issues.length > 0)
          tally.add(
            row.id,
            issues.map((issue) => faultOf(kind.collectionName, issue)),
          );
        duplicates.add(row);
      }
    }
    await duplicates.report(tally, () => reader.read(table));
    violations.push(...tally.violations.toSorted((one, other) => one.name.localeCompare(other.name, 'en')));
  }
  return { records, violations };
}

/**
 * Reads every stored record, and counts by field those that break the schemas, repeat a unique value or point at a
 * missing record. It changes nothing.
 *
 * @example
 * const { violations } = await audit(mongoMigrationDriver('mongodb://localhost/shop'), [Customer]);
 * // [{ name: 'Customer.email', message: 'Email is required.', rows: 2, sampleIds: ['a1', 'b2'] }]
 */
export async function audit(
  driver: MigrationDriver,
  schemas: Schemas,
  options?: AuditOptions,
): Promise<AuditReport> {
  checkOptionNames('audit', options, ['onProgress']);
  const tables = planTables(schemas).filter(({ historyOf }) => historyOf === undefined);
  return driver.run('read', (session) => auditTables(session, tables, options ?? {}));
}
