import type { DataRecord, Schema } from 'omnischema';
import { type Content, html } from 'omnischema/html';
import type { Collection, Row } from 'omnischema/store';
import { Problem } from '../../protocol/problem.js';
import type { AdminContext } from '../admin-context.js';
import { type Creation, createOnce, isDoubtful } from '../repeats/create-once.js';
import { twinNotice } from '../repeats/repeated-form.js';
import { TICKET } from '../repeats/ticket.js';
import { hiddenInputs, interruption, linkButton, notice, redirect, respond } from '../show/layout.js';
import { OUTCOMES } from '../show/outcomes.js';
import { isRefusal } from '../show/refusals.js';
import { type Plan, planImport } from './plan.js';
import { preview } from './preview.js';
import { promisedWrites, promiseOf, settingsOf, type Writes } from './promise.js';
import { stepsOf } from './steps.js';
import { tryPlan, writeChange } from './trial.js';
import { limitText, readUpload, rereadControls, textIn, type Upload, uploadForm } from './upload.js';

function show(context: AdminContext, schema: Schema, content: Content, status = 200): Promise<Response> {
  const heading = context.text('import.heading', { label: context.label(schema) });
  return respond(context, { heading, schema, isBelowList: true, hasForm: true, content, status });
}

/** The page is for those who may add records, or change those that they can list. */
async function mustImport(context: AdminContext, schema: Schema): Promise<void> {
  const onlyUpdates =
    !(await context.may('create', schema)) &&
    (await context.may('list', schema)) &&
    (await context.may('update', schema));
  if (!onlyUpdates) await context.must('create', schema);
}

/** Such as "Import 2 new records, update 5 records, and skip 1 row". */
function confirmLabel({ text }: AdminContext, plan: Plan): string {
  const counts = {
    add: stepsOf(plan, 'new').length,
    update: stepsOf(plan, 'changed').length,
    skip: stepsOf(plan, 'bad').length + stepsOf(plan, 'stale').length,
  };
  const parts = (['add', 'update', 'skip'] as const).flatMap((verb) =>
    counts[verb] > 0 ? text(`import.${verb}`, { count: counts[verb] }) : [],
  );
  const sentence =
    parts.length > 1
      ? text('import.and', { first: parts.slice(0, -1).join(', '), last: parts.at(-1) })
      : parts.join();
  return sentence.charAt(0).toUpperCase() + sentence.slice(1);
}

async function showPreview(
  context: AdminContext,
  schema: Schema,
  upload: Upload,
  news?: Content,
): Promise<Response> {
  const { text } = context;
  const plan = await tryPlan(context, schema, await planImport(context, schema, upload), Boolean(news));
  const isReadable = plan.failure === undefined;
  const isReady = isReadable && plan.steps.some(({ kind }) => kind === 'new' || kind === 'changed');
  const isCurrent =
    isReadable && plan.steps.length > 0 && plan.steps.every(({ kind }) => kind === 'unchanged');
  const empty =
    isReadable &&
    !isReady &&
    notice(
      isCurrent ? 'success' : 'danger',
      html`<p>${text(isCurrent ? 'import.current' : 'import.empty')}</p>`,
    );
  const promise = isReady && hiddenInputs(Object.entries(await promiseOf(context, schema, upload, plan)));
  const confirm = isReady && html`<button class="button primary">${confirmLabel(context, plan)}</button>`;
  // Enter presses the first button, which only reads the file again.
  const form = html`<form class="panel" method="post" enctype="multipart/form-data" action="${context.url(schema, 'import/confirm')}">
${await rereadControls(context, schema, upload)}${promise}
<div class="confirm">${!news && html`<p>${text('import.notYet')}</p>`}
<div class="actions">${confirm}${linkButton(context.url(schema, 'import'), text('import.another'))}</div></div>
</form>`;
  const status = news ? 409 : isReady || isCurrent ? 200 : 422;
  return show(context, schema, [news, empty, await preview(context, schema, plan), form], status);
}

export async function importPage(context: AdminContext, schema: Schema): Promise<Response> {
  await mustImport(context, schema);
  return show(context, schema, await uploadForm(context, schema));
}

export async function previewImport(context: AdminContext, schema: Schema): Promise<Response> {
  await mustImport(context, schema);
  try {
    const { upload } = await readUpload(context, schema);
    return await showPreview(context, schema, upload);
  } catch (error) {
    if (!(error instanceof Problem && error.status === 413)) throw error;
    const news = interruption('danger', html`<p>${limitText(context, 'import.tooLarge')}</p>`);
    return show(context, schema, [news, await uploadForm(context, schema)], 413);
  }
}

/** New records come first, since it is their ids that tell a repeated request. */
async function write(
  context: AdminContext,
  schema: Schema,
  ticket: string,
  { inputs, changes }: Writes,
): Promise<Creation | undefined> {
  const store = await context.store();
  async function writeAll(collection: Collection, records: readonly DataRecord[]): Promise<Row[]> {
    const created = await collection.createMany(records, { translate: context.settings.translate });
    for (const change of changes) await writeChange(context, collection, change);
    return created;
  }
  // Adding alone is atomic by itself, also on a database without transactions.
  const atomically: typeof writeAll = (collection, records) =>
    changes.length > 0
      ? store.transaction((own) => writeAll(own.collection(schema), records))
      : writeAll(collection, records);
  if (inputs.length > 0) return createOnce(context, schema, ticket, inputs, atomically);
  await atomically(store.collection(schema), []);
  return undefined;
}

function finished(context: AdminContext, schema: Schema, { inputs, changeCount }: Writes): Response {
  const query = {
    ...(inputs.length > 0 && { [OUTCOMES.imported]: String(inputs.length) }),
    ...(changeCount > 0 && { [OUTCOMES.updated]: String(changeCount) }),
  };
  return redirect(context.url(schema, '', query));
}

export async function confirmImport(context: AdminContext, schema: Schema): Promise<Response> {
  await mustImport(context, schema);
  const { text } = context;
  const { posted, upload } = await readUpload(context, schema);
  const again = (news: Content): Promise<Response> => showPreview(context, schema, upload, news);
  if (posted.has('options') && textIn(posted, 'options') !== settingsOf(upload))
    return again(notice('warning', html`<p>${text('import.reread')}</p>`));

  const promised = (): Promise<Writes | undefined> => promisedWrites(context, schema, upload, posted);
  const outdated = (): Promise<Response> => again(notice('warning', html`<p>${text('import.outdated')}</p>`));
  const writes = await promised();
  if (!writes) return outdated();
  if (writes.inputs.length > 0) await context.must('create', schema);
  try {
    const creation = await write(context, schema, textIn(posted, TICKET), writes);
    if (creation && isDoubtful(creation))
      return await again(await twinNotice(context, schema, creation.record, text('import.twinAgain')));
    if (!creation?.foundBy) return finished(context, schema, writes);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    if (writes.inputs.length > 0) return outdated();
  }
  // This request wrote nothing. It is a repeat if an earlier one has made the changes too.
  const isRepeat = writes.changes.length === 0 || (await promised())?.changes.length === 0;
  return isRepeat ? finished(context, schema, writes) : outdated();
}
