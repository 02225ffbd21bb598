import type { Field } from 'omnischema';
import { isEmbedded, isReference, memoize } from 'omnischema/fields';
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
function widthOf(field: Field, notation: Notation): number {
  const isOneLine =
    field.kind === 'scalar'
      ? !/json|file/.test(notation) && controlTypes.find(field.type)?.type !== 'textarea'
      : isReference(field);
  if (!isOneLine || field.when || field.ui.group || field.ui.presentation === 'radio') return NaN;
  return declaredColumns(field) || (field.currency || field.currencyField ? 3 : (WIDTHS[notation] ?? 3));
}

interface Layout extends Pick<Table, 'size'> {
  /** The width of each field of the rows. */
  readonly columns: ReadonlyMap<Field, number>;
}

/** The layout of a list whose rows each fit on one line; otherwise `undefined`. */
const layoutOf = memoize((list: Field): Layout | undefined => {
  const { presentation } = list.ui;
  if (list.kind !== 'list' || !isEmbedded(list.item) || presentation === 'cards') return undefined;
  const { fields, patternFields, unknown, db } = list.item.schema;
  if (patternFields.length > 0 || unknown === 'keep' || db.inheritance === 'single') return undefined;
  const columns = new Map<Field, number>();
  let width = 0;
  let widest: Field | undefined;
  for (const field of fields.filter((next) => accessOf(next) !== 'hidden')) {
    const notation = notationOf({ field } as FormNode);
    const own = widthOf(field, notation);
    columns.set(field, own);
    width += own;
    // The first text or reference mostly says what the row is about, and is the longest.
    if (!field.ui.width && /text|reference/.test(notation)) widest ??= field;
  }
  if (!width || (width > TABLE_WIDTH && presentation !== 'table')) return undefined;
  const spare = widest && width < TABLE_WIDTH ? Math.min(TABLE_WIDTH - width, 2) : 0;
  if (widest) columns.set(widest, (columns.get(widest) as number) + spare);
  return { columns, size: width + spare > NARROW_WIDTH ? 'wide' : 'narrow' };
});

/** The width of a control's column, if its row is in a table. */
export const tableColumnOf = ({ field, parent }: FormNode): number | undefined =>
  parent?.parent && layoutOf(parent.parent.field)?.columns.get(field);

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
  const layout = layoutOf(list.field);
  const [row] = list.children;
  if (!layout || row?.kind !== 'group') return undefined;
  const heads = row.children.map((node) => {
    const { label, isRequired } = describeControl(node as InputNode);
    return { label, isRequired, columns: layout.columns.get(node.field) as number };
  });
  return { size: layout.size, heads };
}
