import { type Schema } from 'omnischema';
import { isStored } from 'omnischema/fields';
import { type Content, type Html, html } from 'omnischema/html';
import type { Row } from 'omnischema/store';
import { nameOf } from '../../resources/families.js';
import { present } from '../../resources/present.js';
import type { AdminContext } from '../admin-context.js';
import { VERSION, versionInputs } from '../merge/rebase.js';
import { prepareCells } from '../show/cells.js';
import { linkButton, type Page, respond } from '../show/layout.js';
import { outcomeNotice } from '../show/outcomes.js';
import { titleOf } from '../show/titles.js';
import { type FormState, RecordForm, type Surroundings, statusOf } from '../form/record-form.js';
import { saveButton } from './next-page.js';
import { relatedSections } from './related.js';

/** Names the schema of the record's subtype, which a form that is drawn without the record must know. */
export const SUBTYPE = '$subtype:';

export const formOf = (context: AdminContext, schema: Schema, record: Row): RecordForm =>
  new RecordForm(context, schema.kindOf(record), record);

/** For those who may read a record but not change it. */
async function details(context: AdminContext, schema: Schema, record: Row): Promise<Html> {
  const kind = schema.kindOf(record);
  const shown = present(schema, record);
  const fields = kind.fields.filter((field) => isStored(field) && kind.view('public').getField(field.name));
  const entries = fields.map(async (field) => {
    const draw = await prepareCells(context, field, [shown], false);
    return html`<dt>${context.label(field)}</dt><dd>${draw(shown)}</dd>`;
  });
  return html`<dl class="panel details">${await Promise.all(entries)}</dl>`;
}

export function surroundings(
  context: AdminContext,
  schema: Schema,
  id: Row['id'],
  hidden: Record<string, string>,
): Surroundings {
  return {
    action: context.formUrl(context.recordUrl(schema, id, context.onward())),
    // Browsers know a form by its first names. Back must not put text into another version, whose rows may have moved.
    hidden: { [`$page${hidden[VERSION]}:`]: '', ...hidden },
    actions: saveButton('edit'),
  };
}

async function show(
  context: AdminContext,
  schema: Schema,
  record: Row,
  page: Pick<Page, 'content' | 'status' | 'hasForm'>,
): Promise<Response> {
  const removal = linkButton(
    context.url(schema, 'delete', context.onward({ id: String(record.id) })),
    'Delete',
    'danger',
  );
  // Pickers and imports take the whole id, which a title shows only the end of.
  const identity = !schema.getField('id') && html`<p class="muted">Id: <code>${record.id}</code></p>`;
  return respond(context, {
    ...page,
    heading: titleOf(schema, record),
    schema,
    isBelowList: true,
    actions: (await context.mayWith('delete', schema, record)) && removal,
    content: [page.content, identity, await relatedSections(context, schema, record)],
  });
}

export async function showEditor(
  context: AdminContext,
  schema: Schema,
  record: Row,
  state: FormState,
  news?: Content,
  status = statusOf(state),
): Promise<Response> {
  const form = formOf(context, schema, record);
  const hidden = { ...versionInputs(form, record), [SUBTYPE]: nameOf(schema.kindOf(record)) };
  const markup = await form.draw(state, surroundings(context, schema, record.id, hidden));
  return show(context, schema, record, { content: [news, markup], status, hasForm: true });
}

export async function recordPage(context: AdminContext, schema: Schema, id: string): Promise<Response> {
  const record = await context.load('read', schema, id);
  const news = await outcomeNotice(context, schema);
  if (await context.mayWith('update', schema, record)) return showEditor(context, schema, record, {}, news);
  return show(context, schema, record, { content: [news, await details(context, schema, record)] });
}
