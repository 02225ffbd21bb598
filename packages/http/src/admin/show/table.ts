import type { Field, Schema } from 'omnischema';
import { attributes, type Content, type Html, html } from 'omnischema/html';
import type { Row } from 'omnischema/store';
import { Problem } from '../../protocol/problem.js';
import { familyOf } from '../../resources/families.js';
import { present } from '../../resources/present.js';
import type { AdminContext } from '../admin-context.js';
import { prepareCells } from './cells.js';
import { columnsOf, type Heading, headingOf, isMoney, isNumeric, titleHeading } from './columns.js';
import { titlesOf } from './titles.js';

/** A column of something else than a field. */
export interface OwnColumn {
  readonly label: string;
  readonly draw: (record: Row, title: string) => Content;
}

/** What stands below some columns. */
export interface Footer {
  readonly label: string;
  readonly cells: ReadonlyMap<Field, Content>;
}

export interface TableOptions {
  readonly caption: string;
  /** The name of a field that would be the same in every row. */
  readonly without?: string | undefined;
  /** Leaves room for the columns in `after`. */
  readonly mostFields?: number;
  /** Each row gets a box, which submits its id. */
  readonly isSelectable?: boolean;
  /** Goes into the link to each record. */
  readonly query?: Record<string, string>;
  /** The records are in the bin, so they and their files have no pages. */
  readonly areDeleted?: boolean;
  readonly drawHeading?: (heading: Heading) => Html;
  readonly after?: readonly OwnColumn[];
  readonly footer?: Footer | undefined;
}

/** Refuses more ticked rows than a table can hold. */
export function checkTickCount({ settings, admin, text }: AdminContext, ids: readonly string[]): void {
  const most = Math.max(settings.maxLimit, admin.pageSize);
  if (ids.length > most) throw new Problem(400, text('tooManyTicked', { count: most }));
}

export function plainHeading({ label, isNumeric: isNumber }: Omit<Heading, 'order'>): Html {
  return html`<th scope="col"${attributes({ class: isNumber && 'number' })}>${label}</th>`;
}

/** A wide table scrolls by itself, and a keyboard must be able to do that too. */
export function scrollingTable(caption: string, headings: Content, rows: Content, footer?: Content): Html {
  return html`<div class="table" role="group" aria-label="${caption}" tabindex="0"><table>
<thead><tr>${headings}</tr></thead>
<tbody>${rows}</tbody>${footer && html`<tfoot><tr>${footer}</tr></tfoot>`}
</table></div>`;
}

export async function recordTable(
  context: AdminContext,
  schema: Schema,
  records: readonly Row[],
  options: TableOptions,
): Promise<Html> {
  const { caption, without, isSelectable, query, areDeleted, after = [], footer } = options;
  const { text } = context;
  const fields = columnsOf(context, schema)
    .filter(({ name }) => name !== without)
    .slice(0, options.mostFields);
  const shown = records.map((record) => present(schema, record));
  const [titles, cells, fieldHeadings] = await Promise.all([
    titlesOf(context, schema, records),
    Promise.all(
      fields.map((field) => prepareCells(context, field, shown, true, areDeleted ? undefined : schema)),
    ),
    Promise.all(fields.map((field) => headingOf(context, field))),
  ]);
  const hasSubtypes = familyOf(schema).length > 1;
  const headings = [
    titleHeading(context, schema),
    ...(hasSubtypes ? [{ label: text('kind'), order: ['_type'], isNumeric: false }] : []),
    ...fieldHeadings,
    ...after.map(({ label }) => ({ label, order: [], isNumeric: false })),
  ];

  // On a phone a row is a card, with its main amount beside its title and a label before each other value.
  const mainAmount = fields.findLast((field) => isMoney(field) && field.calculate) ?? fields.find(isMoney);
  const cell = (field: Field, content: Content): Html => {
    const kind = field === mainAmount ? 'number amount' : isNumeric(field) && 'number';
    return html`<td${attributes({ class: kind, 'data-label': context.label(field) })}>${content}</td>`;
  };
  const rows = records.map((record, row) => {
    const title = titles[row] as string;
    const box = html`<td class="pick"><input type="checkbox" name="id" value="${record.id}" aria-label="${text('selectNamed', { title })}"></td>`;
    const name = areDeleted
      ? title
      : html`<a href="${context.recordUrl(schema, record.id, query)}">${title}</a>`;
    const kind =
      hasSubtypes && html`<td data-label="${text('kind')}">${context.label(schema.kindOf(record))}</td>`;
    const values = fields.map((field, column) => cell(field, cells[column]?.(shown[row] ?? {})));
    const own = after.map(({ label, draw }) => html`<td data-label="${label}">${draw(record, title)}</td>`);
    return html`<tr>${isSelectable && box}<th scope="row">${name}</th>${kind}${values}${own}</tr>\n`;
  });

  const corner =
    isSelectable &&
    html`<th scope="col" class="pick"><span class="omni-unseen">${text('select')}</span></th>`;
  const beforeSums = Math.max(
    fields.findIndex((field) => footer?.cells.has(field)),
    0,
  );
  const sums = footer && [
    isSelectable && html`<td class="pick"></td>`,
    html`<th scope="row" colspan="${(hasSubtypes ? 2 : 1) + beforeSums}">${footer.label}</th>`,
    fields.slice(beforeSums).map((field) => cell(field, footer.cells.get(field))),
  ];
  const table = scrollingTable(
    caption,
    [corner, headings.map(options.drawHeading ?? plainHeading)],
    rows,
    sums,
  );
  return html`<div class="records">${table}</div>`;
}
