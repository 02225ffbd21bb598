import type { Schema } from 'omnischema';
import { isReference } from 'omnischema/store';
import { readFormData } from '../../protocol/body.js';
import type { AdminVisit } from '../admin-visit.js';
import { respond } from '../show/layout.js';
import { outcomeNotice } from '../show/outcomes.js';
import { afterSaving, type FormState, RecordForm, saveButton, statusOf } from './form.js';

const formOf = (visit: AdminVisit, schema: Schema): RecordForm =>
  new RecordForm(visit, schema.view('create') as Schema);

async function show(visit: AdminVisit, schema: Schema, state: FormState): Promise<Response> {
  const actions = [saveButton('edit'), saveButton('new')];
  return respond(visit, {
    heading: `Add to ${visit.label(schema)}`,
    schema,
    isBelowList: true,
    status: statusOf(state),
    content: [
      await outcomeNotice(visit, schema),
      await formOf(visit, schema).draw(state, visit.url(schema, 'new'), { actions }),
    ],
  });
}

/** A link from a related record may fill in the reference to it. */
export async function newPage(visit: AdminVisit, schema: Schema): Promise<Response> {
  await visit.must('create', schema);
  const references = schema.fields.filter(isReference).map(({ name }) => name);
  const preset = [...visit.query].filter(([name]) => references.includes(name));
  return show(visit, schema, { submitted: preset.length > 0 ? preset : undefined });
}

export async function createRecord(visit: AdminVisit, schema: Schema): Promise<Response> {
  await visit.must('create', schema);
  const { maxBodySize, translate } = visit.settings;
  const posted = [...(await readFormData(visit.request, maxBodySize))];
  const outcome = await formOf(visit, schema).submit(posted, async (data) => {
    const record = await (await visit.collection(schema)).create(data, { translate });
    return afterSaving(visit, schema, record, posted);
  });
  return outcome instanceof Response ? outcome : show(visit, schema, outcome);
}
