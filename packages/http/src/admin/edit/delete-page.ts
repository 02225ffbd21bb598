import type { Schema } from 'omnischema';
import { html } from 'omnischema/html';
import { ConflictError, type Row } from 'omnischema/store';
import { readFormData } from '../../protocol/body.js';
import { Problem } from '../../protocol/problem.js';
import type { AdminContext } from '../admin-context.js';
import { notice, redirect } from '../show/layout.js';
import { OUTCOMES } from '../show/outcomes.js';
import { isRemovalRefusal, reasonOf } from '../show/refusals.js';
import { checkTickCount } from '../show/table.js';
import { type Candidate, confirmation, versionName } from './delete-question.js';

/** Those that have been deleted meanwhile are left out. */
async function loadAll(
  context: AdminContext,
  schema: Schema,
  given: readonly unknown[],
  mayBeGone: (id: string) => boolean,
): Promise<Row[]> {
  const ids = [...new Set(given.filter((id) => typeof id === 'string'))];
  checkTickCount(context, ids);
  const records: Row[] = [];
  for (const id of ids) {
    try {
      records.push(await context.load('delete', schema, id));
    } catch (error) {
      if (!(error instanceof Problem && error.status === 404 && (ids.length > 1 || mayBeGone(id))))
        throw error;
    }
  }
  return records;
}

export async function deletePage(context: AdminContext, schema: Schema): Promise<Response> {
  const records = await loadAll(context, schema, context.query.getAll('id'), () => false);
  if (records.length === 0) return redirect(context.listUrl(schema));
  return confirmation(
    context,
    schema,
    records.map((record) => ({ record })),
  );
}

/** Gives those that stay. */
async function removeAll(
  context: AdminContext,
  schema: Schema,
  records: readonly Row[],
  posted: FormData | URLSearchParams,
): Promise<Candidate[]> {
  const kept: Candidate[] = [];
  for (const record of records) {
    const version = Number(posted.get(versionName(record.id)) ?? record._version);
    try {
      await context.remove(schema, record.id, version);
    } catch (error) {
      if (!isRemovalRefusal(error)) throw error;
      const hasChanged = error instanceof ConflictError && error.reason === 'version';
      kept.push({
        record,
        refusal: hasChanged ? context.text('changedMeanwhile') : reasonOf(context, error),
        isRefusedForGood: !hasChanged,
      });
    }
  }
  if (kept.length === records.length) return kept;
  // Those that just went may have been what pointed at the rest. Turning round ends a chain in two passes.
  return removeAll(context, schema, kept.map(({ record }) => record).reverse(), posted);
}

export async function deleteRecords(context: AdminContext, schema: Schema): Promise<Response> {
  const posted = await readFormData(context.request, context.settings.maxBodySize);
  const wasShown = (id: unknown): boolean => typeof id === 'string' && posted.has(versionName(id));
  const records = await loadAll(context, schema, posted.getAll('id'), wasShown);
  const kept = await removeAll(context, schema, records, posted);
  // What the question showed and is gone counts as deleted, so a repeated request gets the same answer.
  const ids = new Set([...records.map(({ id }) => String(id)), ...posted.getAll('id').filter(wasShown)]);
  const deleted = ids.size - kept.length;
  if (kept.length === 0) return redirect(context.listUrl(schema, { [OUTCOMES.deleted]: String(deleted) }));
  // Deleting the others may have changed those that stay.
  const current = await loadAll(
    context,
    schema,
    kept.map(({ record }) => String(record.id)),
    () => true,
  );
  const staying = current.map((record) => ({
    ...kept.find((candidate) => candidate.record.id === record.id),
    record,
  }));
  const done = deleted > 0 && `${context.text('deleted', { count: deleted })} `;
  return confirmation(
    context,
    schema,
    staying,
    notice('danger', html`<p>${done}${context.text('notDeleted', { count: kept.length })}</p>`),
  );
}
