import { readFile } from 'node:fs/promises';
import { compile } from 'omnischema';
import { expect, test } from 'vitest';
import { openApp } from '../../shop.test.support.js';
import { formFields } from '../page.test.support.js';

const Item = compile({ name: 'String', code: 'String', made: 'Date', colours: ['String'] }, 'Item');
const [PREVIEW, CONFIRM] = ['/admin/Item/import', '/admin/Item/import/confirm'];

async function openImport(content: string | Buffer) {
  const { post, store } = await openApp([Item]);
  const body = new FormData();
  body.set('file', new Blob([content as string]), 'file');
  const { text } = await post(PREVIEW, body);
  return { post, text, items: store.collection(Item), form: formFields(text) };
}

test('a workbook is imported from the sheet that fits, or the one that is named', async () => {
  const workbook = await readFile(new URL('../../../../tabular/fixtures/stock.xlsx', import.meta.url));
  const { post, text, form, items } = await openImport(workbook);
  expect(text).toMatch(/Lamp.*Desk/s);
  expect((await post(PREVIEW, { ...form, sheet: 'Winter' })).text).toMatch(/Winter.*Notes.*Stock.*2024/s);
  await post(CONFIRM, formFields((await post(PREVIEW, { ...form, sheet: '2024' })).text));
  expect(await items.find()).toMatchObject([{ name: 'Stool' }]);
});

test('the preview suggests a date format and a list separator, and takes them without a new upload', async () => {
  const { post, text, form, items } = await openImport('name;made;colours\nLamp;15/03/24;red,blue');
  expect(text).toContain('“Date format” below');
  expect(text).toContain('“List separator” below');
  const again = await post(PREVIEW, { ...form, dateFormat: 'DD/MM/YY', listSeparator: ',' });
  await post(CONFIRM, formFields(again.text));
  expect(await items.find()).toMatchObject([{ made: new Date('2024-03-15'), colours: ['red', 'blue'] }]);
});

test('options that were changed after the preview are previewed before anything is written', async () => {
  const { post, form, items } = await openImport('name;colours\nLamp;red,blue');
  expect([(await post(CONFIRM, { ...form, listSeparator: ',' })).status, await items.count()]).toEqual([
    409, 0,
  ]);
});

test.each([
  ['dateFormat', 'soon', 'is no date format'],
  ['encoding', 'morse', 'morse'],
])('a bad %s is named, and the file is kept', async (name, value, words) => {
  const { post, form } = await openImport('name\nLamp');
  const { status, text } = await post(PREVIEW, { ...form, [name]: value });
  expect([status, /notice danger.*/.exec(text)?.[0]]).toEqual([422, expect.stringContaining(words)]);
  expect(formFields(text)).toMatchObject({ content: form.content, [name]: value });
});
