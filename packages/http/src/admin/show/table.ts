import type { Field, Schema } from 'omnischema';
import { attributes, type Content, type Html, html } from 'omnischema/html';
import { isReference, isStored } from 'omnischema/fields';
import type { Row } from 'omnischema/store';
import { familyOf, nameOf } from '../../resources/families.js';
import { isA, publicFields } from '../../resources/paths.js';
import { present } from '../../resources/present.js';
import type { AdminContext } from '../admin-context.js';
import { prepareCells } from './cells.js';
import { titleFields, titleOf, titleOrder } from './titles.js';

export interface Heading {
  readonly label: string;
  /** The paths that put the column in order. There are none if it cannot be sorted. */
  readonly order: readonly string[];
  readonly isNumeric: boolean;
}

export interface TableOptions {
  readonly caption: string;
  /** The name of a field that would be the same in every row. */
  readonly without?: string | undefined;
  /** Each row gets a box, which submits its id. */
  readonly isSelectable?: boolean;
  /** Goes into the link to each record. */
  readonly query?: Record<string, string>;
  readonly drawHeading?: (heading: Heading) => Html;
}

const MOST_COLUMNS = 6;

const isNumeric = (field: Field): boolean => isA(field, 'Number') && !field.enumValues;

const isSortable = (field: Field): boolean => isA(field, 'String', 'Number', 'Boolean', 'DateTime');

/** Scalars come before long texts and nested data, which a cell can only hint at. */
function columnsOf(context: AdminContext, schema: Schema): readonly Field[] {
  const chosen = context.admin.columns.get(nameOf(schema));
  if (chosen) return chosen;
  const inTitle = titleFields(schema);
  const fields = publicFields(schema).filter(
    (field) => isStored(field) && !inTitle.includes(field) && (field.name !== 'id' || inTitle.length > 0),
  );
  const isShort = (field: Field): boolean => (isSortable(field) && !isA(field, 'Text')) || isReference(field);
  const best = [...fields.filter(isShort), ...fields.filter((field) => !isShort(field))].slice(
    0,
    MOST_COLUMNS,
  );
  return fields.filter((field) => best.includes(field));
}

function titleHeading(context: AdminContext, schema: Schema): Heading {
  const [first, second] = titleFields(schema);
  const label = first ? (second ? 'Name' : context.label(first)) : 'Id';
  return { label, order: first ? titleOrder(schema) : ['id'], isNumeric: false };
}

export function plainHeading({ label, isNumeric }: Heading): Html {
  return html`<th scope="col"${attributes({ class: isNumeric && 'number' })}>${label}</th>`;
}

/** A wide table scrolls by itself, and a keyboard must be able to do that too. */
export function scrollingTable(caption: string, headings: Content, rows: Content): Html {
  return html`<div class="table" role="group" aria-label="${caption}" tabindex="0"><table>
<thead><tr>${headings}</tr></thead>
<tbody>${rows}</tbody>
</table></div>`;
}

export async function recordTable(
  context: AdminContext,
  schema: Schema,
  records: readonly Row[],
  { caption, without, isSelectable, query, drawHeading = plainHeading }: TableOptions,
): Promise<Html> {
  const fields = columnsOf(context, schema).filter(({ name }) => name !== without);
  const shown = records.map((record) => present(schema, record));
  const cells = await Promise.all(fields.map((field) => prepareCells(context, field, shown, true)));
  const hasSubtypes = familyOf(schema).length > 1;
  const headings = [
    titleHeading(context, schema),
    ...(hasSubtypes ? [{ label: 'Kind', order: ['_type'], isNumeric: false }] : []),
    ...fields.map((field) => ({
      label: context.label(field),
      order: isSortable(field) ? [field.name] : [],
      isNumeric: isNumeric(field),
    })),
  ];
  const rows = records.map((record, row) => {
    const title = titleOf(schema, record);
    const box = html`<td class="pick"><input type="checkbox" name="id" value="${record.id}" aria-label="Select ${title}"></td>`;
    const kind = hasSubtypes && html`<td>${context.label(schema.kindOf(record))}</td>`;
    const values = fields.map(
      (field, column) =>
        html`<td${attributes({ class: isNumeric(field) && 'number' })}>${cells[column]?.(shown[row] ?? {})}</td>`,
    );
    return html`<tr>${isSelectable && box}<th scope="row"><a href="${context.recordUrl(schema, record.id, query)}">${title}</a></th>${kind}${values}</tr>\n`;
  });
  const corner = isSelectable && html`<th scope="col" class="pick"><span class="unseen">Select</span></th>`;
  return scrollingTable(caption, [corner, headings.map(drawHeading)], rows);
}
