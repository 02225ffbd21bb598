import { type DataRecord, type Schema, ValidationError } from 'omnischema';
import { type Content, html } from 'omnischema/html';
import { readFormData, tooLarge } from '../../protocol/body.js';
import type { AdminVisit } from '../admin-visit.js';
import { createOnce } from '../repeats/create-once.js';
import { defaultId, issueTicket, TICKET } from '../repeats/ticket.js';
import { hiddenInputs, linkButton, notice, redirect, respond } from '../show/layout.js';
import { OUTCOMES } from '../show/outcomes.js';
import { type FileCheck, readFile, tryRows } from './check-file.js';
import { preview } from './preview.js';
import { readUpload, type Upload, uploadForm, uploadInputs } from './upload.js';

type Posted = FormData | URLSearchParams;

const BASE64_GROWTH = 4 / 3;
const FORM_OVERHEAD = 8192;

function show(visit: AdminVisit, schema: Schema, content: Content, status = 200): Promise<Response> {
  const heading = `Import into ${visit.label(schema)}`;
  return respond(visit, { heading, schema, isBelowList: true, hasForm: true, content, status });
}

const textIn = (posted: Posted, name: string): string => {
  const value = posted.get(name);
  return typeof value === 'string' ? value : '';
};

/** What a preview promises, so that the confirmation writes just that, and only once. */
async function promiseOf(
  visit: AdminVisit,
  schema: Schema,
  { good, bad }: FileCheck,
): Promise<Record<string, string>> {
  const firstId = defaultId(schema) === undefined ? undefined : good[0]?.data.id;
  return {
    rows: String(good.length),
    skipped: bad.map(({ index }) => index).join(),
    firstId: (firstId as string | undefined)?.toString() ?? '',
    [TICKET]: await issueTicket(visit, schema),
  };
}

/** The rows that a preview promised, or none if the file no longer gives them. */
function promisedRows({ good, failure }: FileCheck, posted: Posted): DataRecord[] {
  const skipped = new Set(textIn(posted, 'skipped').split(','));
  const [first, ...rest] = good.filter(({ index }) => !skipped.has(String(index))).map(({ data }) => data);
  if (!first || failure !== undefined || String(rest.length + 1) !== textIn(posted, 'rows')) return [];
  const id = first.id === undefined ? '' : textIn(posted, 'firstId');
  return [id === '' ? first : { ...first, id: typeof first.id === 'number' ? Number(id) : id }, ...rest];
}

async function showPreview(
  visit: AdminVisit,
  schema: Schema,
  upload: Upload,
  file: FileCheck,
  news?: Content,
): Promise<Response> {
  const check = await tryRows(visit, schema, file);
  const { good, bad, failure } = check;
  const findings = await preview(visit, schema, check);
  if (failure !== undefined || good.length === 0) {
    const empty =
      failure === undefined && notice('danger', html`<p>The file has no rows that can be imported.</p>`);
    return show(visit, schema, [empty, findings, uploadForm(visit, schema)], 422);
  }
  const skipping = bad.length > 0 && ` and skip ${visit.counted(bad.length, 'row')}`;
  const confirm = html`<form class="panel confirm" method="post" enctype="multipart/form-data" action="${visit.url(schema, 'import/confirm')}">
${uploadInputs(upload)}${hiddenInputs(Object.entries(await promiseOf(visit, schema, check)))}<p>Nothing has been written yet.</p>
<div class="actions"><button class="button primary">Import ${visit.counted(good.length, 'new record')}${skipping}</button>${linkButton(visit.url(schema, 'import'), 'Choose another file')}</div>
</form>`;
  return show(visit, schema, [news, findings, confirm], news ? 409 : 200);
}

async function receive(
  visit: AdminVisit,
  schema: Schema,
): Promise<{ posted: Posted; upload: Upload; file: FileCheck }> {
  await visit.must('create', schema);
  const { maxBodySize } = visit.settings;
  const posted = await readFormData(visit.request, Math.ceil(maxBodySize * BASE64_GROWTH) + FORM_OVERHEAD);
  const upload = await readUpload(posted);
  if (upload.bytes.length > maxBodySize) throw tooLarge(maxBodySize);
  return { posted, upload, file: await readFile(visit, schema, upload) };
}

export async function importPage(visit: AdminVisit, schema: Schema): Promise<Response> {
  await visit.must('create', schema);
  return show(visit, schema, uploadForm(visit, schema));
}

export async function previewImport(visit: AdminVisit, schema: Schema): Promise<Response> {
  const { upload, file } = await receive(visit, schema);
  return showPreview(visit, schema, upload, file);
}

export async function confirmImport(visit: AdminVisit, schema: Schema): Promise<Response> {
  const { posted, upload, file } = await receive(visit, schema);
  const { translate } = visit.settings;
  const rows = promisedRows(file, posted);
  try {
    if (rows.length > 0) {
      await createOnce(visit, schema, textIn(posted, TICKET), rows, (collection, inputs) =>
        collection.createMany(inputs, { translate }),
      );
      return redirect(visit.url(schema, '', { [OUTCOMES.imported]: String(rows.length) }));
    }
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
  }
  const news = notice(
    'warning',
    html`<p>The records have changed since the preview, so look at it again.</p>`,
  );
  return showPreview(visit, schema, upload, file, news);
}
