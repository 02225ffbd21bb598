import type { Field, ScalarField } from 'omnischema';
import { type Content, html } from 'omnischema/html';
import type { Collection, CountOptions } from 'omnischema/store';
import { publicFields } from '../../resources/paths.js';
import type { AdminContext } from '../admin-context.js';
import { columnsOf, isMoney } from '../show/columns.js';
import type { Footer } from '../show/table.js';
import { valueText } from '../show/values.js';

/** Amounts in different currencies are never added up: each currency gets a line. */
async function sumOf(
  context: AdminContext,
  collection: Collection,
  filter: CountOptions,
  field: Field,
): Promise<Content> {
  const { currencyField } = field as ScalarField;
  const visible = publicFields(collection.schema, context.view);
  if (currencyField !== undefined && !visible.some(({ name }) => name === currencyField)) return undefined;
  const rows = await collection.aggregate({
    ...filter,
    by: currencyField === undefined ? undefined : { currency: currencyField },
    values: { sum: { sum: field.name } },
  });
  return rows.map(({ currency, sum }) => {
    const records = currencyField === undefined ? [] : [{ [currencyField]: currency }];
    return html`<div>${valueText(context, field, sum, records)}</div>`;
  });
}

/** The sums of a list's money columns, over all its pages. */
export async function sumsOf(
  context: AdminContext,
  collection: Collection,
  filter: CountOptions,
  { shown, total }: { readonly shown: number; readonly total: number },
): Promise<Footer | undefined> {
  const fields = columnsOf(context, collection.schema).filter(isMoney);
  if (fields.length === 0 || total < 2) return undefined;
  const sums = await Promise.all(fields.map((field) => sumOf(context, collection, filter, field)));
  return {
    label: total > shown ? context.text('totalOfAll', { count: total }) : context.text('total'),
    cells: new Map(fields.map((field, index) => [field, sums[index]])),
  };
}
