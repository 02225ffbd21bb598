import type { Schema } from 'omnischema';
import { type Content, html } from 'omnischema/html';
import type { Row } from 'omnischema/store';
import { readFormData } from '../../protocol/body.js';
import type { AdminContext } from '../admin-context.js';
import { carried, type Posted } from '../form/posted.js';
import { type FormState, RecordForm, statusOf } from '../form/record-form.js';
import type { AdminAction } from '../options.js';
import { TICKET } from '../repeats/ticket.js';
import { hiddenInputs, interruption, linkButton, redirect, respond } from '../show/layout.js';
import { OUTCOMES } from '../show/outcomes.js';
import { titleOf, titlesOf } from '../show/titles.js';
import { ACTION, actionInputs, FROM_RECORD, SHOWN } from './buttons.js';
import { keyOf } from './offers.js';
import { Refusal, runOnce } from './run.js';
import { loadRecords, readTask, type Task } from './task.js';

interface Question {
  readonly state?: FormState | undefined;
  readonly news?: Content;
  /** Those of the form that is drawn again. The default makes it a new one. */
  readonly hidden?: Record<string, string>;
}

async function wayBack(context: AdminContext, { schema, ids }: Task, query = {}): Promise<string> {
  const id = context.query.has(FROM_RECORD) ? ids[0] : undefined;
  // The action may have removed the record, or taken it out of sight.
  const isThere = id !== undefined && (await (await context.collection(schema)).get(id));
  return isThere ? context.recordUrl(schema, id, context.onward(query)) : context.listUrl(schema, query);
}

async function recordList(
  context: AdminContext,
  schema: Schema,
  key: 'actionApplies' | 'actionSkips',
  records: readonly Row[],
): Promise<Content> {
  const items = (await titlesOf(context, schema, records)).map(
    (title) => html`<li><strong>${title}</strong></li>`,
  );
  return (
    items.length > 0 &&
    html`<p>${context.text(key, { count: items.length })}</p><ul class="named">${items}</ul>`
  );
}

const formOf = (context: AdminContext, { form }: AdminAction): RecordForm | undefined =>
  form && new RecordForm(context, form as Schema);

async function question(
  context: AdminContext,
  task: Task,
  { state = {}, news, hidden: kept }: Question,
): Promise<Response> {
  const { schema, action } = task;
  const { records, offered } = await loadRecords(context, task);
  const label = context.label(action);
  const origin = context.query.has(FROM_RECORD) && { [FROM_RECORD]: '1' };
  const url = context.url(schema, 'action', context.onward({ [ACTION]: keyOf(action), ...origin }));
  const hidden = kept ?? actionInputs(offered);
  const isPossible = offered.length > 0;
  const cancel = linkButton(await wayBack(context, task), context.text('cancel'));
  const skipped = records.filter((record) => !offered.includes(record));
  const lists = [
    await recordList(context, schema, 'actionApplies', offered),
    await recordList(context, schema, 'actionSkips', skipped),
  ];
  const form = isPossible && formOf(context, action);
  const confirm = isPossible && html`<button class="button primary">${label}</button>`;
  const content = form
    ? [
        !context.redraw && html`<div class="panel">${lists}</div>`,
        await form.draw(state, {
          owner: schema,
          action: context.formUrl(url),
          hidden,
          submitLabel: label,
          actions: cancel,
        }),
      ]
    : html`<form class="panel narrow" method="post" action="${url}">${hiddenInputs(Object.entries(hidden))}${lists}<div class="actions">${confirm}${cancel}</div></form>`;
  const status = news ? 409 : statusOf(state);
  return respond(context, {
    heading: label,
    schema,
    isBelowList: true,
    hasForm: Boolean(form),
    status,
    content: [news, content],
  });
}

export async function actionPage(context: AdminContext, schema: Schema): Promise<Response> {
  const task = await readTask(context, schema, context.query.getAll('id'));
  return task.ids.length > 0 ? question(context, task, {}) : redirect(context.listUrl(schema));
}

export async function runAction(context: AdminContext, schema: Schema): Promise<Response> {
  const { text } = context;
  const posted: Posted = [...(await readFormData(context.request, context.settings.maxBodySize))];
  const shown = posted.flatMap(([name]) => (name.startsWith(SHOWN) ? name : []));
  const task = await readTask(
    context,
    schema,
    shown.map((name) => name.slice(SHOWN.length)),
  );
  const { action, ids } = task;
  if (ids.length === 0) return redirect(context.listUrl(schema));
  const review = await formOf(context, action)?.review(posted);
  if (review && !review.data)
    return question(context, task, { state: review.state(), hidden: carried(posted, [...shown, TICKET]) });

  const outcome = await runOnce(context, task, posted, review?.data);
  if (!(outcome instanceof Refusal)) {
    const query = {
      [OUTCOMES.done]: `${context.admin.actions.indexOf(action)}.${ids.length}`,
      ...(outcome === 'repeated' && { [OUTCOMES.repeated]: '1' }),
    };
    return redirect(await wayBack(context, task, query));
  }
  const label = html`<strong>${await titleOf(context, schema, outcome.record)}</strong>`;
  const reason = context.markup('labelled', { label, value: outcome.message });
  const news = interruption('danger', html`<h2>${text('actionRefused')}</h2><p>${reason}</p>`);
  return question(context, task, { state: review?.state(), news });
}
