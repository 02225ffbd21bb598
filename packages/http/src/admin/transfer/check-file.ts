import { type DataRecord, type Issue, type Schema, ValidationError } from 'omnischema';
import type { Collection } from 'omnischema/store';
import { readRecords, TableError } from 'omnischema/tabular';
import type { AdminContext } from '../admin-context.js';
import { OPTION_LABELS, type Upload } from './upload.js';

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

/** Workbooks are compressed to about a tenth. */
const MOST_UNPACKING = 30;
const MOST_BAD_ROWS = 500;
const TOO_MANY = `More than ${MOST_BAD_ROWS} rows have errors, so checking stopped. Correct the file and upload it again.`;

/** The rows that the store would refuse. It names at most a hundred at a time. */
async function refusedRows(
  context: AdminContext,
  collection: Collection,
  rows: readonly GoodRow[],
): Promise<(GoodRow & BadRow)[]> {
  try {
    await collection.createMany(
      rows.map(({ data }) => data),
      { dryRun: true, translate: context.settings.translate },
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

/** Throws `TableError` for an option that cannot be used, as for a file that cannot be read. */
function rowsOf(
  context: AdminContext,
  schema: Schema,
  { bytes, options }: Upload,
  notices: string[],
): ReturnType<typeof readRecords<DataRecord>> {
  try {
    return readRecords(context.view(schema, 'create'), bytes, {
      ...options,
      timeZone: context.admin.timeZone,
      translate: context.settings.translate,
      // An exported file has columns that only the server may fill. The preview names them.
      unknown: schema.unknown === 'keep' ? 'keep' : 'strip',
      maxUnpackedSize: MOST_UNPACKING * context.settings.maxBodySize,
      describeOption: (name) => `“${OPTION_LABELS[name]}” below`,
      onNotice: (message) => notices.push(message),
    });
  } catch (error) {
    throw error instanceof TypeError ? new TableError('syntax', error.message) : error;
  }
}

/** Reads a file through the `create` view. */
export async function readFile(context: AdminContext, schema: Schema, upload: Upload): Promise<FileCheck> {
  const good: GoodRow[] = [];
  const bad: BadRow[] = [];
  const notices: string[] = [];
  try {
    for await (const { line, data, issues } of rowsOf(context, schema, upload, notices)) {
      const index = good.length + bad.length;
      if (!issues) good.push({ index, line, data });
      else if (bad.push({ index, line, issues }) > MOST_BAD_ROWS)
        return { good, bad, notices, failure: TOO_MANY };
    }
  } catch (error) {
    if (!(error instanceof TableError)) throw error;
    return { good, bad, notices, failure: error.message };
  }
  for (const kind of new Set(good.map(({ data }) => schema.kindOf(data)))) await context.must('create', kind);
  return { good, bad, notices };
}

/** Has the store try the rows of a file without writing any. */
export async function tryRows(context: AdminContext, schema: Schema, file: FileCheck): Promise<FileCheck> {
  if (file.failure !== undefined) return file;
  const refused = await refusedRows(context, await context.collection(schema), file.good);
  if (refused.length === 0) return file;
  const dropped = new Set(refused.map(({ index }) => index));
  const bad = [...file.bad, ...refused].sort((a, b) => a.index - b.index);
  return tryRows(context, schema, {
    ...file,
    good: file.good.filter(({ index }) => !dropped.has(index)),
    bad,
    failure: bad.length > MOST_BAD_ROWS ? TOO_MANY : undefined,
  });
}
