import type { DataRecord, Issue, Schema } from 'omnischema';
import type { Row } from 'omnischema/store';
import type { PartialRecord } from 'omnischema/tabular';
import type { AdminContext } from '../admin-context.js';
import { type Edit, editsOf } from './edits.js';

/** What importing would do with one row. A `stale` one differs from a record that has changed since the export. */
export type Step = { readonly line: number } & (
  | { readonly kind: 'new'; readonly data: DataRecord }
  | {
      readonly kind: 'changed' | 'stale';
      readonly id: Row['id'];
      readonly version: number;
      readonly edits: readonly Edit[];
      /** What the store made of the record in a trial. */
      readonly result?: Row;
    }
  | { readonly kind: 'unchanged' }
  | { readonly kind: 'bad'; readonly issues: readonly Issue[] }
);

export type StepOf<Kind extends Step['kind']> = Step & { readonly kind: Kind };

export const stepsOf = <Kind extends Step['kind']>(
  { steps }: { readonly steps: readonly Step[] },
  kind: Kind,
): StepOf<Kind>[] => steps.filter((step): step is StepOf<Kind> => step.kind === kind);

export const badStep = (line: number, message: string, path: readonly string[] = []): Step => ({
  kind: 'bad',
  line,
  issues: [{ path: [...path], code: 'rule', message, params: {} }],
});

/** An exported file has columns that only the server may fill. The preview names them. */
export const parseOptions = ({ admin, settings }: AdminContext, schema: Schema) =>
  ({
    timeZone: admin.timeZone,
    translate: settings.translate,
    unknown: schema.unknown === 'keep' ? 'keep' : 'strip',
  }) as const;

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

/** A row as a change to the record that it matched by the field `match`. */
export function changeStep(
  context: AdminContext,
  schema: Schema,
  row: PartialRecord,
  record: Row,
  match: string,
): Step {
  const { line, values, issues } = row;
  const { id, _version: version } = record;
  if (issues.length > 0) return { kind: 'bad', line, issues };
  const kind = schema.kindOf(record);
  const edits = editsOf(context.view(kind, 'create'), kind, record, row).filter(
    ({ path }) => path.join() !== match,
  );
  if (edits.length === 0) return { kind: 'unchanged', line };
  // A version from another database's export says nothing of this record.
  const isItsOwn = String(values.id as Row['id']) === String(id);
  if (isItsOwn && values._version !== undefined && values._version !== version)
    return { kind: 'stale', line, id, version, edits };
  const lossy = edits.find(({ dropsHidden }) => dropsHidden);
  if (!lossy) return { kind: 'changed', line, id, version, edits };
  return badStep(line, context.text('import.dropsHidden', { label: context.label(lossy.field) }), lossy.path);
}
