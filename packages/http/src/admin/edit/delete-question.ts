import type { Schema } from 'omnischema';
import { type Content, type Html, html } from 'omnischema/html';
import { type Row, tableSchemaOf } from 'omnischema/store';
import { publicSteps } from '../../resources/paths.js';
import type { AdminContext } from '../admin-context.js';
import { hiddenInputs, linkButton, notice, respond } from '../show/layout.js';
import { isRemovalRefusal, reasonOf } from '../show/refusals.js';
import { titleOf } from '../show/titles.js';
import { type Relation, relationsOf } from './related.js';

/** A record to delete, and why the store would not, if it has been tried. */
export interface Candidate {
  readonly record: Row;
  readonly refusal?: string;
  /** Asking again would not help. */
  readonly isRefusedForGood?: boolean;
  /** The user's policy forbids it, whatever refers to the record. */
  readonly isBarred?: boolean;
}

export const versionName = (id: Row['id']): string => `version:${id}`;

function restricts({ schema, path }: Relation): boolean {
  const holders = publicSteps(schema, path.name)?.at(-1) ?? [];
  return ![path.field, ...holders].some(({ db }) => db.onDelete === 'cascade' || db.onDelete === 'clear');
}

/** The lists of the records that stand in the way. Records that are deleted together do not stand in each other's. */
async function obstacles(
  context: AdminContext,
  schema: Schema,
  record: Row,
  ids: readonly Row['id'][],
): Promise<Relation[]> {
  const relations = (await relationsOf(context, schema, record)).filter(restricts).map(async (relation) => {
    if (relation.total === 0 || tableSchemaOf(relation.schema) !== tableSchemaOf(schema)) return relation;
    const where = { [relation.path.name]: record.id, id: { in: [record.id, ...ids] } };
    return {
      ...relation,
      total: relation.total - (await (await context.collection(relation.schema)).count({ where })),
    };
  });
  return (await Promise.all(relations)).filter(({ total }) => total > 0);
}

interface Assessment extends Candidate {
  readonly links?: readonly Relation[];
}

const idsOf = (candidates: readonly Candidate[]): Row['id'][] => candidates.map(({ record }) => record.id);
const isFree = ({ isRefusedForGood }: Candidate): boolean => !isRefusedForGood;

/** Refuses a record that the policy keeps, or whose deletion would reach others that the request may not delete or change. */
async function authorized(context: AdminContext, schema: Schema, candidate: Candidate): Promise<Candidate> {
  const { id } = candidate.record;
  if (!(await (await context.collection(schema)).can('remove', id)))
    return { ...candidate, refusal: context.text('mayNotDelete'), isRefusedForGood: true, isBarred: true };
  try {
    await context.mustCause(schema, id, await (await context.collection(schema)).previewRemoval([id]));
    return candidate;
  } catch (error) {
    if (!isRemovalRefusal(error)) throw error;
    return { ...candidate, refusal: reasonOf(context, error), isRefusedForGood: true };
  }
}

/** Only the store knows every reference. Where the request may list the records in the way, they get links. */
async function assess(
  context: AdminContext,
  schema: Schema,
  given: readonly Candidate[],
): Promise<readonly Assessment[]> {
  const candidates: Candidate[] = [];
  for (const candidate of given) candidates.push(await authorized(context, schema, candidate));
  const collection = await context.collection(schema);
  // The store's reason names the other schema.
  const seesAll = (await context.permitted('list')).length === context.settings.served.size;
  async function refusalOf(some: readonly Candidate[]): Promise<string | undefined> {
    const { error } = await collection.previewRemoval(idsOf(some));
    return error && (seesAll ? reasonOf(context, error) : context.text('refusal.referenced.unnamed'));
  }
  if ((await refusalOf(candidates)) === undefined) return candidates;

  const free: Candidate[] = [];
  const refusals = new Map<Candidate, string>(candidates.map((candidate) => [candidate, '']));
  // Each record that can go may be what held another back. Turning round ends a chain in two passes.
  for (let waiting = candidates, before = -1; free.length > before; waiting = waiting.toReversed()) {
    before = free.length;
    for (const candidate of waiting.filter((one) => refusals.has(one))) {
      const refusal = await refusalOf([...free, candidate]);
      if (refusal !== undefined) refusals.set(candidate, refusal);
      else if (refusals.delete(candidate) && isFree(candidate)) free.push(candidate);
    }
  }
  return Promise.all(
    candidates.map(async (candidate) => {
      if (!refusals.has(candidate) || candidate.isBarred) return candidate;
      const refusal = refusals.get(candidate);
      const links = await obstacles(context, schema, candidate.record, idsOf(free));
      return { ...candidate, refusal, links, isRefusedForGood: true };
    }),
  );
}

async function entry(
  context: AdminContext,
  schema: Schema,
  { record, refusal, links = [] }: Assessment,
): Promise<Html> {
  const title = (await context.allows('read', schema, record))
    ? await titleOf(context, schema, record)
    : record.id;
  const anchors = links.map(
    ({ label, total, url }, index) =>
      html`${index > 0 && ', '}<a href="${url}">${context.text('recordsOf', { count: total, label })}</a>`,
  );
  const reason =
    anchors.length > 0
      ? html`<p>${context.markup('referredBy', { links: anchors })}</p>`
      : refusal && html`<p class="fault">${refusal}</p>`;
  return html`<li>${hiddenInputs([
    ['id', record.id],
    [versionName(record.id), record._version],
  ])}<strong>${title}</strong>
${reason}</li>`;
}

/** What `db.onDelete` does to other records, however far it reaches. */
async function consequences(
  context: AdminContext,
  schema: Schema,
  free: readonly Candidate[],
): Promise<Content> {
  const { removed, cleared } = await (await context.collection(schema)).previewRemoval(idsOf(free));
  const listed = await context.permitted('list');
  const items = (groups: typeof removed, fate: 'alsoDeleted' | 'alsoCleared'): Html[] =>
    groups.map(({ schema: other, count }) => {
      const label = listed.includes(context.whole(other))
        ? context.label(other)
        : context.text('anotherCollection');
      return html`<li>${context.text(fate, { count, label })}</li>`;
    });
  const all = [...items(removed, 'alsoDeleted'), ...items(cleared, 'alsoCleared')];
  return all.length > 0 && notice('warning', html`<ul>${all}</ul>`);
}

async function question(
  context: AdminContext,
  schema: Schema,
  free: readonly Candidate[],
  staying: number,
): Promise<Html> {
  const { text } = context;
  return html`${await consequences(context, schema, free)}
<p>${staying > 0 && `${text('willStay', { count: staying })} `}${text(schema.db.softDelete ? 'reversible' : 'irreversible')}</p>
<div class="actions"><button class="button primary danger">${text('confirmDelete')}</button>${linkButton(context.listUrl(schema), text('cancel'))}</div>`;
}

/** Asks whether to delete some records. It offers to only if one of them can be. */
export async function confirmation(
  context: AdminContext,
  schema: Schema,
  candidates: readonly Candidate[],
  news?: Content,
): Promise<Response> {
  const assessed = await assess(context, schema, candidates);
  const free = assessed.filter(isFree);
  const entries = await Promise.all(assessed.map((assessment) => entry(context, schema, assessment)));
  const choice =
    free.length > 0
      ? await question(context, schema, free, assessed.length - free.length)
      : html`<div class="actions">${linkButton(context.listUrl(schema), context.text('backToList'))}</div>`;
  return respond(context, {
    heading:
      free.length > 0
        ? context.text('deleteQuestion', { count: free.length })
        : context.text('cannotDelete', { count: assessed.length }),
    schema,
    isBelowList: true,
    status: news ? 409 : 200,
    content: html`${news}<form class="panel narrow" method="post" action="${context.url(schema, 'delete', context.onward())}">
<ul class="doomed">${entries}</ul>
${choice}
</form>`,
  });
}
