import type { Schema } from 'omnischema';
import { attributes, type Html, html } from 'omnischema/html';
import type { Row } from 'omnischema/store';
import { querying } from '../../resources/query.js';
import { type AdminVisit, LIST_STATE } from '../admin-visit.js';
import { hiddenInputs, interruption, linkButton, redirect, respond } from '../show/layout.js';
import { outcomeNotice } from '../show/outcomes.js';
import { type Heading, plainHeading, recordTable } from '../show/table.js';
import { activeFilters } from './active-filters.js';
import { filterForm } from './filters.js';
import { pageLinks } from './paging.js';
import { changed, readSelection, type Selection } from './selection.js';
import { readTypedBounds, TYPED } from './typed-bounds.js';

function sortHeading(
  visit: AdminVisit,
  schema: Schema,
  { parameters, sort }: Selection,
  heading: Heading,
): Html {
  if (heading.order.length === 0) return plainHeading(heading);
  const ascending = heading.order.join();
  const descending = heading.order.map((name) => `-${name}`).join();
  const state = (sort.join() === ascending && 'ascending') || (sort.join() === descending && 'descending');
  const href = visit.url(
    schema,
    '',
    changed(parameters, { sort: state === 'ascending' ? descending : ascending }),
  );
  const own = { class: heading.isNumeric && 'number', 'aria-sort': state };
  return html`<th scope="col"${attributes(own)}><a href="${href}">${heading.label}</a></th>`;
}

function pageUrl(visit: AdminVisit, schema: Schema, { parameters }: Selection, page: number): string {
  const offset = page > 0 ? String(page * visit.admin.pageSize) : undefined;
  return visit.url(schema, '', changed(parameters, { offset }));
}

async function results(
  visit: AdminVisit,
  schema: Schema,
  selection: Selection,
  records: Row[],
  total: number,
): Promise<Html> {
  const { pageSize, formats } = visit.admin;
  const { offset } = selection;
  const verdicts = await Promise.all(records.map((record) => visit.mayWith('delete', schema, record)));
  const isSelectable = verdicts.includes(true);
  const state = String(changed(selection.parameters, { offset: offset > 0 ? String(offset) : undefined }));
  const query: Record<string, string> = state ? { [LIST_STATE]: state } : {};
  const table = await recordTable(visit, schema, records, {
    caption: visit.label(schema),
    isSelectable,
    query,
    drawHeading: (heading) => sortHeading(visit, schema, selection, heading),
  });
  const range =
    total > records.length && `${formats.count(offset + 1)}–${formats.count(offset + records.length)} of `;
  const links = pageLinks(Math.ceil(offset / pageSize), Math.ceil(total / pageSize), (page) =>
    pageUrl(visit, schema, selection, page),
  );
  return html`<form class="results" action="${visit.url(schema, 'delete')}">
${hiddenInputs(Object.entries(query))}${table}
<div class="below"><p>${range}${visit.counted(total, 'record')}</p>${isSelectable && html`<button class="button danger bulk">Delete selected</button>`}${links}</div>
</form>`;
}

/** Leads from what was typed into the filters to the list's address, or says what cannot be read. */
async function applyFilters(visit: AdminVisit, schema: Schema): Promise<Response> {
  await visit.must('list', schema);
  const { parameters, faults } = readTypedBounds(visit, schema);
  if (faults.length === 0) return redirect(visit.url(schema, '', parameters));
  const content = [
    interruption(
      'danger',
      faults.map((fault) => html`<p>${fault}</p>`),
    ),
    await filterForm(visit, schema, parameters, true),
  ];
  return respond(visit, { heading: visit.label(schema), schema, status: 400, content });
}

export async function listPage(visit: AdminVisit, schema: Schema): Promise<Response> {
  if (visit.query.has(TYPED)) return applyFilters(visit, schema);
  const selection = await readSelection(visit, schema);
  const { collection, filter, sort, offset, parameters } = selection;
  const { pageSize } = visit.admin;
  const [records, total] = await querying(
    Promise.all([collection.find({ ...filter, sort, offset, limit: pageSize }), collection.count(filter)]),
  );
  if (offset > 0 && offset >= total) {
    // The whole query goes along, since it may tell of the deletion that emptied this page.
    const whole = { ...selection, parameters: visit.query };
    return redirect(pageUrl(visit, schema, whole, Math.ceil(total / pageSize) - 1));
  }

  const [form, chips, outcome, mayCreate] = await Promise.all([
    filterForm(visit, schema, parameters),
    activeFilters(visit, schema, parameters),
    outcomeNotice(visit, schema),
    visit.may('create', schema),
  ]);
  const nothing = html`<p class="empty">${chips ? 'No records match.' : 'There are no records yet.'}</p>`;
  return respond(visit, {
    heading: visit.label(schema),
    schema,
    actions: [
      mayCreate && linkButton(visit.url(schema, 'import'), 'Import'),
      total > 0 && linkButton(visit.url(schema, 'export.csv', parameters), 'Export CSV'),
      mayCreate && linkButton(visit.url(schema, 'new'), 'Add record', 'primary'),
    ],
    content: [
      outcome,
      form,
      chips,
      records.length > 0 ? await results(visit, schema, selection, records, total) : nothing,
    ],
  });
}
