import { type DataRecord, type Issue, type Schema, ValidationError } from 'omnischema';
import type { Collection } from 'omnischema/store';
import { readRecords, TableError } from 'omnischema/tabular';
import type { AdminVisit } from '../admin-visit.js';
import type { Upload } from './upload.js';

interface FileRow {
  /** Its position among the file's rows. Those of a JSON file may share a line. */
  readonly index: number;
  readonly line: number;
}

export interface GoodRow extends FileRow {
  readonly data: DataRecord;
}

export interface BadRow extends FileRow {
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

/** Reads a file through the `create` view. */
export async function readFile(
  visit: AdminVisit,
  schema: Schema,
  { bytes, options }: Upload,
): Promise<FileCheck> {
  const good: GoodRow[] = [];
  const bad: BadRow[] = [];
  const notices: string[] = [];
  const rows = readRecords(schema.view('create') as Schema, bytes, {
    ...options,
    timeZone: visit.admin.timeZone,
    translate: visit.settings.translate,
    // An exported file has columns that only the server may fill. The preview names them.
    unknown: schema.unknown === 'keep' ? 'keep' : 'strip',
    onNotice: (message) => notices.push(message),
  });
  try {
    for await (const { line, data, issues } of rows) {
      const index = good.length + bad.length;
      if (!issues) good.push({ index, line, data });
      else if (bad.push({ index, line, issues }) > MOST_BAD_ROWS)
        return { good, bad, notices, failure: TOO_MANY };
    }
  } catch (error) {
    if (!(error instanceof TableError)) throw error;
    return { good, bad, notices, failure: error.message };
  }
  for (const kind of new Set(good.map(({ data }) => schema.kindOf(data)))) await visit.must('create', kind);
  return { good, bad, notices };
}

/** Has the store try the rows of a file without writing any. */
export async function tryRows(visit: AdminVisit, schema: Schema, file: FileCheck): Promise<FileCheck> {
  if (file.failure !== undefined) return file;
  const refused = await refusedRows(visit, await visit.collection(schema), file.good);
  if (refused.length === 0) return file;
  const dropped = new Set(refused.map(({ index }) => index));
  const bad = [...file.bad, ...refused].sort((a, b) => a.index - b.index);
  return tryRows(visit, schema, {
    ...file,
    good: file.good.filter(({ index }) => !dropped.has(index)),
    bad,
    failure: bad.length > MOST_BAD_ROWS ? TOO_MANY : undefined,
  });
}
