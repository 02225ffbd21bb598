import { type Schema, ValidationError } from 'omnischema';
import { isDirty } from 'omnischema/forms';
import { ConflictError } from 'omnischema/store';
import type { Problem } from '../../protocol/problem.js';
import { familyOf, nameOf } from '../../resources/families.js';
import type { AdminVisit } from '../admin-visit.js';
import { conflictNotice } from '../merge/notice.js';
import { BASELINE, isStale, rebase, VERSION } from '../merge/rebase.js';
import { respond } from '../show/layout.js';
import { failureNotice, keepingForm, retryNotice } from './failure.js';
import { RecordForm } from './form.js';
import { blankForm, showNew } from './new-page.js';
import { afterSaving } from './next-page.js';
import { carried, type Posted, postedText, readPosted } from './nodes.js';
import { formOf, SUBTYPE, showEditor, surroundings } from './record-page.js';

const MOST_ATTEMPTS = 5;

async function save(
  visit: AdminVisit,
  schema: Schema,
  id: string,
  posted: Posted,
  attempt = 1,
): Promise<Response> {
  const record = await visit.load('update', schema, id);
  const form = formOf(visit, schema, record);
  const rebased =
    isStale(form, record, posted) && rebase(form, new RecordForm(visit, schema.kindOf(record)), posted);
  const review = await form.review(rebased ? rebased.posted : posted);
  if (rebased && rebased.changes.length > 0)
    return showEditor(
      visit,
      schema,
      record,
      review.state(),
      await conflictNotice(visit, rebased.changes),
      409,
    );

  if (rebased && rebased.issues.length > 0)
    return showEditor(visit, schema, record, review.state(rebased.issues));

  const { data } = review;
  if (!data) return showEditor(visit, schema, record, review.state());
  // An earlier press of Save has stored all of it.
  if (rebased && !isDirty(review.root)) return afterSaving(visit, schema, record, posted);
  try {
    const options = { version: record._version, translate: visit.settings.translate };
    await (await visit.collection(schema)).update(id, () => data, options);
  } catch (error) {
    if (error instanceof ValidationError)
      return showEditor(visit, schema, record, review.state(error.issues));
    if (!(error instanceof ConflictError) || attempt === MOST_ATTEMPTS) throw error;
    // A post that names no version is from now on one of the version that it was read against.
    const versioned: Posted = [...posted, [VERSION, String(record._version)]];
    return save(visit, schema, id, versioned, attempt + 1);
  }
  return afterSaving(visit, schema, record, posted);
}

/** Draws the form from the post alone, as the record is gone or out of reach. */
async function redraw(
  visit: AdminVisit,
  schema: Schema,
  id: string,
  posted: Posted,
  problem: Problem,
): Promise<Response> {
  const { status } = problem;
  const subtype = familyOf(schema).find((member) => nameOf(member) === postedText(posted, SUBTYPE)) ?? schema;
  if (status === 404 && visit.hasPages(subtype) && (await visit.may('create', subtype))) {
    const form = blankForm(visit, subtype);
    const advice =
      'The form holds what you typed. Saving it adds a new record, without the values that it does not show.';
    const news = failureNotice('This record has been deleted', advice, form.nodes(posted));
    return showNew(visit, subtype, { state: form.echo(posted), news, status });
  }

  const form = new RecordForm(visit, subtype);
  const root = form.nodes(posted);
  const news =
    status === 404
      ? failureNotice(
          'This record has been deleted',
          'Nothing was saved. The form holds what you typed.',
          root,
        )
      : retryNotice(problem, root);
  const hidden = carried(posted, [VERSION, BASELINE, SUBTYPE]);
  const markup = await form.draw(form.echo(posted), {
    ...surroundings(visit, schema, id, hidden),
    isOffline: status === 500,
  });
  const heading = `Edit a record of ${visit.label(schema)}`;
  return respond(visit, {
    heading,
    schema,
    isBelowList: true,
    hasForm: true,
    status,
    content: [news, markup],
  });
}

export async function updateRecord(visit: AdminVisit, schema: Schema, id: string): Promise<Response> {
  // A form that is drawn again shows the record.
  await visit.must('read', schema, id);
  await visit.must('update', schema, id);
  const posted = await readPosted(visit);
  return keepingForm(
    visit,
    () => save(visit, schema, id, posted),
    (problem) => redraw(visit, schema, id, posted, problem),
  );
}
