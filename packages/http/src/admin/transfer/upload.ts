import type { Field, Schema } from 'omnischema';
import { isReference, itemOf } from 'omnischema/fields';
import { attributes, type Html, html } from 'omnischema/html';
import { Problem } from '../../protocol/problem.js';
import type { AdminContext } from '../admin-context.js';
import { hiddenInputs } from '../show/layout.js';

export type FormValues = FormData | URLSearchParams;

/** The options of `readRecords` that a person can set, with the labels of their controls. */
export const OPTION_LABELS = {
  locale: 'Spelling of numbers and dates',
  dateFormat: 'Date format',
  listSeparator: 'List separator',
  sheet: 'Sheet',
  encoding: 'Encoding',
} as const;

type OptionName = keyof typeof OPTION_LABELS;

/** The file travels with its preview and comes back on confirmation, so the server keeps nothing in between. */
export interface Upload {
  readonly bytes: Buffer;
  readonly options: Partial<Record<OptionName, string>>;
}

const SPELLINGS = new Map([
  ['en-US', '1,234.50 and 12/31/2030 (en-US)'],
  ['en-GB', '1,234.50 and 31/12/2030 (en-GB)'],
  ['de', '1.234,50 and 31.12.2030 (de)'],
  ['fr', '1 234,50 and 31/12/2030 (fr)'],
]);

const HINTS = [
  ['dateFormat', 'Such as DD/MM/YY.'],
  ['listSeparator', 'Such as a comma, for “red,blue”.'],
  ['sheet', 'The name of a workbook’s sheet.'],
  ['encoding', 'Such as shift_jis.'],
] as const;

export function textIn(posted: FormValues, name: string): string {
  const value = posted.get(name);
  return typeof value === 'string' ? value : '';
}

async function bytesIn(posted: FormValues): Promise<Buffer> {
  const [file, content] = [posted.get('file'), posted.get('content')];
  if (file instanceof Blob) return Buffer.from(await file.arrayBuffer());
  if (typeof content === 'string') return Buffer.from(content, 'base64');
  throw new Problem(400, 'Choose a file.');
}

export async function readUpload(posted: FormValues): Promise<Upload> {
  const options: Upload['options'] = {};
  for (const name of Object.keys(OPTION_LABELS) as OptionName[]) {
    const text = textIn(posted, name);
    if (name === 'locale' ? SPELLINGS.has(text) : text !== '') options[name] = text;
  }
  return { bytes: await bytesIn(posted), options };
}

function optionControls(options: Upload['options']): Html {
  const spellings = [...SPELLINGS].map(
    ([value, label]) =>
      html`<option${attributes({ value, selected: value === options.locale })}>${label}</option>`,
  );
  const boxes = HINTS.map(
    ([name, hint]) =>
      html`<label class="filter"><span>${OPTION_LABELS[name]}</span><input type="text" name="${name}" value="${options[name]}"><small class="muted">${hint}</small></label>`,
  );
  return html`<div class="filter-grid options">
<label class="filter"><span>${OPTION_LABELS.locale}</span><select name="locale"><option value="">Detect from the file</option>${spellings}</select></label>
${boxes}</div>`;
}

/** The file again, and the controls that have it read in another way. */
export function rereadControls(context: AdminContext, schema: Schema, { bytes, options }: Upload): Html {
  return html`${hiddenInputs([['content', bytes.toString('base64')]])}<h2>How the file is read</h2>
${optionControls(options)}
<div class="actions"><button class="button" formaction="${context.url(schema, 'import')}">Preview again</button></div>`;
}

export function uploadForm(context: AdminContext, schema: Schema): Html {
  const columns = context.view(schema, 'create').fields.filter(({ confirms }) => confirms === undefined);
  const heading = (field: Field): string =>
    `${context.label(field)}${isReference(itemOf(field)) ? ' (by id)' : ''}`;
  return html`<form class="panel narrow" method="post" enctype="multipart/form-data" action="${context.url(schema, 'import')}">
<p>Each row becomes a new record. You see a preview first, and nothing is written until you confirm it.</p>
<p class="muted">Columns: ${columns.map(heading).join(', ')}.</p>
<label class="filter"><span>Workbook (.xlsx), CSV, TSV or JSON file</span><input type="file" name="file" accept=".xlsx,.csv,.tsv,.txt,.json,.jsonl" required></label>
${optionControls({})}
<div class="actions"><button class="button primary">Preview</button></div>
</form>`;
}
