import { type DataRecord, type Issue, type Schema, ValidationError } from 'omnischema';
import type { Collection } from 'omnischema/store';
import { readRecords, TableError } from 'omnischema/tabular';
import type { AdminVisit } from '../admin-visit.js';

export interface GoodRow {
  readonly line: number;
  readonly data: DataRecord;
}

export interface BadRow {
  readonly line: number;
  readonly issues: readonly Issue[];
}

/** What importing a file would do. */
export interface FileCheck {
  readonly good: readonly GoodRow[];
  /** In the order of their lines. */
  readonly bad: readonly BadRow[];
  readonly notices: readonly string[];
  /** Why the file cannot be imported at all. */
  readonly failure?: string;
}

const MOST_BAD_ROWS = 500;
const TOO_MANY = `More than ${MOST_BAD_ROWS} rows have errors, so checking stopped. Correct the file and upload it again.`;

/** The rows that the store would refuse. It names at most a hundred at a time. */
async function refusedRows(
  visit: AdminVisit,
  collection: Collection,
  rows: readonly GoodRow[],
): Promise<(GoodRow & BadRow)[]> {
  try {
    await collection.createMany(
      rows.map(({ data }) => data),
      { dryRun: true, translate: visit.settings.translate },
    );
    return [];
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    const refused = rows.flatMap((row, index) => {
      const issues = error.issues.filter(({ path }) => path[0] === index);
      return issues.length > 0
        ? { ...row, issues: issues.map((issue) => ({ ...issue, path: issue.path.slice(1) })) }
        : [];
    });
    if (refused.length === 0) throw error;
    return refused;
  }
}

/** Reads a file through the `create` view, and has the store try its rows without writing any. */
export async function checkFile(
  visit: AdminVisit,
  schema: Schema,
  bytes: Uint8Array,
  locale?: string,
): Promise<FileCheck> {
  let good: GoodRow[] = [];
  const bad: BadRow[] = [];
  const notices: string[] = [];
  const result = (failure?: string): FileCheck => ({
    good,
    bad: bad.sort((a, b) => a.line - b.line),
    notices,
    failure,
  });
  const rows = readRecords(schema.view('create') as Schema, bytes, {
    locale,
    timeZone: visit.admin.timeZone,
    translate: visit.settings.translate,
    // An exported file has columns that only the server may fill. The preview names them.
    unknown: schema.unknown === 'keep' ? 'keep' : 'strip',
    onNotice: (message) => notices.push(message),
  });
  try {
    for await (const { line, data, issues } of rows) {
      if (!issues) good.push({ line, data });
      else if (bad.push({ line, issues }) > MOST_BAD_ROWS) return result(TOO_MANY);
    }
  } catch (error) {
    if (!(error instanceof TableError)) throw error;
    return result(error.message);
  }

  for (const kind of new Set(good.map(({ data }) => schema.kindOf(data)))) await visit.must('create', kind);
  const collection = await visit.collection(schema);
  for (;;) {
    const refused = await refusedRows(visit, collection, good);
    if (refused.length === 0) return result();
    if (bad.push(...refused) > MOST_BAD_ROWS) return result(TOO_MANY);
    const dropped = new Set(refused.map(({ data }) => data));
    good = good.filter(({ data }) => !dropped.has(data));
  }
}
