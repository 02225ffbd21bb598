import type { Field, Schema } from 'omnischema';
import { type Content, type Html, html } from 'omnischema/html';
import { isReference, itemOf } from 'omnischema/store';
import { readFormData } from '../../protocol/body.js';
import { Problem } from '../../protocol/problem.js';
import type { AdminVisit } from '../admin-visit.js';
import { hiddenInputs, linkButton, notice, redirect, respond } from '../show/layout.js';
import { OUTCOMES } from '../show/outcomes.js';
import { checkFile, type FileCheck } from './check-file.js';
import { preview } from './preview.js';

/** The file travels with its preview and comes back on confirmation, so the server keeps nothing in between. */
interface Upload {
  readonly bytes: Buffer;
  readonly locale: string | undefined;
}

const SPELLINGS = new Map([
  ['en-US', '1,234.50 and 12/31/2030 (en-US)'],
  ['en-GB', '1,234.50 and 31/12/2030 (en-GB)'],
  ['de', '1.234,50 and 31.12.2030 (de)'],
  ['fr', '1 234,50 and 31/12/2030 (fr)'],
]);
const BASE64_GROWTH = 4 / 3;
const FORM_OVERHEAD = 4096;

function localeIn(posted: FormData | URLSearchParams): string | undefined {
  return [...SPELLINGS.keys()].find((locale) => locale === posted.get('locale'));
}

function show(visit: AdminVisit, schema: Schema, content: Content, status = 200): Promise<Response> {
  return respond(visit, {
    heading: `Import into ${visit.label(schema)}`,
    schema,
    isBelowList: true,
    content,
    status,
  });
}

function uploadForm(visit: AdminVisit, schema: Schema): Html {
  const columns = schema.view('create').fields.filter(({ confirms }) => confirms === undefined);
  const heading = (field: Field): string =>
    `${visit.label(field)}${isReference(itemOf(field)) ? ' (by id)' : ''}`;
  const options = [...SPELLINGS].map(([locale, label]) => html`<option value="${locale}">${label}</option>`);
  return html`<form class="panel narrow" method="post" enctype="multipart/form-data" action="${visit.url(schema, 'import')}">
<p>Each row becomes a new record. You see a preview first, and nothing is written until you confirm it.</p>
<p class="muted">Columns: ${columns.map(heading).join(', ')}.</p>
<label class="filter"><span>CSV, TSV or JSON file</span><input type="file" name="file" accept=".csv,.tsv,.txt,.json,.jsonl" required></label>
<label class="filter"><span>Spelling of numbers and dates (locale)</span><select name="locale"><option value="">Detect from the file</option>${options}</select></label>
<div class="actions"><button class="button primary">Preview</button></div>
</form>`;
}

async function showPreview(
  visit: AdminVisit,
  schema: Schema,
  upload: Upload,
  check: FileCheck,
  news?: Content,
): Promise<Response> {
  const { good, bad, failure } = check;
  const findings = await preview(visit, schema, check);
  if (failure !== undefined || good.length === 0) {
    const empty =
      failure === undefined && notice('danger', html`<p>The file has no rows that can be imported.</p>`);
    return show(visit, schema, [empty, findings, uploadForm(visit, schema)], 422);
  }
  const state = { content: upload.bytes.toString('base64'), locale: upload.locale ?? '', rows: good.length };
  const skipping = bad.length > 0 && ` and skip ${visit.counted(bad.length, 'row')}`;
  const confirm = html`<form class="panel confirm" method="post" enctype="multipart/form-data" action="${visit.url(schema, 'import/confirm')}">
${hiddenInputs(Object.entries(state))}<p>Nothing has been written yet.</p>
<div class="actions"><button class="button primary">Import ${visit.counted(good.length, 'new record')}${skipping}</button>${linkButton(visit.url(schema, 'import'), 'Choose another file')}</div>
</form>`;
  return show(visit, schema, [news, findings, confirm], news ? 409 : 200);
}

export async function importPage(visit: AdminVisit, schema: Schema): Promise<Response> {
  await visit.must('create', schema);
  return show(visit, schema, uploadForm(visit, schema));
}

export async function previewImport(visit: AdminVisit, schema: Schema): Promise<Response> {
  await visit.must('create', schema);
  const posted = await readFormData(visit.request, visit.settings.maxBodySize);
  const file = posted.get('file');
  if (!(file instanceof Blob)) throw new Problem(400, 'Choose a file.');
  const upload = { bytes: Buffer.from(await file.arrayBuffer()), locale: localeIn(posted) };
  return showPreview(visit, schema, upload, await checkFile(visit, schema, upload.bytes, upload.locale));
}

export async function confirmImport(visit: AdminVisit, schema: Schema): Promise<Response> {
  await visit.must('create', schema);
  const { maxBodySize, translate } = visit.settings;
  const posted = await readFormData(visit.request, Math.ceil(maxBodySize * BASE64_GROWTH) + FORM_OVERHEAD);
  const content = posted.get('content');
  if (typeof content !== 'string') throw new Problem(400, 'Choose a file.');
  const upload = { bytes: Buffer.from(content, 'base64'), locale: localeIn(posted) };
  const check = await checkFile(visit, schema, upload.bytes, upload.locale);
  const rows = String(check.good.length);
  if (check.failure !== undefined || rows !== posted.get('rows')) {
    const news = notice(
      'warning',
      html`<p>The records have changed since the preview, so look at it again.</p>`,
    );
    return showPreview(visit, schema, upload, check, news);
  }
  await (await visit.collection(schema)).createMany(
    check.good.map(({ data }) => data),
    { translate },
  );
  return redirect(visit.url(schema, '', { [OUTCOMES.imported]: rows }));
}
