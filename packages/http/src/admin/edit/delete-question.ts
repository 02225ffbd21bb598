import type { Schema } from 'omnischema';
import { type Content, type Html, html } from 'omnischema/html';
import { type Row, tableSchemaOf } from 'omnischema/store';
import type { AdminVisit } from '../admin-visit.js';
import { hiddenInputs, linkButton, respond } from '../show/layout.js';
import { titleOf } from '../show/titles.js';
import { type Relation, relationsOf } from './related.js';

/** A record to delete, and why the store would not, if it has been tried. */
export interface Candidate {
  readonly record: Row;
  readonly refusal?: string;
  /** Asking again would not help. */
  readonly isRefusedForGood?: boolean;
}

export const versionName = (id: Row['id']): string => `version:${id}`;

/** Records that are deleted together do not stand in each other's way. */
async function outsiders(
  visit: AdminVisit,
  schema: Schema,
  record: Row,
  ids: readonly Row['id'][],
): Promise<Relation[]> {
  const relations = (await relationsOf(visit, schema, record)).map(async (relation) => {
    if (relation.total === 0 || tableSchemaOf(relation.schema) !== tableSchemaOf(schema)) return relation;
    const where = { [relation.path.name]: record.id, id: { in: ids } };
    return {
      ...relation,
      total: relation.total - (await (await visit.collection(relation.schema)).count({ where })),
    };
  });
  return (await Promise.all(relations)).filter(({ total }) => total > 0);
}

async function entry(
  visit: AdminVisit,
  schema: Schema,
  { record, refusal, isRefusedForGood }: Candidate,
  ids: readonly Row['id'][],
): Promise<{ markup: Html; isBlocked: boolean }> {
  const title = (await visit.mayWith('read', schema, record)) ? titleOf(schema, record) : record.id;
  const links = (await outsiders(visit, schema, record, ids)).map(
    ({ label, total, url }, index) =>
      html`${index > 0 && ', '}<a href="${url}">${visit.counted(total, 'record')} of ${label}</a>`,
  );
  const markup = html`<li>${hiddenInputs([
    ['id', record.id],
    [versionName(record.id), record._version],
  ])}<strong>${title}</strong>
${refusal && html`<p class="fault">${refusal}</p>`}
${links.length > 0 && html`<p>It is referred to by ${links}. Change or delete those first.</p>`}</li>`;
  return { markup, isBlocked: links.length > 0 || isRefusedForGood === true };
}

/** Asks whether to delete some records. It offers to only if one of them can be. */
export async function confirmation(
  visit: AdminVisit,
  schema: Schema,
  candidates: readonly Candidate[],
  news?: Content,
): Promise<Response> {
  const ids = candidates.map(({ record }) => record.id);
  const entries = await Promise.all(candidates.map((candidate) => entry(visit, schema, candidate, ids)));
  const free = entries.filter(({ isBlocked }) => !isBlocked).length;
  const staying = free < entries.length && `${visit.counted(entries.length - free, 'record')} will stay. `;
  const choice =
    free > 0
      ? html`<p>${staying}This cannot be undone.</p>
<div class="actions"><button class="button primary danger">Yes, delete</button>${linkButton(visit.listUrl(schema), 'Cancel')}</div>`
      : html`<div class="actions">${linkButton(visit.listUrl(schema), 'Back to the list')}</div>`;
  return respond(visit, {
    heading:
      free > 0
        ? `Delete ${visit.counted(free, 'record')}?`
        : `${visit.counted(entries.length, 'record')} cannot be deleted`,
    schema,
    isBelowList: true,
    status: news ? 409 : 200,
    content: html`${news}<form class="panel narrow" method="post" action="${visit.url(schema, 'delete', visit.onward())}">
<ul class="doomed">${entries.map(({ markup }) => markup)}</ul>
${choice}
</form>`,
  });
}
