import { type Schema, ValidationError } from 'omnischema';
import { type Content, type Html, html } from 'omnischema/html';
import { ConflictError, type Row } from 'omnischema/store';
import { readFormData } from '../../protocol/body.js';
import { Problem } from '../../protocol/problem.js';
import type { AdminVisit } from '../admin-visit.js';
import { hiddenInputs, linkButton, notice, redirect, respond } from '../show/layout.js';
import { OUTCOMES } from '../show/outcomes.js';
import { titleOf } from '../show/titles.js';
import { relationsOf } from './related.js';

/** A record to delete, and why the store would not, if it has been tried. */
interface Candidate {
  readonly record: Row;
  readonly refusal?: string;
}

/** Those that someone else has deleted meanwhile are left out. */
async function loadAll(visit: AdminVisit, schema: Schema, given: readonly unknown[]): Promise<Row[]> {
  const ids = [...new Set(given.filter((id) => typeof id === 'string'))];
  const most = Math.max(visit.settings.maxLimit, visit.admin.pageSize);
  if (ids.length > most) throw new Problem(400, `Delete at most ${most} records at a time.`);
  const records: Row[] = [];
  for (const id of ids) {
    try {
      records.push(await visit.load('delete', schema, id));
    } catch (error) {
      if (!(error instanceof Problem && error.status === 404 && ids.length > 1)) throw error;
    }
  }
  return records;
}

async function entry(visit: AdminVisit, schema: Schema, { record, refusal }: Candidate): Promise<Html> {
  const title = (await visit.mayWith('read', schema, record)) ? titleOf(schema, record) : record.id;
  const links = (await relationsOf(visit, schema, record))
    .filter(({ total }) => total > 0)
    .map(
      ({ label, total, url }, index) =>
        html`${index > 0 && ', '}<a href="${url}">${visit.counted(total, 'record')} of ${label}</a>`,
    );
  return html`<li>${hiddenInputs([
    ['id', record.id],
    [`version:${record.id}`, record._version],
  ])}<strong>${title}</strong>
${refusal && html`<p class="fault">${refusal}</p>`}
${links.length > 0 && html`<p>It is referred to by ${links}. Change or delete those first.</p>`}</li>`;
}

async function confirmation(
  visit: AdminVisit,
  schema: Schema,
  candidates: readonly Candidate[],
  news?: Content,
): Promise<Response> {
  const entries = await Promise.all(candidates.map((candidate) => entry(visit, schema, candidate)));
  return respond(visit, {
    heading: `Delete ${visit.counted(candidates.length, 'record')}?`,
    schema,
    isBelowList: true,
    status: news ? 409 : 200,
    content: html`${news}<form class="panel narrow" method="post" action="${visit.url(schema, 'delete', visit.onward())}">
<ul class="doomed">${entries}</ul>
<p>This cannot be undone.</p>
<div class="actions"><button class="button primary danger">Yes, delete</button>${linkButton(visit.listUrl(schema), 'Cancel')}</div>
</form>`,
  });
}

export async function deletePage(visit: AdminVisit, schema: Schema): Promise<Response> {
  const records = await loadAll(visit, schema, visit.query.getAll('id'));
  if (records.length === 0) return redirect(visit.listUrl(schema));
  return confirmation(
    visit,
    schema,
    records.map((record) => ({ record })),
  );
}

/** Gives those that stay. */
async function removeAll(
  visit: AdminVisit,
  schema: Schema,
  records: readonly Row[],
  posted: FormData | URLSearchParams,
): Promise<Candidate[]> {
  const { translate } = visit.settings;
  const kept: Candidate[] = [];
  for (const record of records) {
    const version = Number(posted.get(`version:${record.id}`) ?? record._version);
    try {
      await (await visit.collection(schema)).remove(record.id, { version, translate });
    } catch (error) {
      if (!(error instanceof ConflictError || error instanceof ValidationError)) throw error;
      kept.push({ record, refusal: error.message });
    }
  }
  if (kept.length === records.length) return kept;
  // Those that just went may have been what pointed at the rest. Turning round ends a chain in two passes.
  return removeAll(visit, schema, kept.map(({ record }) => record).reverse(), posted);
}

export async function deleteRecords(visit: AdminVisit, schema: Schema): Promise<Response> {
  const posted = await readFormData(visit.request, visit.settings.maxBodySize);
  const records = await loadAll(visit, schema, posted.getAll('id'));
  const kept = await removeAll(visit, schema, records, posted);
  const deleted = records.length - kept.length;
  if (kept.length === 0) return redirect(visit.listUrl(schema, { [OUTCOMES.deleted]: String(deleted) }));
  const done = deleted > 0 && `${visit.counted(deleted, 'record was', 'records were')} deleted. `;
  return confirmation(
    visit,
    schema,
    kept,
    notice('danger', html`<p>${done}${visit.counted(kept.length, 'record')} could not be deleted.</p>`),
  );
}
