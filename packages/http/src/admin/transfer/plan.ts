import { getOwn, type Schema } from 'omnischema';
import type { Row } from 'omnischema/store';
import { type PartialRecord, readPartialRecords, TableError } from 'omnischema/tabular';
import type { AdminContext } from '../admin-context.js';
import { recordsWith, resolveReferences } from './look-up.js';
import { badStep, changeStep, newStep, parseOptions, type Step, stepsOf } from './steps.js';
import { ALL_NEW, type Upload } from './upload.js';

/** What importing a file would do. */
export interface Plan {
  /** One for each row, in order. */
  readonly steps: readonly Step[];
  readonly notices: readonly string[];
  /** Why the file cannot be imported at all. */
  readonly failure?: string | undefined;
  /** How many of the last changes the store has not tried. */
  readonly untried?: number;
}

export const MOST_BAD_ROWS = 500;
export const MOST_SHOWN_CHANGES = 1000;
/** Only this many rows, and their records, are held at a time. */
const BATCH_SIZE = 1000;
/** Workbooks are compressed to about a tenth. */
const MOST_UNPACKING = 10;

/** A file's rows, read through the `create` view. What is said about the file goes into `report`. */
async function* batchesOf(
  context: AdminContext,
  schema: Schema,
  { bytes, options }: Upload,
  report: { readonly notices: string[]; failure?: string },
): AsyncGenerator<PartialRecord[]> {
  const { text, admin } = context;
  const batch: PartialRecord[] = [];
  let reader: AsyncIterable<PartialRecord> | undefined;
  try {
    reader = readPartialRecords(context.view(schema, 'create'), bytes, {
      ...options,
      ...parseOptions(context, schema),
      translate: admin.words.translateReader,
      maxUnpackedSize: MOST_UNPACKING * admin.maxImportSize,
      describeOption: (name) => text('import.below', { label: text(`import.${name}`) }),
      onNotice: (message) => report.notices.push(message),
    });
    for await (const row of reader) if (batch.push(row) === BATCH_SIZE) yield batch.splice(0);
  } catch (error) {
    // An option that cannot be used is refused before the reading starts.
    if (!(error instanceof (reader ? TableError : TypeError))) throw error;
    report.failure = error.message;
  }
  yield batch;
}

/** `lines` has the line that each record was first matched on, and is added to. */
async function planBatch(
  context: AdminContext,
  schema: Schema,
  rows: readonly PartialRecord[],
  { match, keys, lines }: { match: string; keys: readonly unknown[]; lines: Map<Row['id'], number> },
): Promise<Step[]> {
  const { text } = context;
  const recordsOf = await recordsWith(context, schema, match, keys);
  const readable = await context.allowedAmong('read', schema, keys.flatMap(recordsOf));
  const [mayRead, mayUpdate] = [
    new Set(readable),
    new Set(await context.allowedAmong('update', schema, readable)),
  ];
  const mayCreate = await context.may('create', schema);
  return rows.map((row, index) => {
    const { line } = row;
    const [record, other] = recordsOf(keys[index]);
    if (!record)
      return mayCreate ? newStep(context, schema, row) : badStep(line, text('import.mayNotCreate'));
    if (other) return badStep(line, text('import.several', { label: match }), [match]);
    const earlier = lines.get(record.id);
    if (earlier) return badStep(line, text('import.repeated', { line: earlier }), [match]);
    lines.set(record.id, line);
    const step = mayRead.has(record) && changeStep(context, schema, row, record, match);
    const isAllowed = step && (step.kind !== 'changed' || mayUpdate.has(record));
    return isAllowed ? step : badStep(line, text('import.mayNotUpdate'));
  });
}

/** Finds each row's record, and what the row would change in it. The rows for which `isNew` holds are not matched. */
export async function planImport(
  context: AdminContext,
  schema: Schema,
  upload: Upload,
  isNew: (position: number) => boolean = () => false,
): Promise<Plan> {
  const { match } = upload;
  const plan: Plan & { steps: Step[]; notices: string[]; failure?: string } = { steps: [], notices: [] };
  const { steps } = plan;
  const lines = new Map<Row['id'], number>();
  let hasKeys = match === ALL_NEW || match === 'id';
  for await (const batch of batchesOf(context, schema, upload, plan)) {
    const rows = await resolveReferences(context, context.view(schema, 'create'), batch);
    const keys = rows.map(({ values }, index) =>
      match === ALL_NEW || isNew(steps.length + index) ? undefined : getOwn(values, match),
    );
    hasKeys ||= rows.some(({ values }) => getOwn(values, match) !== undefined);
    steps.push(...(await planBatch(context, schema, rows, { match, keys, lines })));
    if (stepsOf(plan, 'bad').length > MOST_BAD_ROWS) break;
  }
  for (const kind of new Set(stepsOf(plan, 'new').map(({ data }) => schema.kindOf(data))))
    await context.must('create', kind);
  if (!hasKeys) plan.failure ??= context.text('import.noMatchColumn', { label: match });
  return plan;
}
