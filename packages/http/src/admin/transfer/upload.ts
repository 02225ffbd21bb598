import type { Field, Schema } from 'omnischema';
import { isReference, itemOf } from 'omnischema/fields';
import { type Html, html } from 'omnischema/html';
import { Problem } from '../../protocol/problem.js';
import type { AdminVisit } from '../admin-visit.js';
import { hiddenInputs } from '../show/layout.js';

type Posted = FormData | URLSearchParams;

/** The file travels with its preview and comes back on confirmation, so the server keeps nothing in between. */
export interface Upload {
  readonly bytes: Buffer;
  readonly options: { readonly locale: string | undefined };
}

const SPELLINGS = new Map([
  ['en-US', '1,234.50 and 12/31/2030 (en-US)'],
  ['en-GB', '1,234.50 and 31/12/2030 (en-GB)'],
  ['de', '1.234,50 and 31.12.2030 (de)'],
  ['fr', '1 234,50 and 31/12/2030 (fr)'],
]);

async function bytesIn(posted: Posted): Promise<Buffer> {
  const [file, content] = [posted.get('file'), posted.get('content')];
  if (file instanceof Blob) return Buffer.from(await file.arrayBuffer());
  if (typeof content === 'string') return Buffer.from(content, 'base64');
  throw new Problem(400, 'Choose a file.');
}

export async function readUpload(posted: Posted): Promise<Upload> {
  const locale = [...SPELLINGS.keys()].find((known) => known === posted.get('locale'));
  return { bytes: await bytesIn(posted), options: { locale } };
}

export function uploadInputs({ bytes, options }: Upload): Html[] {
  const given = Object.entries(options).map(([name, value = '']) => [name, value] as const);
  return hiddenInputs([['content', bytes.toString('base64')], ...given]);
}

export function uploadForm(visit: AdminVisit, schema: Schema): Html {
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
