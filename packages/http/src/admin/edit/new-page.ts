import { type Schema, ValidationError } from 'omnischema';
import { type Content, html } from 'omnischema/html';
import type { AdminContext } from '../admin-context.js';
import { createOnce } from '../repeats/create-once.js';
import { repeatNotice } from '../repeats/repeated-form.js';
import { defaultId, issueTicket, TICKET } from '../repeats/ticket.js';
import { respond } from '../show/layout.js';
import { outcomeNotice } from '../show/outcomes.js';
import { keepingForm, retryNotice } from './failure.js';
import { newForm } from '../form/forms.js';
import { type FormState, statusOf } from '../form/record-form.js';
import { afterSaving, presetOf, saveButton } from './next-page.js';
import { type Posted, postedText, readPosted } from '../form/posted.js';

interface NewPage {
  readonly state: FormState;
  /** The default is a new one. */
  readonly ticket?: string | undefined;
  readonly news?: Content;
  readonly status?: number;
}

export async function showNew(context: AdminContext, schema: Schema, page: NewPage): Promise<Response> {
  const { state, news, status = statusOf(state) } = page;
  const markup = await newForm(context, schema).draw(state, {
    owner: schema,
    action: context.formUrl(context.url(schema, 'new', context.onward(presetOf(context, schema)))),
    hidden: { [TICKET]: page.ticket ?? (await issueTicket(context, schema)) },
    actions: html`${saveButton(context, 'edit')}${saveButton(context, 'new')}`,
    isOffline: status === 500,
  });
  const heading = context.text('addTo', { label: context.label(schema) });
  return respond(context, {
    heading,
    schema,
    isBelowList: true,
    hasForm: true,
    status,
    content: [news, markup],
  });
}

export async function newPage(context: AdminContext, schema: Schema): Promise<Response> {
  await context.must('create', schema);
  const preset: [string, unknown][] = Object.entries(presetOf(context, schema));
  // A default that was left to each request would give a repeated one another id.
  const id = context.view(schema, 'create').getField('id') && defaultId(schema);
  if (id !== undefined) preset.push(['id', id]);
  const state = { submitted: preset.length > 0 ? preset : undefined };
  return showNew(context, schema, { state, news: await outcomeNotice(context, schema) });
}

async function save(context: AdminContext, schema: Schema, posted: Posted): Promise<Response> {
  const { translate } = context.settings;
  const ticket = postedText(posted, TICKET);
  const review = await newForm(context, schema).review(posted);
  if (!review.data) return showNew(context, schema, { state: review.state(), ticket });
  try {
    const creation = await createOnce(
      context,
      schema,
      ticket ?? '',
      [review.data],
      async (collection, [input]) => [await collection.create(input, { translate })],
    );
    const news = await repeatNotice(context, schema, creation, review.root, posted);
    if (news || !creation.record)
      return await showNew(context, schema, { state: review.state(), news, status: 409 });
    return await afterSaving(context, schema, creation.record, posted);
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    return showNew(context, schema, { state: review.state(error.issues), ticket });
  }
}

export async function createRecord(context: AdminContext, schema: Schema): Promise<Response> {
  await context.mustToSave('create', schema);
  const posted = await readPosted(context, schema);
  return keepingForm(
    context,
    () => save(context, schema, posted),
    (problem) =>
      showNew(context, schema, {
        state: newForm(context, schema).echo(posted),
        ticket: postedText(posted, TICKET) ?? '',
        news: retryNotice(context, problem, newForm(context, schema).nodes(posted)),
        status: problem.status,
      }),
  );
}
