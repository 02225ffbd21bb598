import type { Field } from 'omnischema';
import { isEmbedded, memoize } from 'omnischema/fields';
import { accessOf } from '../model/fields.js';
import type { FormNode, InputNode, ListNode, Notation } from '../model/nodes.js';
import { notationOf } from '../model/notation.js';
import { controlTypes } from '../model/control-types.js';
import { describeControl } from './control.js';

/** The columns that a control needs, of which a form of the usual width has `TABLE_WIDTH`. Others need 3. */
const WIDTHS: Partial<Record<Notation, number>> = { number: 2, box: 2, date: 4, 'datetime-local': 5 };
const TABLE_WIDTH = 14;
const NARROW_WIDTH = 10;

/** How many of twelve columns a `ui.width` such as "1/3" stands for; `NaN` without one. */
export function declaredColumns({ ui }: Field): number {
  const [part, whole] = (ui.width ?? '').split('/');
  return Math.min(Math.max(Math.round((12 * Number(part)) / Number(whole)), 1), 12);
}

/** The width of a field's column, or `NaN` if its control is taller than a line or is not in every row. */
function widthOf(field: Field): number {
  const notation = notationOf({ field } as FormNode);
  const isOneLine =
    field.kind === 'scalar'
      ? !/json|file/.test(notation) && controlTypes.find(field.type)?.type !== 'textarea'
      : field.kind === 'object' && field.isReference;
  if (!isOneLine || field.when || field.ui.group || field.ui.presentation === 'radio') return NaN;
  return declaredColumns(field) || (field.currency || field.currencyField ? 3 : (WIDTHS[notation] ?? 3));
}

/** The columns of a list that is drawn as a table: the width of each field of its rows. */
type TableColumns = ReadonlyMap<Field, number>;

const columnsOfList = memoize((list: Field): TableColumns | false => {
  const { presentation } = list.ui;
  if (list.kind !== 'list' || !isEmbedded(list.item) || presentation === 'cards') return false;
  const { fields, patternFields, unknown, db } = list.item.schema;
  if (patternFields.length > 0 || unknown === 'keep' || db.inheritance === 'single') return false;
  const drawn = fields.filter((field) => accessOf(field) !== 'hidden');
  const columns = new Map(drawn.map((field) => [field, widthOf(field)]));
  const spare = TABLE_WIDTH - tableWidth(columns);
  if (drawn.length === 0 || !(spare >= (presentation === 'table' ? -Infinity : 0))) return false;
  // The first text or reference mostly says what the row is about, and is the longest.
  const widest = drawn.find(
    (field) => !field.ui.width && /text|reference/.test(notationOf({ field } as FormNode)),
  );
  if (widest && spare > 0) columns.set(widest, widthOf(widest) + Math.min(spare, 2));
  return columns;
});

const tableWidth = (columns: TableColumns): number =>
  [...columns.values()].reduce((sum, width) => sum + width, 0);

/** The columns of a list whose rows each fit on one line; otherwise `undefined`. */
const tableColumns = (list: FormNode | undefined): TableColumns | undefined =>
  (list && columnsOfList(list.field)) || undefined;

/** The width of a control's column, if its row is in a table. */
export const tableColumnOf = ({ field, parent }: FormNode): number | undefined =>
  tableColumns(parent?.parent)?.get(field);

/** What a renderer needs to draw a list as a table. */
export interface Table {
  /** The room that it needs. With less, its rows are drawn as cards. */
  readonly size: 'narrow' | 'wide';
  /** Each control keeps its own label for screen readers, so these are for the eye alone. */
  readonly heads: readonly {
    readonly label: string;
    readonly columns: number;
    readonly isRequired: boolean;
  }[];
}

/** Describes a list that has rows, if each fits on one line. */
export function describeTable(list: ListNode): Table | undefined {
  const columns = tableColumns(list);
  const [row] = list.children;
  if (!columns || row?.kind !== 'group') return undefined;
  const heads = row.children.map((node) => {
    const { label, isRequired } = describeControl(node as InputNode);
    return { label, isRequired, columns: columns.get(node.field) as number };
  });
  return { size: tableWidth(columns) > NARROW_WIDTH ? 'wide' : 'narrow', heads };
}
