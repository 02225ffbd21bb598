import { type Schema, ValidationError } from 'omnischema';
import { isReference } from 'omnischema/fields';
import { type Content, html } from 'omnischema/html';
import type { AdminVisit } from '../admin-visit.js';
import { createOnce } from '../repeats/create-once.js';
import { repeatNotice } from '../repeats/repeated-form.js';
import { defaultId, issueTicket, TICKET } from '../repeats/ticket.js';
import { respond } from '../show/layout.js';
import { outcomeNotice } from '../show/outcomes.js';
import { keepingForm, retryNotice } from './failure.js';
import { type FormState, RecordForm, statusOf } from './form.js';
import { afterSaving, saveButton } from './next-page.js';
import { type Posted, postedText, readPosted } from './nodes.js';

interface NewPage {
  readonly form?: RecordForm;
  readonly state: FormState;
  /** The default is a new one. */
  readonly ticket?: string | undefined;
  readonly news?: Content;
  readonly status?: number;
}

export const blankForm = (visit: AdminVisit, schema: Schema): RecordForm =>
  new RecordForm(visit, schema.view('create') as Schema);

export async function showNew(visit: AdminVisit, schema: Schema, page: NewPage): Promise<Response> {
  const { form = blankForm(visit, schema), state, news, status = statusOf(state) } = page;
  const markup = await form.draw(state, {
    action: visit.formUrl(visit.url(schema, 'new')),
    hidden: { [TICKET]: page.ticket ?? (await issueTicket(visit, schema)) },
    actions: html`${saveButton('edit')}${saveButton('new')}`,
    isOffline: status === 500,
  });
  const heading = `Add to ${visit.label(schema)}`;
  return respond(visit, {
    heading,
    schema,
    isBelowList: true,
    hasForm: true,
    status,
    content: [news, markup],
  });
}

/** A link from a related record may fill in the reference to it. */
export async function newPage(visit: AdminVisit, schema: Schema): Promise<Response> {
  await visit.must('create', schema);
  const references = schema.fields.filter(isReference).map(({ name }) => name);
  const preset: [string, unknown][] = [...visit.query].filter(([name]) => references.includes(name));
  // A default that was left to each request would give a repeated one another id.
  const id = schema.view('create').getField('id') && defaultId(schema);
  if (id !== undefined) preset.push(['id', id]);
  const state = { submitted: preset.length > 0 ? preset : undefined };
  return showNew(visit, schema, { state, news: await outcomeNotice(visit, schema) });
}

async function save(visit: AdminVisit, schema: Schema, posted: Posted): Promise<Response> {
  const { translate } = visit.settings;
  const ticket = postedText(posted, TICKET);
  const review = await blankForm(visit, schema).review(posted);
  if (!review.data) return showNew(visit, schema, { state: review.state(), ticket });
  try {
    const creation = await createOnce(
      visit,
      schema,
      ticket ?? '',
      [review.data],
      async (collection, [input]) => [await collection.create(input, { translate })],
    );
    const news = await repeatNotice(visit, schema, creation, review.root, posted);
    if (news) return await showNew(visit, schema, { state: review.state(), news, status: 409 });
    return await afterSaving(visit, schema, creation.record, posted);
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    return showNew(visit, schema, { state: review.state(error.issues), ticket });
  }
}

export async function createRecord(visit: AdminVisit, schema: Schema): Promise<Response> {
  await visit.must('create', schema);
  const posted = await readPosted(visit);
  const form = blankForm(visit, schema);
  return keepingForm(
    visit,
    () => save(visit, schema, posted),
    (problem) =>
      showNew(visit, schema, {
        state: form.echo(posted),
        ticket: postedText(posted, TICKET) ?? '',
        news: retryNotice(problem, form.nodes(posted)),
        status: problem.status,
      }),
  );
}
