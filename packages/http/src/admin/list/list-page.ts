import type { Schema } from 'omnischema';
import { attributes, type Html, html } from 'omnischema/html';
import type { Row } from 'omnischema/store';
import { querying } from '../../resources/query.js';
import { bulkButtons } from '../actions/buttons.js';
import { type AdminContext, LIST_STATE } from '../admin-context.js';
import { hiddenInputs, interruption, linkButton, redirect, respond } from '../show/layout.js';
import { outcomeNotice } from '../show/outcomes.js';
import type { Heading } from '../show/columns.js';
import { plainHeading, recordTable } from '../show/table.js';
import { activeFilters } from './active-filters.js';
import { filterForm } from './filters.js';
import { pageLinks } from './paging.js';
import { changed, readSelection, type Selection } from './selection.js';
import { sumsOf } from './sums.js';
import { readTypedFilters, TYPED } from './typed-filters.js';

function sortHeading(
  context: AdminContext,
  schema: Schema,
  { parameters, sort }: Selection,
  heading: Heading,
): Html {
  if (heading.order.length === 0) return plainHeading(heading);
  const ascending = heading.order.join();
  const descending = heading.order.map((name) => `-${name}`).join();
  const state = (sort.join() === ascending && 'ascending') || (sort.join() === descending && 'descending');
  const href = context.url(
    schema,
    '',
    changed(parameters, { sort: state === 'ascending' ? descending : ascending }),
  );
  const own = { class: heading.isNumeric && 'number', 'aria-sort': state };
  return html`<th scope="col"${attributes(own)}><a href="${href}">${heading.label}</a></th>`;
}

function pageUrl(context: AdminContext, schema: Schema, { parameters }: Selection, page: number): string {
  const offset = page > 0 ? String(page * context.admin.pageSize) : undefined;
  return context.url(schema, '', changed(parameters, { offset }));
}

async function results(
  context: AdminContext,
  schema: Schema,
  selection: Selection,
  records: Row[],
  total: number,
): Promise<Html> {
  const { pageSize, formats } = context.admin;
  const { text } = context;
  const { offset, collection, filter } = selection;
  const [deletable, actions, footer] = await Promise.all([
    context.allowedAmong('delete', schema, records),
    bulkButtons(context, schema, records),
    sumsOf(context, collection, filter, { shown: records.length, total }),
  ]);
  const removal =
    deletable.length > 0 && html`<button class="button danger">${text('deleteSelected')}</button>`;
  const isSelectable = Boolean(removal) || actions.length > 0;
  const state = String(changed(selection.parameters, { offset: offset > 0 ? String(offset) : undefined }));
  const query: Record<string, string> = state ? { [LIST_STATE]: state } : {};
  const table = await recordTable(context, schema, records, {
    caption: context.label(schema),
    isSelectable,
    query,
    footer,
    drawHeading: (heading) => sortHeading(context, schema, selection, heading),
  });
  const [first, last] = [offset + 1, offset + records.length].map(formats.count);
  const range = text(total > records.length ? 'shownOf' : 'records', { first, last, count: total });
  const bulk = html`<div class="bulk"><p>${text('selected')} <output></output></p>${actions}${removal}</div>`;
  const links = pageLinks(context, Math.ceil(offset / pageSize), Math.ceil(total / pageSize), (page) =>
    pageUrl(context, schema, selection, page),
  );
  return html`<form class="results" action="${context.url(schema, 'delete')}">
${hiddenInputs(Object.entries(query))}${table}
<div class="below"><p>${range}</p>${links}</div>${isSelectable && bulk}
</form>`;
}

/** Leads from what was typed into the filters to the list's address, or says what cannot be read. */
async function applyFilters(context: AdminContext, schema: Schema): Promise<Response> {
  await context.must('list', schema);
  const { parameters, faults } = await readTypedFilters(context, schema);
  if (faults.length === 0) return redirect(context.url(schema, '', parameters));
  const content = [
    interruption(
      'danger',
      faults.map((fault) => html`<p>${fault}</p>`),
    ),
    await filterForm(context, schema, parameters, true),
  ];
  return respond(context, { heading: context.label(schema), schema, status: 400, content });
}

export async function listPage(context: AdminContext, schema: Schema): Promise<Response> {
  if (context.query.has(TYPED)) return applyFilters(context, schema);
  const selection = await readSelection(context, schema);
  const { collection, filter, sort, collate, offset, parameters } = selection;
  const { text } = context;
  const { pageSize } = context.admin;
  const [records, total] = await querying(
    Promise.all([
      collection.find({ ...filter, sort, collate, offset, limit: pageSize }),
      collection.count(filter),
    ]),
    parameters,
  );
  if (offset > 0 && offset >= total) {
    // The whole query goes along, since it may tell of the deletion that emptied this page.
    const whole = { ...selection, parameters: context.query };
    return redirect(pageUrl(context, schema, whole, Math.ceil(total / pageSize) - 1));
  }

  const [form, chips, outcome, mayCreate, mayUpdate, hasBin] = await Promise.all([
    filterForm(context, schema, parameters),
    activeFilters(context, schema, parameters),
    outcomeNotice(context, schema),
    context.may('create', schema),
    context.may('update', schema),
    schema.db.softDelete && context.may('listDeleted', schema),
  ]);
  const nothing = html`<p class="empty">${text(chips ? 'noMatchingRecords' : 'noRecords')}</p>`;
  return respond(context, {
    heading: context.label(schema),
    schema,
    actions: [
      hasBin && linkButton(context.url(schema, 'bin'), text('bin')),
      (mayCreate || mayUpdate) && linkButton(context.url(schema, 'import'), text('import')),
      total > 0 && linkButton(context.url(schema, 'export.csv', parameters), text('export')),
      mayCreate && linkButton(context.url(schema, 'new'), text('addRecord'), 'primary'),
    ],
    content: [
      outcome,
      form,
      chips,
      records.length > 0 ? await results(context, schema, selection, records, total) : nothing,
    ],
  });
}
