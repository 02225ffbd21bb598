import { type Schema, ValidationError } from 'omnischema';
import { isDirty } from 'omnischema/forms';
import { ConflictError } from 'omnischema/store';
import type { Content } from 'omnischema/html';
import type { Problem } from '../../protocol/problem.js';
import { familyOf, nameOf } from '../../resources/families.js';
import type { AdminContext } from '../admin-context.js';
import { conflictNotice } from '../merge/notice.js';
import { BASELINE, isStale, rebase, VERSION } from '../merge/rebase.js';
import { respond } from '../show/layout.js';
import { failureNotice, keepingForm, retryNotice } from './failure.js';
import { editForm, newForm } from '../form/forms.js';
import { showNew } from './new-page.js';
import { afterSaving } from './next-page.js';
import { carried, type Posted, postedText, readPosted } from '../form/posted.js';
import { SUBTYPE, showEditor, surroundings } from './record-page.js';

const MOST_ATTEMPTS = 5;

async function save(
  context: AdminContext,
  schema: Schema,
  id: string,
  posted: Posted,
  attempt = 1,
): Promise<Response> {
  const record = await context.load('update', schema, id);
  const kind = schema.kindOf(record);
  const form = editForm(context, kind, record);
  const isOld = isStale(form, record, posted);
  // Another's changes must not slip into a form during the typing. They wait for a button, and are then pointed out.
  if (isOld && context.redraw === 'typing') return showPosted(context, schema, id, posted, {});
  const rebased = isOld && rebase(form, editForm(context, kind), posted);
  const review = await form.review(rebased ? rebased.posted : posted);
  if (rebased && rebased.changes.length > 0)
    return showEditor(
      context,
      schema,
      record,
      review.state(),
      await conflictNotice(context, rebased.changes),
      409,
    );

  if (rebased && rebased.issues.length > 0)
    return showEditor(context, schema, record, review.state(rebased.issues));

  const { data } = review;
  if (!data) return showEditor(context, schema, record, review.state());
  // An earlier press of Save has stored all of it.
  if (rebased && !isDirty(review.root)) return afterSaving(context, schema, record, posted);
  try {
    const options = { version: record._version, translate: context.settings.translate };
    await (await context.collection(schema)).update(id, () => data, options);
  } catch (error) {
    if (error instanceof ValidationError)
      return showEditor(context, schema, record, review.state(error.issues));
    if (!(error instanceof ConflictError) || attempt === MOST_ATTEMPTS) throw error;
    // A post that names no version is from now on one of the version that it was read against.
    const versioned: Posted = [...posted, [VERSION, String(record._version)]];
    return save(context, schema, id, versioned, attempt + 1);
  }
  return afterSaving(context, schema, record, posted);
}

const subtypeOf = (schema: Schema, posted: Posted): Schema =>
  familyOf(schema).find((member) => nameOf(member) === postedText(posted, SUBTYPE)) ?? schema;

/** Draws the form from the post alone, still as one of the version that it was opened for. */
async function showPosted(
  context: AdminContext,
  schema: Schema,
  id: string,
  posted: Posted,
  { news, status }: { readonly news?: Content; readonly status?: number },
): Promise<Response> {
  const form = editForm(context, subtypeOf(schema, posted));
  const hidden = carried(posted, [VERSION, BASELINE, SUBTYPE]);
  const markup = await form.draw(form.echo(posted), {
    ...surroundings(context, schema, id, hidden),
    isOffline: status === 500,
  });
  const heading = context.text('editIn', { label: context.label(schema) });
  return respond(context, {
    heading,
    schema,
    isBelowList: true,
    hasForm: true,
    status,
    content: [news, markup],
  });
}

/** Gives the form back when its record is gone or out of reach. */
async function redraw(
  context: AdminContext,
  schema: Schema,
  id: string,
  posted: Posted,
  problem: Problem,
): Promise<Response> {
  const { text } = context;
  const { status } = problem;
  const subtype = subtypeOf(schema, posted);
  if (status === 404 && context.hasPages(subtype) && (await context.may('create', subtype))) {
    const form = newForm(context, subtype);
    const news = failureNotice(context, text('gone'), text('goneAddsNew'), form.nodes(posted));
    // There is no stored password left that a blank box could keep.
    const state = form.echo(posted.filter(([name]) => !name.startsWith('$secret:')));
    return showNew(context, subtype, { state, news, status });
  }
  const root = editForm(context, subtype).nodes(posted);
  const news =
    status === 404
      ? failureNotice(context, text('gone'), text('nothingSaved'), root)
      : retryNotice(context, problem, root);
  return showPosted(context, schema, id, posted, { news, status });
}

export async function updateRecord(context: AdminContext, schema: Schema, id: string): Promise<Response> {
  // A form that is drawn again shows the record.
  await context.mustToSave('read', schema, id);
  await context.mustToSave('update', schema, id);
  const posted = await readPosted(context, schema);
  return keepingForm(
    context,
    () => save(context, schema, id, posted),
    (problem) => redraw(context, schema, id, posted, problem),
  );
}
