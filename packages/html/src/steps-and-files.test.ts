import { compile, createIssue, type StoredFile, ValidationError } from 'omnischema';
import { readForm, stageFiles } from 'omnischema/forms';
import { describe, expect, test } from 'vitest';
import { renderFields, renderForm } from './index.js';

const stored = (name: string): StoredFile => ({ key: `key-${name}`, name, type: 'image/png', size: 9 });
const titleOf = (page: string) => /<\/small> (\w+)<\/h2>/.exec(page)?.[1];

describe('steps', () => {
  const Join = compile({
    email: { type: 'Email', required: true, ui: { step: 'Account' } },
    password: 'Password',
    again: { type: 'Password', confirms: 'password' },
    photo: 'Image',
    name: { type: 'String', ui: { step: 'Profile' } },
  });
  const first = { '$step:': '0', email: 'ada@example.com' };
  const redraw = (body: Record<string, unknown>) => renderForm(Join, readForm(Join, body));

  test('what a page cannot hand on is asked for on the last step', () => {
    expect(renderForm(Join)).not.toContain('type="password"');
    const last = redraw({ ...first, photo: new File(['x'], 'me.png') });
    expect([titleOf(last), last.match(/type="password"/g)?.length]).toEqual(['Profile', 2]);
    expect(last).toContain('Choose the file again');
  });

  test('a new record is saved only from its last step, where every step is checked', () => {
    expect(readForm(Join, first)).toMatchObject({ success: false, issues: [] });
    expect(readForm(Join, { ...first, '$step:': '1' }).data).toEqual({ email: first.email });
    expect(titleOf(redraw({ '$step:': '1', email: '' }))).toBe('Account');
  });

  test.each(['-1', '7', 'x', '0.5'])('the step "%s" draws a page, and skips no check', (step) => {
    expect(titleOf(redraw({ '$step:': '0', '$do:': `step:${step}` }))).toBe('Account');
    expect(readForm(Join, { '$step:': step }).success).toBe(false);
  });

  test('without steps, all fields are on one page that saves', () => {
    const page = renderFields(Join, { steps: false, submitted: first });
    expect([page.includes('$step:'), page.includes('name="name"'), page.includes('Next')]).toEqual([
      false,
      true,
      false,
    ]);
  });
});

describe('files', () => {
  const Album = compile({ year: 'Integer', cover: 'Image', pages: [compile({ scan: 'Image' })] });
  const record = { cover: stored('cover'), pages: [{ scan: stored('one') }, { scan: stored('two') }] };

  test('only a form that can hold a file is multipart', () => {
    const forms = [Album, Album.pick(['pages']), Album.pick(['year'])].map((schema) => renderForm(schema));
    expect(forms.map((form) => form.includes('multipart/form-data'))).toEqual([true, true, false]);
  });

  test('files that differ are not repeats', () => {
    const Scans = compile({ scans: { type: ['File'], validation: { uniqueItems: true } } });
    const [one, two] = ['one', 'two'].map((name) => new File(['x'], name));
    expect([one, two].map((other) => readForm(Scans, { 'scans.0': one, 'scans.1': other }).success)).toEqual([
      false,
      true,
    ]);
  });

  test('a web File is passed on, and is asked for again if the form comes back without it', () => {
    const cover = new File(['x'], 'new.png');
    expect(readForm(Album, { cover }, { record }).data?.cover).toBe(cover);
    const { submitted } = readForm(Album, { cover, year: 'soon' }, { record });
    const again = readForm(Album, { ...submitted, year: '' }, { record });
    expect(again.issues?.[0]?.message).toContain('Cover was not saved. Choose it again');
    expect(readForm(Album, again.submitted, { record }).data).toEqual(record);
  });

  test('a file that staging refuses is told at its control, which keeps the one before', async () => {
    const refuse = () =>
      Promise.reject(new ValidationError([createIssue({ label: 'Scan' }, 'rule', ['elsewhere'])]));
    const body = await stageFiles([['pages.1.scan', new File(['x'], 'virus.png')]], refuse);
    const result = readForm(Album, body, { record });
    expect(result.issues).toMatchObject([{ path: ['pages', 1, 'scan'], message: 'Scan is not valid.' }]);
    expect(readForm(Album, result.submitted, { record }).data).toEqual(record);
  });

  test('a row that has moved links to where the stored record has its file', () => {
    const { submitted } = readForm(Album, { '$do:pages.0': 'down' }, { record });
    const page = renderForm(Album, { record, submitted, fileUrl: (_, path) => `/${path?.join('.')}` });
    expect(Array.from(page.matchAll(/href="(.*?)".*?>(\w+)</g), ([, url, name]) => `${name} ${url}`)).toEqual(
      ['cover /cover', 'two /pages.1.scan', 'one /pages.0.scan'],
    );
  });

  test.each(['photo.png', '{', '[]', '{"name":1}'])('%s in place of a file is an issue', (text) => {
    const result = readForm(Album, { cover: text });
    expect(result.issues).toMatchObject([{ path: ['cover'] }]);
    expect(renderForm(Album, result)).toContain('aria-invalid');
  });
});

test('a list is a table if each of its rows fits on a line, or as ui.presentation says', () => {
  const isTable = (row: Record<string, string>, presentation?: string) =>
    renderForm(compile({ rows: { type: [compile(row)], ui: { presentation } } })).includes('omni-table');
  const wide = { a: 'String', b: 'String', c: 'String', d: 'String', e: 'String' };
  expect([isTable({ a: 'String' }), isTable(wide, 'table')]).toEqual([true, true]);
  expect([isTable(wide), isTable({ a: 'Text' }, 'table'), isTable({ a: 'String' }, 'cards')]).toEqual([
    false,
    false,
    false,
  ]);
});

test('a field that the option readOnly names is shown, and not read', () => {
  const Item = compile({ price: 'Integer', name: 'String' });
  const options = { record: { price: 5 }, readOnly: ['price'] };
  expect(renderForm(Item, options)).toMatch(/name="price"[^>]* readonly/);
  expect(readForm(Item, { price: '1', name: 'Tea' }, options).data).toEqual({ price: 5, name: 'Tea' });
});

test('Next does not pass over a change of kind that leaves typed text behind', () => {
  const Payment = compile({
    by: { anyOf: [compile({ card: 'String' }), compile({ iban: 'String' })], ui: { step: 'Payment' } },
    note: { type: 'String', ui: { step: 'Notes' } },
  });
  const body = { '$step:': '0', '$do:': 'next', '$drawn:by': '0', '$kind:by': '1', 'by.card': '4111' };
  expect(titleOf(renderForm(Payment, readForm(Payment, body)))).toBe('Payment');
});

test('a file input for a whole list that is left alone keeps the files', () => {
  const record = { scans: [stored('one')] };
  const body = { scans: new File([], '') };
  expect(readForm(compile({ scans: ['File'] }), body, { record }).data).toEqual(record);
});

test('a function that makes a new schema at each call does not keep the search for files going', () => {
  const createTree = () => compile({ name: 'String', child: { schema: createTree } });
  expect(renderForm(createTree())).not.toContain('multipart');
});
