import { type DataRecord, type Schema, ValidationError } from 'omnischema';
import { type Content, html } from 'omnischema/html';
import { readFormData, tooLarge } from '../../protocol/body.js';
import type { AdminContext } from '../admin-context.js';
import { createOnce } from '../repeats/create-once.js';
import { twinNotice } from '../repeats/repeated-form.js';
import { defaultId, issueTicket, TICKET } from '../repeats/ticket.js';
import { hiddenInputs, linkButton, notice, redirect, respond } from '../show/layout.js';
import { OUTCOMES } from '../show/outcomes.js';
import { type FileCheck, readFile, tryRows } from './check-file.js';
import { preview } from './preview.js';
import { type FormValues, readUpload, rereadControls, textIn, type Upload, uploadForm } from './upload.js';

const BASE64_GROWTH = 4 / 3;
const FORM_OVERHEAD = 8192;

function show(context: AdminContext, schema: Schema, content: Content, status = 200): Promise<Response> {
  const heading = `Import into ${context.label(schema)}`;
  return respond(context, { heading, schema, isBelowList: true, hasForm: true, content, status });
}

/** What a preview promises, so that the confirmation writes just that, and only once. */
async function promiseOf(
  context: AdminContext,
  schema: Schema,
  { options }: Upload,
  { good, bad }: FileCheck,
): Promise<Record<string, string>> {
  const firstId = defaultId(schema) === undefined ? undefined : good[0]?.data.id;
  return {
    options: JSON.stringify(options),
    rows: String(good.length),
    skipped: bad.map(({ index }) => index).join(),
    firstId: (firstId as string | undefined)?.toString() ?? '',
    [TICKET]: await issueTicket(context, schema),
  };
}

/** The rows that a preview promised, or none if the file no longer gives them. */
function promisedRows({ good, failure }: FileCheck, posted: FormValues): DataRecord[] {
  const skipped = new Set(textIn(posted, 'skipped').split(','));
  const [first, ...rest] = good.filter(({ index }) => !skipped.has(String(index))).map(({ data }) => data);
  if (!first || failure !== undefined || String(rest.length + 1) !== textIn(posted, 'rows')) return [];
  const id = first.id === undefined ? '' : textIn(posted, 'firstId');
  return [id === '' ? first : { ...first, id: typeof first.id === 'number' ? Number(id) : id }, ...rest];
}

async function showPreview(
  context: AdminContext,
  schema: Schema,
  upload: Upload,
  file: FileCheck,
  news?: Content,
): Promise<Response> {
  const check = await tryRows(context, schema, file);
  const { good, bad, failure } = check;
  const findings = await preview(context, schema, check);
  const isReady = failure === undefined && good.length > 0;
  const empty =
    failure === undefined &&
    !isReady &&
    notice('danger', html`<p>The file has no rows that can be imported.</p>`);
  const skipping = bad.length > 0 && ` and skip ${context.counted(bad.length, 'row')}`;
  const promise = isReady && hiddenInputs(Object.entries(await promiseOf(context, schema, upload, check)));
  const confirm =
    isReady &&
    html`<button class="button primary">Import ${context.counted(good.length, 'new record')}${skipping}</button>`;
  // Enter presses the first button, which only reads the file again.
  const form = html`<form class="panel" method="post" enctype="multipart/form-data" action="${context.url(schema, 'import/confirm')}">
${rereadControls(context, schema, upload)}${promise}
<div class="confirm">${!news && html`<p>Nothing has been written yet.</p>`}
<div class="actions">${confirm}${linkButton(context.url(schema, 'import'), 'Choose another file')}</div></div>
</form>`;
  return show(context, schema, [news, empty, findings, form], isReady ? (news ? 409 : 200) : 422);
}

async function receive(
  context: AdminContext,
  schema: Schema,
): Promise<{ posted: FormValues; upload: Upload; file: FileCheck }> {
  await context.must('create', schema);
  const { maxBodySize } = context.settings;
  const posted = await readFormData(context.request, Math.ceil(maxBodySize * BASE64_GROWTH) + FORM_OVERHEAD);
  const upload = await readUpload(posted);
  if (upload.bytes.length > maxBodySize) throw tooLarge(maxBodySize);
  return { posted, upload, file: await readFile(context, schema, upload) };
}

export async function importPage(context: AdminContext, schema: Schema): Promise<Response> {
  await context.must('create', schema);
  return show(context, schema, uploadForm(context, schema));
}

export async function previewImport(context: AdminContext, schema: Schema): Promise<Response> {
  const { upload, file } = await receive(context, schema);
  return showPreview(context, schema, upload, file);
}

export async function confirmImport(context: AdminContext, schema: Schema): Promise<Response> {
  const { posted, upload, file } = await receive(context, schema);
  const { translate } = context.settings;
  if (posted.has('options') && textIn(posted, 'options') !== JSON.stringify(upload.options)) {
    const news = notice('warning', html`<p>The file is now read in another way, so look at it again.</p>`);
    return showPreview(context, schema, upload, file, news);
  }
  const rows = promisedRows(file, posted);
  try {
    if (rows.length > 0) {
      const { record, foundBy } = await createOnce(
        context,
        schema,
        textIn(posted, TICKET),
        rows,
        (collection, inputs) => collection.createMany(inputs, { translate }),
      );
      if (foundBy === 'values') {
        const twin = await twinNotice(context, schema, record, 'confirm again to import the file once more');
        return await showPreview(context, schema, upload, file, twin);
      }
      return redirect(context.url(schema, '', { [OUTCOMES.imported]: String(rows.length) }));
    }
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
  }
  const news = notice(
    'warning',
    html`<p>The records have changed since the preview, so look at it again.</p>`,
  );
  return showPreview(context, schema, upload, file, news);
}
