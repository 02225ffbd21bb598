import type { Schema } from 'omnischema';
import { type Content, html } from 'omnischema/html';
import type { Row } from 'omnischema/store';
import { readFormData } from '../../protocol/body.js';
import { noSuchPath, Problem } from '../../protocol/problem.js';
import type { AdminContext } from '../admin-context.js';
import { type Posted, postedText } from '../form/posted.js';
import { type FormState, RecordForm, statusOf } from '../form/record-form.js';
import type { AdminAction } from '../options.js';
import { hiddenInputs, interruption, linkButton, redirect, respond } from '../show/layout.js';
import { OUTCOMES } from '../show/outcomes.js';
import { titleOf, titlesOf } from '../show/titles.js';
import { ACTION, FROM_RECORD, SHOWN, shownInputs } from './buttons.js';
import { actionsOf, keyOf, offeredFor } from './offers.js';
import { Refusal, runForAll } from './run.js';

/** An action, and the records that it was asked for. */
interface Task {
  readonly schema: Schema;
  readonly action: AdminAction;
  readonly records: readonly Row[];
  /** Those of them for which it may run. */
  readonly offered: readonly Row[];
}

async function readTask(context: AdminContext, schema: Schema, ids: readonly string[]): Promise<Task> {
  const action = actionsOf(context, schema).find((one) => keyOf(one) === context.query.get(ACTION));
  if (!action) throw noSuchPath();
  const most = Math.max(context.settings.maxLimit, context.admin.pageSize);
  if (ids.length > most) throw new Problem(400, context.text('tooManyTicked', { count: most }));
  const records: Row[] = [];
  for (const id of new Set(ids)) records.push(await context.load('read', schema, id));
  const offered = records.length > 0 ? await offeredFor(context, schema, action, records) : [];
  return { schema, action, records, offered };
}

async function wayBack(context: AdminContext, { schema, records }: Task, query = {}): Promise<string> {
  const id = context.query.has(FROM_RECORD) ? records[0]?.id : undefined;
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
  { state = {}, news, shown }: { state?: FormState; news?: Content; shown?: readonly Row[] },
): Promise<Response> {
  const { schema, action, records, offered } = task;
  const label = context.label(action);
  const origin = context.query.has(FROM_RECORD) && { [FROM_RECORD]: '1' };
  const url = context.url(schema, 'action', context.onward({ [ACTION]: keyOf(action), ...origin }));
  const hidden = shownInputs(shown ?? offered);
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
  return task.records.length > 0 ? question(context, task, {}) : redirect(context.listUrl(schema));
}

export async function runAction(context: AdminContext, schema: Schema): Promise<Response> {
  const { text } = context;
  const posted: Posted = [...(await readFormData(context.request, context.settings.maxBodySize))];
  const ids = posted.flatMap(([name]) => (name.startsWith(SHOWN) ? name.slice(SHOWN.length) : []));
  const task = await readTask(context, schema, ids);
  const { action, records, offered } = task;
  if (records.length === 0) return redirect(context.listUrl(schema));
  const shown = records.map((record) => ({
    ...record,
    _version: Number(postedText(posted, SHOWN + record.id)),
  }));
  const review = await formOf(context, action)?.review(posted);
  if (review && !review.data) return question(context, task, { state: review.state(), shown });

  const barred = shown.find(({ id }) => !offered.some((record) => record.id === id));
  const hasChanged =
    barred && records.some(({ id, _version }) => id === barred.id && _version !== barred._version);
  const refusal = barred
    ? new Refusal(barred, text(hasChanged ? 'actionStale' : 'actionUnmet'))
    : await runForAll(context, action, shown, review?.data);
  if (!refusal) {
    const done = `${context.admin.actions.indexOf(action)}.${records.length}`;
    return redirect(await wayBack(context, task, { [OUTCOMES.done]: done }));
  }
  const label = html`<strong>${await titleOf(context, schema, refusal.record)}</strong>`;
  const reason = context.markup('labelled', { label, value: refusal.message });
  const news = interruption('danger', html`<h2>${text('actionRefused')}</h2><p>${reason}</p>`);
  return question(context, task, { state: review?.state() ?? {}, news });
}
