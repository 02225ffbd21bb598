import { type DataRecord, type Field, getOwn, isPlainObject, type Schema } from 'omnischema';
import { childField, isEmbedded, isFile } from 'omnischema/fields';
import { formText } from 'omnischema/forms';
import type { HistoryEntry } from 'omnischema/store';
import type { AdminContext } from '../admin-context.js';
import type { Baseline } from '../merge/baseline.js';
import { matchRows } from '../merge/match-rows.js';
import { hasValue } from '../show/values.js';

/** One line of a history: a value that people think of as one, before and after. */
export interface Difference {
  /** Such as "Lines 2, Quantity". */
  readonly label: string;
  readonly field: Field;
  readonly from?: unknown;
  readonly to?: unknown;
  /** What is said in place of values. */
  readonly remark?: 'changedUnseen' | 'reordered';
}

const areSame = (one: unknown, other: unknown): boolean =>
  hasValue(one) || hasValue(other) ? JSON.stringify(one) === JSON.stringify(other) : true;

/** A row in the shape that the merge compares. */
function shapeOf(value: unknown): Baseline {
  if (typeof value !== 'object' || value === null) return hasValue(value) ? JSON.stringify(value) : '';
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, shapeOf(part)]));
}

/** The store records a list as a whole. A reader wants the row that changed, and what changed in it. */
function inRows(context: AdminContext, whole: Difference, item: Field): Difference[] {
  const [before, after] = [whole.from, whole.to].map((rows) => (Array.isArray(rows) ? rows : [])) as [
    unknown[],
    unknown[],
  ];
  const matches = matchRows(before.map(shapeOf), after.map(shapeOf));
  const origins = new Map([...matches].map(([from, to]) => [to, from]));
  const row = (index: number): Difference => ({
    label: formText('row', { label: whole.label, number: index + 1 }, context.settings.translate),
    field: item,
  });
  const removed = before.flatMap((from, index) => (matches.has(index) ? [] : { ...row(index), from }));
  const others = after.flatMap((to, index) =>
    split(context, { ...row(index), from: before[origins.get(index) ?? -1], to }),
  );
  const order = [...after.keys()].flatMap((index) => origins.get(index) ?? []);
  const isReordered = order.some((origin, index) => origin < (order[index - 1] ?? 0));
  return [...removed, ...others, ...(isReordered ? [{ ...whole, remark: 'reordered' as const }] : [])];
}

function split(context: AdminContext, whole: Difference): Difference[] {
  const { label, field, from, to } = whole;
  if (areSame(from, to)) return [];
  if (field.kind === 'list' && (isEmbedded(field.item) || isFile(field.item)))
    return inRows(context, whole, field.item);
  if (!isEmbedded(field) || !isPlainObject(from) || !isPlainObject(to)) return [whole];
  const parts = new Set([from, to].flatMap((record) => field.schema.kindOf(record).fields));
  return [...parts].flatMap((part) =>
    split(context, {
      label: `${label}, ${context.label(part)}`,
      field: part,
      from: getOwn(from, part.name),
      to: getOwn(to, part.name),
    }),
  );
}

const BOOKKEEPING = ['id', 'createdAt', 'updatedAt', 'deletedAt'];

/** The presented changes of one entry, in the order of the form. */
export function differencesOf(
  context: AdminContext,
  kind: Schema,
  { changes }: Pick<HistoryEntry, 'changes'>,
): Difference[] {
  const names = kind.getFieldList();
  const position = ({ path }: (typeof changes)[number]): number => names.indexOf(path[0] as string);
  return changes
    .toSorted((a, b) => position(a) - position(b))
    .flatMap(({ path, from, to }) => {
      let field: Field | undefined = kind.root;
      const labels: string[] = [];
      for (const key of path) {
        const isEntry = field?.kind === 'map';
        field = field && childField(field, key);
        labels.push(field && !isEntry ? context.label(field) : key);
      }
      if (!field || (BOOKKEEPING.includes(path.join()) && (field.readOnly || field.name === 'id'))) return [];
      const whole = { label: labels.join(', '), field, from, to };
      return from === undefined && to === undefined
        ? { ...whole, remark: 'changedUnseen' as const }
        : split(context, whole);
    });
}

/** The record's own values as they were before an entry. An amount is shown in the currency that it had then. */
export function stateBefore(after: DataRecord, { changes }: HistoryEntry): DataRecord {
  const undone = changes.flatMap(({ path, from }) => (path.length === 1 ? [[path[0], from]] : []));
  return { ...after, ...(Object.fromEntries(undone) as DataRecord) };
}
