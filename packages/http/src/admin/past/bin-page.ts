import type { Schema } from 'omnischema';
import { type Content, html } from 'omnischema/html';
import { NotFoundError, type Row } from 'omnischema/store';
import { querying } from '../../resources/query.js';
import { noSuchRecord } from '../../resources/request-context.js';
import type { AdminContext } from '../admin-context.js';
import { searchBox } from '../list/filters.js';
import { askedPage, pageLinks } from '../list/paging.js';
import { abridged, interruption, linkButton, redirect, respond } from '../show/layout.js';
import { OUTCOMES, outcomeNotice } from '../show/outcomes.js';
import { isRemovalRefusal, reasonOf } from '../show/refusals.js';
import { searchOptions } from '../show/search.js';
import { recordTable } from '../show/table.js';
import { titleOf } from '../show/titles.js';

const pageOf = (context: AdminContext, schema: Schema, id: Row['id'], page: 'restore' | 'purge'): string =>
  context.url(schema, `${encodeURIComponent(id)}/${page}`);

/** The API may purge a live record. The admin does so only by way of the bin. */
async function loadDeleted(
  context: AdminContext,
  wanted: 'restore' | 'purge',
  schema: Schema,
  id: string,
): Promise<Row> {
  const record = await context.load(wanted, schema, id);
  if (!schema.db.softDelete || !record.deletedAt) throw noSuchRecord(schema);
  return record;
}

async function binTable(context: AdminContext, schema: Schema, records: readonly Row[]): Promise<Content> {
  const { text } = context;
  const [restorable, purgeable] = await Promise.all([
    context.allowedAmong('restore', schema, records),
    context.allowedAmong('purge', schema, records),
  ]);
  const buttons = (record: Row, title: string): Content => {
    const restore = html`<form method="post" action="${pageOf(context, schema, record.id, 'restore')}"><button class="button">${abridged(text('restore'), text('restoreNamed', { title }))}</button></form>`;
    const purge = html`<a class="button danger" href="${pageOf(context, schema, record.id, 'purge')}">${abridged(text('purge'), text('purgeNamed', { title }))}</a>`;
    return html`<div class="actions">${restorable.includes(record) && restore}${purgeable.includes(record) && purge}</div>`;
  };
  return recordTable(context, schema, records, {
    caption: text('bin'),
    areDeleted: true,
    mostFields: 2,
    after: [
      {
        label: text('deletedAt'),
        draw: ({ deletedAt }) => deletedAt instanceof Date && context.admin.formats.instant(deletedAt),
      },
      { label: text('actions'), draw: buttons },
    ],
  });
}

async function showBin(context: AdminContext, schema: Schema, refusal?: Content): Promise<Response> {
  await context.must('listDeleted', schema);
  const { text, query, canReach } = context;
  const { pageSize } = context.admin;
  const search = query.get('search') ?? '';
  const collection = await context.collection(schema);
  const filter = { deleted: 'only' as const, canReach, ...(await searchOptions(context, schema, search)) };
  const total = await querying(collection.count(filter));
  const pages = Math.ceil(total / pageSize);
  const page = askedPage(context, pages);
  const records = await collection.find({
    ...filter,
    sort: ['-deletedAt'],
    offset: page * pageSize,
    limit: pageSize,
  });
  const links = pageLinks(context, page, pages, (other) =>
    context.url(schema, 'bin', { search, page: String(other + 1) }),
  );
  const form = html`<form class="toolbar" role="search" action="${context.url(schema, 'bin')}">${searchBox(context, schema, search)}</form>`;
  const results =
    total > 0
      ? [
          await binTable(context, schema, records),
          html`<div class="below"><p>${text('records', { count: total })}</p>${links}</div>`,
        ]
      : html`<p class="empty">${text(search ? 'noMatchingRecords' : 'emptyBin')}</p>`;
  return respond(context, {
    heading: text('binOf', { label: context.label(schema) }),
    schema,
    isBelowList: true,
    status: refusal ? 409 : 200,
    content: [refusal, await outcomeNotice(context, schema), (total > 0 || search !== '') && form, results],
  });
}

export const binPage = (context: AdminContext, schema: Schema): Promise<Response> => showBin(context, schema);

/** The bin again, with what the store had against a write. */
async function showRefusal(
  context: AdminContext,
  schema: Schema,
  heading: string,
  error: unknown,
): Promise<Response> {
  if (!isRemovalRefusal(error)) throw error;
  const news = html`<h2>${heading}</h2><p>${reasonOf(context, error)}</p>`;
  return showBin(context, schema, interruption('danger', news));
}

export async function restoreRecord(context: AdminContext, schema: Schema, id: string): Promise<Response> {
  await context.must('restore', schema, id);
  const done = redirect(context.url(schema, 'bin', { [OUTCOMES.restored]: id }));
  // A second press of the button finds the record back already.
  const isBack = async (): Promise<boolean> => (await (await context.collection(schema)).get(id)) !== null;
  if (await isBack()) return done;
  const record = await loadDeleted(context, 'restore', schema, id);
  try {
    await context.restore(schema, record.id, undefined);
    return done;
  } catch (error) {
    if (error instanceof NotFoundError && (await isBack())) return done;
    const title = await titleOf(context, schema, record);
    return showRefusal(context, schema, context.text('notRestored', { title }), error);
  }
}

export async function purgePage(context: AdminContext, schema: Schema, id: string): Promise<Response> {
  const { text } = context;
  const record = await loadDeleted(context, 'purge', schema, id);
  return respond(context, {
    heading: text('purgeQuestion', { title: await titleOf(context, schema, record) }),
    schema,
    isBelowList: true,
    content: html`<form class="panel narrow" method="post" action="${pageOf(context, schema, id, 'purge')}">
<p>${text('purgeWarning')} ${text('irreversible')}</p>
<div class="actions"><button class="button primary danger">${text('confirmDelete')}</button>${linkButton(context.url(schema, 'bin'), text('cancel'))}</div>
</form>`,
  });
}

export async function purgeRecord(context: AdminContext, schema: Schema, id: string): Promise<Response> {
  await context.must('purge', schema, id);
  const done = redirect(context.url(schema, 'bin', { [OUTCOMES.deleted]: '1' }));
  // A second press of the button finds the record gone already.
  if (!(await (await context.collection(schema)).get(id, { deleted: 'include' }))) return done;
  const record = await loadDeleted(context, 'purge', schema, id);
  try {
    await context.purge(schema, record.id, record._version);
    return done;
  } catch (error) {
    return showRefusal(context, schema, context.text('cannotDelete', { count: 1 }), error);
  }
}
