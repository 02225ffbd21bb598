import type { Schema } from 'omnischema';
import { type Content, type Html, html } from 'omnischema/html';
import { ConflictError, isStored, type Row } from 'omnischema/store';
import { readFormData } from '../../protocol/body.js';
import { present } from '../../resources/present.js';
import type { AdminVisit } from '../admin-visit.js';
import { prepareCells } from '../show/cells.js';
import { linkButton, respond } from '../show/layout.js';
import { outcomeNotice } from '../show/outcomes.js';
import { titleOf } from '../show/titles.js';
import { isStale, mergeConflict, versionInputs } from './conflict.js';
import { afterSaving, type FormState, RecordForm, saveButton, statusOf } from './form.js';
import type { Posted } from './nodes.js';
import { relatedSections } from './related.js';

const formOf = (visit: AdminVisit, schema: Schema, record: Row): RecordForm =>
  new RecordForm(visit, schema.kindOf(record), record);

/** For those who may read a record but not change it. */
async function details(visit: AdminVisit, schema: Schema, record: Row): Promise<Html> {
  const kind = schema.kindOf(record);
  const shown = present(schema, record);
  const fields = kind.fields.filter((field) => isStored(field) && kind.view('public').getField(field.name));
  const entries = fields.map(async (field) => {
    const draw = await prepareCells(visit, field, [shown], false);
    return html`<dt>${visit.label(field)}</dt><dd>${draw(shown)}</dd>`;
  });
  return html`<dl class="panel details">${await Promise.all(entries)}</dl>`;
}

function editor(visit: AdminVisit, schema: Schema, record: Row, state: FormState): Promise<Html> {
  const form = formOf(visit, schema, record);
  const more = { hidden: versionInputs(form, record), actions: saveButton('edit') };
  return form.draw(state, visit.recordUrl(schema, record.id, visit.onward()), more);
}

async function show(
  visit: AdminVisit,
  schema: Schema,
  record: Row,
  main: Content,
  status = 200,
): Promise<Response> {
  const removal = linkButton(
    visit.url(schema, 'delete', visit.onward({ id: String(record.id) })),
    'Delete',
    'danger',
  );
  // Pickers and imports take the whole id, which a title shows only the end of.
  const identity = !schema.getField('id') && html`<p class="muted">Id: <code>${record.id}</code></p>`;
  return respond(visit, {
    heading: titleOf(schema, record),
    schema,
    isBelowList: true,
    status,
    actions: (await visit.mayWith('delete', schema, record)) && removal,
    content: [main, identity, await relatedSections(visit, schema, record)],
  });
}

export async function recordPage(visit: AdminVisit, schema: Schema, id: string): Promise<Response> {
  const record = await visit.load('read', schema, id);
  const mayUpdate = await visit.mayWith('update', schema, record);
  const main = await (mayUpdate ? editor(visit, schema, record, {}) : details(visit, schema, record));
  return show(visit, schema, record, [await outcomeNotice(visit, schema), main]);
}

async function showConflict(
  visit: AdminVisit,
  schema: Schema,
  record: Row,
  posted: Posted,
): Promise<Response> {
  const form = formOf(visit, schema, record);
  const merged = await mergeConflict(visit, schema, form, record, posted);
  const main = [merged.notice, await editor(visit, schema, record, form.review(merged.posted))];
  return show(visit, schema, record, main, 409);
}

export async function updateRecord(visit: AdminVisit, schema: Schema, id: string): Promise<Response> {
  const { maxBodySize, translate } = visit.settings;
  // A form that is drawn again shows the record.
  await visit.must('read', schema, id);
  const record = await visit.load('update', schema, id);
  const posted = [...(await readFormData(visit.request, maxBodySize))];
  if (isStale(posted, record)) return showConflict(visit, schema, record, posted);

  const outcome = await formOf(visit, schema, record).submit(posted, async (data) => {
    try {
      await (await visit.collection(schema)).update(id, () => data, { version: record._version, translate });
    } catch (error) {
      if (!(error instanceof ConflictError)) throw error;
      return showConflict(visit, schema, await visit.load('update', schema, id), posted);
    }
    return afterSaving(visit, schema, record, posted);
  });
  if (outcome instanceof Response) return outcome;
  return show(visit, schema, record, await editor(visit, schema, record, outcome), statusOf(outcome));
}
