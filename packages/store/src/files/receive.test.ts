import { zipSync } from 'fflate';
import { compile } from 'omnischema';
import { memoryStorage } from 'omnischema/files';
import { openNedbStore } from 'omnischema/nedb';
import { expect, test } from 'vitest';

const Note = compile(
  {
    file: { type: 'File', validation: { maxSize: 1_000_000 } },
    kind: { type: 'String', calculate: ({ file }) => file?.type },
  },
  'Note',
);
const open = async (options?) => openNedbStore('nedb://memory', Note, { files: memoryStorage(), ...options });
const notes = (await open()).collection(Note);

const workbook = zipSync({
  '[Content_Types].xml': Buffer.from(
    '<Types><Override PartName="/xl/workbook.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"/></Types>',
  ),
});

test.each([
  ['%PDF-1.7\n', 'a.txt', 'application/pdf'],
  [workbook, 'a.zip', 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet'],
  ['\ufeff\n <!-- a note --><svg/>', 'a.png', 'image/svg+xml'],
  ['<?xml version="1.0"?><svg/>', 'a.xml', 'image/svg+xml'],
  ['<?xml version="1.0"?><Invoice/>', 'a', 'application/xml'],
  ['<!doctype html><script></script>', 'a.csv', 'text/html'],
  ['BMW,1916\n', 'cars.CSV', 'text/csv'],
  [Buffer.from('M\xfcller;1\r\n', 'latin1'), 'a.csv', 'text/csv'],
  [Buffer.from('\ufeffa\tb', 'utf16le'), 'a.txt', 'text/plain'],
  ['only text', 'a.pdf', 'text/plain'],
  [new Uint8Array([0, 1, 2, 3]), 'a.csv', 'application/octet-stream'],
  ['', 'empty', 'text/plain'],
])('case %# has the type of its content, in calculations too', async (content, name, type) => {
  const { file, kind } = await notes.create({ file: new File([content], name, { type: 'image/gif' }) });
  expect([file.type, kind]).toEqual([type, type]);
});

test.each([
  ['C:\\Users\\ada\\Notes 1843.pdf', 'Notes 1843.pdf'],
  ['bill\u202efdp.exe', 'billfdp.exe'],
  ['a\0\r\n.txt', 'a.txt'],
  ['folder/', 'file'],
  [`${'😀'.repeat(300)}.txt`, `${'😀'.repeat(251)}.txt`],
])('the name of case %# is only a name', async (name, shown) => {
  expect((await notes.stageFile('file', new File(['a'], name))).name).toBe(shown);
});

test('an upload is cut off once it is too large', async () => {
  let sent = 0;
  async function* stream() {
    for (;;) yield new Uint8Array(50_000).fill(++sent);
  }
  await expect(notes.stageFile('file', { name: 'endless', stream })).rejects.toThrow(
    'File must be at most 1 MB.',
  );
  expect(sent).toBe(21);
});

test('beforeWrite sees the stored file, and may put another in its place', async () => {
  const beforeWrite = ({ next }) => ({ ...next, file: new File([`was ${next.file.type}`], 'made.txt') });
  const store = await open({ beforeWrite });
  const { id } = await store.collection(Note).create({ file: new File(['%PDF-1.7'], 'a') });
  expect(await new Response(await store.collection(Note).openFile(id, 'file')).text()).toBe(
    'was application/pdf',
  );
  expect(await store.sweepFiles({ olderThan: 0 })).toBe(0);
});

test('a sweep leaves the files of schemas that its store does not have', async () => {
  const files = memoryStorage();
  await (await open({ files })).collection(Note).create({ file: new File(['a'], 'a') });
  const other = await openNedbStore('nedb://memory', compile({ file: 'File' }, 'Other'), { files });
  expect(await other.sweepFiles({ olderThan: 0 })).toBe(0);
  expect(await (await open({ files })).sweepFiles({ olderThan: 0 })).toBe(1);
});

test('a store without a storage says so', async () => {
  const store = await openNedbStore('nedb://memory', Note);
  await expect(store.collection(Note).create({ file: new File(['a'], 'a') })).rejects.toThrow(
    'the option "files"',
  );
});
