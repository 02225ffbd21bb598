import { compile } from 'omnischema';
import { memoryStorage } from 'omnischema/files';
import { openNedbStore } from 'omnischema/nedb';
import { definePolicy } from 'omnischema/store';
import { expect, test } from 'vitest';

const Doc = compile({ title: 'String', body: 'File', secret: 'File' }, 'Doc');
const text = (content: string) => new File([content], 'note.txt');
const read = async (collection, id, path) => new Response(await collection.openFile(id, path)).text();

async function open(schema, options?) {
  const files = memoryStorage();
  const store = await openNedbStore('nedb://memory', schema, { files, ...options });
  return { files, store, records: store.collection(schema) };
}

test('a file whose key the store did not make stays until its record gives it up', async () => {
  const { files, store, records } = await open(Doc);
  await files.put('invoice-17', text('old').stream());
  const body = { key: 'invoice-17', name: 'a.txt', type: 'text/plain', size: 3 };
  await store.load({ Doc: [{ id: 'a', body }] });
  await records.update('a', { title: 'Edited' });
  expect(await read(records, 'a', 'body')).toBe('old');
  await records.update('a', { body: null });
  expect(await files.get('invoice-17')).toBeUndefined();
});

test('a storage that ignores a range gives no wrong bytes', async () => {
  const { files, records } = await open(Doc);
  const get = files.get.bind(files);
  files.get = (key) => get(key);
  const { id } = await records.create({ body: text('whole') });
  await expect(records.openFile(id, 'body', { start: 1 })).rejects.toThrow('must honour the range');
});

test('a load does not give one file to two records', async () => {
  const { store, records } = await open(Doc);
  const { id, body } = await records.create({ body: text('shared') });
  const refusal = (...path) => ({ issues: [{ code: 'unique', path }] });
  await expect(store.load({ Doc: [{ body }] })).rejects.toMatchObject(refusal('Doc', 0, 'body'));
  const other = { body: { ...body, key: 'other' } };
  await expect(store.load({ Doc: [other, other] })).rejects.toMatchObject(refusal('Doc', 1, 'body'));
  expect(await read(records, id, 'body')).toBe('shared');
});

test('a sweep leaves the file of a write that is under way', async () => {
  const { files, store, records } = await open(Doc);
  const put = files.put.bind(files);
  let swept;
  files.put = async (key, content) => {
    await put(key, content);
    swept = await store.sweepFiles({ olderThan: 0 });
  };
  const { id } = await records.create({ body: text('new') });
  expect([swept, await read(records, id, 'body')]).toEqual([0, 'new']);
});

test('a key does not bring a file out of a field that the user may not read', async () => {
  const rules = { read: true, update: true, fields: { secret: { read: false } } };
  const { store, records } = await open(Doc, { policies: [definePolicy(Doc, () => rules)] });
  const { id, secret } = await records.create({ secret: text('hidden') });
  const mine = store.as({ id: 1 }).collection(Doc);
  await expect(mine.update(id, { body: secret })).rejects.toMatchObject({ issues: [{ path: ['body'] }] });
  await mine.update(id, { body: text('mine') });
  expect(await read(records, id, 'secret')).toBe('hidden');
});

test.each(['007', 'report.pdf'])('the entry "%s" of a map is staged and opened', async (key) => {
  const { records } = await open(compile({ byName: { map: 'File' } }, 'Folder'));
  const staged = await records.stageFile(`byName.${key}`, text('entry'));
  const { id } = await records.create({ byName: { [key]: staged } });
  expect(await read(records, id, `byName.${key}`)).toBe('entry');
});

test('a file is staged if the field of any subtype takes it', async () => {
  const single = { db: { inheritance: 'single' } };
  const Media = compile({ title: 'String' }, { name: 'Media', ...single });
  const limited = (maxSize) => ({ file: { type: 'File', validation: { maxSize } } });
  const kinds = [compile(limited(2), 'Small', Media), compile(limited(5), 'Large', Media)];
  const store = await openNedbStore('nedb://memory', [Media, ...kinds], { files: memoryStorage() });
  const media = store.collection(Media);
  const file = await media.stageFile('file', text('four'));
  await expect(media.create({ _type: 'Small', file })).rejects.toThrow('at most');
  expect((await media.create({ _type: 'Large', file })).file.size).toBe(4);
  await expect(media.stageFile('file', text('far too long'))).rejects.toThrow('at most');
});

test('a file is staged for a row', async () => {
  const { records } = await open(compile({ rows: [compile({ scan: 'File' })] }, 'Sheet'));
  expect((await records.stageFile('rows.0.scan', text('row'))).size).toBe(3);
});

test('a file is staged for a subtype of an embedded record', async () => {
  const Block = compile({ note: 'String' }, { name: 'Block', db: { inheritance: 'single' } });
  compile({ scan: 'File' }, 'Scan', Block);
  const { records } = await open(
    compile({ blocks: { type: [Block], db: { persistence: 'embed' } } }, 'Page'),
  );
  const scan = await records.stageFile('blocks.0.scan', text('scanned'));
  const { id } = await records.create({ blocks: [{ _type: 'Scan', scan }] });
  expect(await read(records, id, 'blocks.0.scan')).toBe('scanned');
});

test.each([['File'], [{ type: 'File', readOnly: true }], [{ type: 'File', calculate: () => undefined }]])(
  'an upload for %j ends at the default size',
  async (file) => {
    const { records } = await open(compile({ file }, 'Endless'));
    async function* stream() {
      for (let sent = 0; sent < 30; sent++) yield new Uint8Array(1_000_000);
    }
    await expect(records.stageFile('file', { name: 'endless', stream })).rejects.toThrow('at most 25 MB');
  },
);
