import { type DataRecord, getOwn, type Issue, type Schema } from 'omnischema';
import type { Row } from 'omnischema/store';
import { type PartialRecord, readPartialRecords, TableError } from 'omnischema/tabular';
import type { AdminContext } from '../admin-context.js';
import { type Edit, editsOf } from './edits.js';
import { recordsWith, resolveReferences } from './look-up.js';
import { ALL_NEW, type Upload } from './upload.js';

/** What importing would do with one row. A `stale` one differs from a record that has changed since the export. */
export type Step = { readonly line: number } & (
  | { readonly kind: 'new'; readonly data: DataRecord }
  | {
      readonly kind: 'changed' | 'stale';
      readonly record: Row;
      readonly edits: readonly Edit[];
      readonly result?: Row;
    }
  | { readonly kind: 'unchanged' }
  | { readonly kind: 'bad'; readonly issues: readonly Issue[] }
);

export type StepOf<Kind extends Step['kind']> = Step & { readonly kind: Kind };

/** What importing a file would do. */
export interface Plan {
  /** One for each row, in order. */
  readonly steps: readonly Step[];
  readonly notices: readonly string[];
  /** Why the file cannot be imported at all. */
  readonly failure?: string | undefined;
}

/** The rows of a file, with ids in their references. */
export interface ReadFile extends Omit<Plan, 'steps'> {
  readonly rows: readonly PartialRecord[];
}

/** Workbooks are compressed to about a tenth. */
const MOST_UNPACKING = 10;
export const MOST_BAD_ROWS = 500;

export const stepsOf = <Kind extends Step['kind']>(
  { steps }: Pick<Plan, 'steps'>,
  kind: Kind,
): StepOf<Kind>[] => steps.filter((step): step is StepOf<Kind> => step.kind === kind);

export const badStep = (line: number, message: string, path: readonly string[] = []): Step => ({
  kind: 'bad',
  line,
  issues: [{ path: [...path], code: 'rule', message, params: {} }],
});

/** An exported file has columns that only the server may fill. The preview names them. */
const parseOptions = ({ admin, settings }: AdminContext, schema: Schema) =>
  ({
    timeZone: admin.timeZone,
    translate: settings.translate,
    unknown: schema.unknown === 'keep' ? 'keep' : 'strip',
  }) as const;

/** Reads a file through the `create` view. */
export async function readFile(
  context: AdminContext,
  schema: Schema,
  { bytes, options }: Upload,
): Promise<ReadFile> {
  const { text } = context;
  const view = context.view(schema, 'create');
  const rows: PartialRecord[] = [];
  const notices: string[] = [];
  let reader: AsyncIterable<PartialRecord> | undefined;
  try {
    reader = readPartialRecords(view, bytes, {
      ...options,
      ...parseOptions(context, schema),
      maxUnpackedSize: MOST_UNPACKING * context.admin.maxImportSize,
      describeOption: (name) => text('import.below', { label: text(`import.${name}`) }),
      onNotice: (message) => notices.push(message),
    });
    let bad = 0;
    for await (const row of reader) {
      rows.push(row);
      if (row.issues.length > 0 && ++bad > MOST_BAD_ROWS) break;
    }
  } catch (error) {
    // An option that cannot be used is refused before the reading starts.
    if (!(error instanceof (reader ? TableError : TypeError))) throw error;
    return { rows, notices, failure: error.message };
  }
  return { rows: await resolveReferences(context, view, rows), notices };
}

/** A row as a new record. */
export function newStep(
  context: AdminContext,
  schema: Schema,
  { line, values, issues }: PartialRecord,
): Step {
  const view = context.view(schema, 'create');
  const { id, _version, ...rest } = values;
  const result = view.safeParse(
    view.getField('id') && id !== undefined ? { id, ...rest } : rest,
    parseOptions(context, schema),
  );
  if (result.success && issues.length === 0) return { kind: 'new', line, data: result.data };
  const isExplained = ({ path }: Issue): boolean =>
    issues.some((own) => own.path.length === 0 || own.path[0] === path[0]);
  const place = ({ path }: Issue): number => view.getFieldList().indexOf(String(path[0]));
  const all = [...issues, ...(result.issues ?? []).filter((issue) => !isExplained(issue))];
  return { kind: 'bad', line, issues: all.sort((a, b) => place(a) - place(b)) };
}

async function changeStep(
  context: AdminContext,
  schema: Schema,
  row: PartialRecord,
  record: Row,
  match: string,
): Promise<Step> {
  const { line, values, issues } = row;
  const { text } = context;
  if (issues.length > 0) return { kind: 'bad', line, issues };
  if (!(await context.mayWith('read', schema, record))) return badStep(line, text('import.mayNotUpdate'));
  const kind = schema.kindOf(record);
  const edits = editsOf(context.view(kind, 'create'), kind, record, row).filter(
    ({ path }) => path.join() !== match,
  );
  if (edits.length === 0) return { kind: 'unchanged', line };
  // A version from another database's export says nothing of this record.
  const isItsOwn = String(values.id as Row['id']) === String(record.id);
  if (isItsOwn && values._version !== undefined && values._version !== record._version)
    return { kind: 'stale', line, record, edits };
  if (!(await context.mayWith('update', schema, record))) return badStep(line, text('import.mayNotUpdate'));
  const lossy = edits.find(({ dropsHidden }) => dropsHidden);
  if (lossy)
    return badStep(line, text('import.dropsHidden', { label: context.label(lossy.field) }), lossy.path);
  return { kind: 'changed', line, record, edits };
}

/** Finds each row's record, and what the row would change in it. */
export async function planImport(
  context: AdminContext,
  schema: Schema,
  { rows, ...file }: ReadFile,
  match: string,
): Promise<Plan> {
  const { text } = context;
  const keys = rows.map(({ values }) => getOwn(values, match));
  const recordsOf = match === ALL_NEW ? () => [] : await recordsWith(context, schema, match, keys);
  const lacksColumn = match !== ALL_NEW && match !== 'id' && keys.every((key) => key === undefined);
  const mayCreate = await context.may('create', schema);
  const lines = new Map<Row['id'], number>();
  const steps: Step[] = [];
  for (const [index, row] of rows.entries()) {
    const { line } = row;
    const [record, other] = recordsOf(keys[index]);
    const earlier = record && lines.get(record.id);
    if (other) steps.push(badStep(line, text('import.several', { label: match }), [match]));
    else if (earlier) steps.push(badStep(line, text('import.repeated', { line: earlier }), [match]));
    else if (record) steps.push(await changeStep(context, schema, row, record, match));
    else steps.push(mayCreate ? newStep(context, schema, row) : badStep(line, text('import.mayNotCreate')));
    if (record && !earlier) lines.set(record.id, line);
  }
  for (const kind of new Set(stepsOf({ steps }, 'new').map(({ data }) => schema.kindOf(data))))
    await context.must('create', kind);
  return {
    ...file,
    steps,
    failure: file.failure ?? (lacksColumn ? text('import.noMatchColumn', { label: match }) : undefined),
  };
}
