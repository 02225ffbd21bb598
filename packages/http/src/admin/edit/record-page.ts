import type { Schema } from 'omnischema';
import { isStored } from 'omnischema/fields';
import { type Content, type Html, html } from 'omnischema/html';
import type { Row } from 'omnischema/store';
import { nameOf } from '../../resources/families.js';
import { present } from '../../resources/present.js';
import { recordButtons } from '../actions/buttons.js';
import type { AdminContext } from '../admin-context.js';
import { VERSION, versionInputs } from '../merge/rebase.js';
import { prepareCells } from '../show/cells.js';
import { linkButton, type Page, respond } from '../show/layout.js';
import { outcomeNotice } from '../show/outcomes.js';
import { recordTabs } from '../show/record-tabs.js';
import { titleOf } from '../show/titles.js';
import { editForm } from '../form/forms.js';
import { type FormState, type Surroundings, statusOf } from '../form/record-form.js';
import { saveButton } from './next-page.js';
import { relatedSections } from './related.js';

/** Names the schema of the record's subtype, which a form that is drawn without the record must know. */
export const SUBTYPE = '$subtype:';

/** For those who may read a record but not change it. */
async function details(context: AdminContext, schema: Schema, record: Row): Promise<Html> {
  const kind = schema.kindOf(record);
  const shown = present(schema, record);
  const visible = context.view(kind, 'public');
  const fields = kind.fields.filter(
    (field) =>
      isStored(field) && visible.getField(field.name) && !(field.name === 'deletedAt' && kind.db.softDelete),
  );
  const entries = fields.map(async (field) => {
    const draw = await prepareCells(context, field, [shown], false, schema);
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
    owner: schema,
    action: context.formUrl(context.recordUrl(schema, id, context.onward())),
    // Browsers know a form by its first names. Back must not put text into another version, whose rows may have moved.
    hidden: { [`$page${hidden[VERSION]}:`]: '', ...hidden },
    actions: saveButton(context, 'edit'),
  };
}

async function show(
  context: AdminContext,
  schema: Schema,
  record: Row,
  page: Pick<Page, 'content' | 'status' | 'hasForm'>,
): Promise<Response> {
  if (context.redraw) return respond(context, { ...page, heading: '' });
  const { text } = context;
  const [heading, tabs, buttons, mayDelete, related] = await Promise.all([
    titleOf(context, schema, record),
    recordTabs(context, schema, record, 'record'),
    recordButtons(context, schema, record),
    context.allows('delete', schema, record),
    relatedSections(context, schema, record),
  ]);
  const removal = linkButton(
    context.url(schema, 'delete', context.onward({ id: String(record.id) })),
    text('delete'),
    'danger',
  );
  // Pickers and imports take the whole id, which a title shows only the end of.
  const identity =
    !schema.getField('id') &&
    html`<p class="muted identity">${context.markup('labelled', { label: text('id'), value: html`<code>${record.id}</code>` })}</p>`;
  return respond(context, {
    ...page,
    heading,
    schema,
    isBelowList: true,
    tabs,
    actions: [buttons, mayDelete && removal],
    content: [page.content, identity, related],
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
  const form = editForm(context, schema.kindOf(record), record);
  const hidden = { ...versionInputs(form, record), [SUBTYPE]: nameOf(schema.kindOf(record)) };
  const markup = await form.draw(state, surroundings(context, schema, record.id, hidden));
  return show(context, schema, record, { content: [news, markup], status, hasForm: true });
}

export async function recordPage(context: AdminContext, schema: Schema, id: string): Promise<Response> {
  const record = await context.load('read', schema, id);
  const news = await outcomeNotice(context, schema);
  if (await context.allows('update', schema, record)) return showEditor(context, schema, record, {}, news);
  return show(context, schema, record, { content: [news, await details(context, schema, record)] });
}
