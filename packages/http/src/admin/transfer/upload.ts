import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import type { Schema } from 'omnischema';
import { attributes, type Content, type Html, html } from 'omnischema/html';
import { readFormData } from '../../protocol/body.js';
import { Problem } from '../../protocol/problem.js';
import type { AdminContext } from '../admin-context.js';
import { hiddenInputs } from '../show/layout.js';
import { uniqueFields } from './look-up.js';

export type FormValues = FormData | URLSearchParams;

/** The options of the reader that a person can set. */
const OPTION_NAMES = ['locale', 'dateFormat', 'listSeparator', 'sheet', 'encoding'] as const;

/** In place of a field to match on. No field's name begins so. */
export const ALL_NEW = '$new';

/** The file travels with its preview and comes back on confirmation, so the server keeps nothing in between. */
export interface Upload {
  readonly bytes: Buffer;
  readonly options: Partial<Record<(typeof OPTION_NAMES)[number], string>>;
  /** The field by which a row finds its record, or `ALL_NEW`. */
  readonly match: string;
}

const SPELLINGS = new Map([
  ['en-US', '1,234.50 · 12/31/2030 (en-US)'],
  ['en-GB', '1,234.50 · 31/12/2030 (en-GB)'],
  ['de', '1.234,50 · 31.12.2030 (de)'],
  ['fr', '1 234,50 · 31/12/2030 (fr)'],
  ['es', '1.234,50 · 31/12/2030 (es)'],
]);

/** A file comes back in Base64, with a few bytes for each of its rows. */
const FORM_GROWTH = 1.5;
const FORM_OVERHEAD = 8192;

export function textIn(posted: FormValues, name: string): string {
  const value = posted.get(name);
  return typeof value === 'string' ? value : '';
}

export const limitText = ({ admin, text }: AdminContext, key: 'import.limit' | 'import.tooLarge'): string =>
  text(key, { size: admin.formats.bytes(admin.maxImportSize) });

async function bytesIn(context: AdminContext, posted: FormValues): Promise<Buffer> {
  const { maxImportSize } = context.admin;
  const [file, content] = [posted.get('file'), posted.get('content')];
  if (file instanceof Blob) {
    if (file.size > maxImportSize) throw new Problem(413, limitText(context, 'import.tooLarge'));
    return Buffer.from(await file.arrayBuffer());
  }
  const noFile = (): never => {
    throw new Problem(400, context.text('import.noFile'));
  };
  if (typeof content !== 'string') return noFile();
  return promisify(gunzip)(Buffer.from(content, 'base64'), { maxOutputLength: maxImportSize }).catch(noFile);
}

/** The ways to match rows with records, the default first. Matching tells which records exist, so it needs `list`. */
async function matchChoices(
  context: AdminContext,
  schema: Schema,
): Promise<[value: string, label: string][]> {
  const { text } = context;
  const adding: [string, string] = [ALL_NEW, text('import.allNew')];
  if (!(await context.may('list', schema))) return [adding];
  const writable = context.view(schema, 'create');
  const fields = uniqueFields(context, schema).filter(({ name }) => writable.getField(name));
  const keys = [['id', text('id')], ...fields.map((field) => [field.name, context.label(field)])] as [
    string,
    string,
  ][];
  return [
    ...keys.map(([name, label]): [string, string] => [name, text('import.matchBy', { label })]),
    adding,
  ];
}

export async function readUpload(
  context: AdminContext,
  schema: Schema,
): Promise<{ posted: FormValues; upload: Upload }> {
  const posted = await readFormData(
    context.request,
    Math.ceil(context.admin.maxImportSize * FORM_GROWTH) + FORM_OVERHEAD,
  );
  const options: Upload['options'] = {};
  for (const name of OPTION_NAMES) {
    const text = textIn(posted, name);
    if (name === 'locale' ? SPELLINGS.has(text) : text !== '') options[name] = text;
  }
  const offered = (await matchChoices(context, schema)).map(([value]) => value);
  const match = textIn(posted, 'match') || (offered[0] as string);
  if (!offered.includes(match)) throw new Problem(400, `Rows can be matched by: ${offered.join(', ')}.`);
  return { posted, upload: { bytes: await bytesIn(context, posted), options, match } };
}

async function optionControls(context: AdminContext, schema: Schema, upload?: Upload): Promise<Html> {
  const { text } = context;
  const select = (
    name: string,
    label: string,
    choices: Iterable<[string, string]>,
    chosen?: string,
  ): Html => {
    const options = [...choices].map(
      ([value, words]) => html`<option${attributes({ value, selected: value === chosen })}>${words}</option>`,
    );
    return html`<label class="filter wide"><span>${label}</span><select name="${name}">${options}</select></label>`;
  };
  const boxes = OPTION_NAMES.filter((name) => name !== 'locale').map(
    (name) =>
      html`<label class="filter"><span>${text(`import.${name}`)}</span><input type="text" name="${name}" value="${upload?.options[name]}"><small class="muted">${text(`import.${name}.hint`)}</small></label>`,
  );
  return html`<div class="filter-grid options">
${select('match', text('import.match'), await matchChoices(context, schema), upload?.match)}
${select('locale', text('import.locale'), [['', text('import.detect')], ...SPELLINGS], upload?.options.locale)}
${boxes}</div>`;
}

/** The file again, and the controls that have it read in another way. */
export async function rereadControls(context: AdminContext, schema: Schema, upload: Upload): Promise<Html> {
  const packed = await promisify(gzip)(upload.bytes, { level: 1 });
  return html`${hiddenInputs([['content', packed.toString('base64')]])}<h2>${context.text('import.how')}</h2>
${await optionControls(context, schema, upload)}
<div class="actions"><button class="button" formaction="${context.url(schema, 'import')}">${context.text('import.previewAgain')}</button></div>`;
}

export async function uploadForm(context: AdminContext, schema: Schema): Promise<Content> {
  const { text } = context;
  const columns = context.view(schema, 'create').fields.filter(({ confirms }) => confirms === undefined);
  return html`<form class="panel narrow" method="post" enctype="multipart/form-data" action="${context.url(schema, 'import')}">
<p>${text('import.intro')}</p>
<p class="muted">${text('import.columns', { labels: columns.map((field) => context.label(field)).join(', ') })}</p>
<label class="filter"><span>${text('import.file')}</span><input type="file" name="file" accept=".xlsx,.csv,.tsv,.txt,.json,.jsonl" required><small class="muted">${limitText(context, 'import.limit')}</small></label>
${await optionControls(context, schema)}
<div class="actions"><button class="button primary">${text('import.preview')}</button></div>
</form>`;
}
