import assert from 'node:assert/strict';
import { memoryStorage } from 'omnischema/files';
import {
  type Collection,
  definePolicy,
  type FileStorage,
  type OpenFileOptions,
  type StoreOptions,
} from 'omnischema/store';
import { type CaseContext, type Cases, fails, refused } from './support.js';

const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==',
  'base64',
);

const text = (content: string, name = 'note.txt'): File => new File([content], name);
const read = async (collection: Pick<Collection, 'openFile'>, id: string, path: string): Promise<string> =>
  new Response(await collection.openFile(id, path)).text();

async function countFiles(storage: FileStorage): Promise<number> {
  let count = 0;
  for await (const _ of storage.list()) count++;
  return count;
}

async function openDocuments({ compile, open }: CaseContext, db = {}, options: StoreOptions = {}) {
  const Folder = compile({ name: 'String' }, { name: 'Folder', db });
  const Doc = compile(
    {
      folder: { type: Folder, db: { onDelete: 'cascade' } },
      title: { type: 'String', db: { unique: true } },
      body: { type: 'File', validation: { maxSize: 100 } },
      pages: [compile({ scan: 'Image' })],
    },
    { name: 'Doc', db },
  );
  const files = memoryStorage();
  const store = await open([Doc], { files, ...options });
  return {
    store,
    Doc,
    docs: store.collection(Doc),
    folders: store.collection(Folder),
    count: () => countFiles(files),
  };
}

export const fileCases: Cases = {
  async 'a file is kept with the type of its content, and read back'(context) {
    const { docs } = await openDocuments(context);
    const scan = new File([PNG], '../../scan.txt', { type: 'text/plain' });
    const { id } = await docs.create({ body: text('Hello'), pages: [{ scan }] });
    const { body, pages } = (await docs.get(id)) ?? assert.fail();
    assert.deepEqual({ ...body, key: '' }, { key: '', name: 'note.txt', type: 'text/plain', size: 5 });
    assert.deepEqual([pages[0]?.scan?.name, pages[0]?.scan?.type], ['scan.txt', 'image/png']);
    assert.equal(await read(docs, id, 'body'), 'Hello');
    assert.deepEqual((await docs.openFile(id, 'pages.0.scan')).file, pages[0]?.scan);
    await fails(docs.openFile(id, 'pages.1.scan'), 'NotFoundError');
    await fails(docs.openFile(id, 'title'), 'NotFoundError');
  },

  async 'a part of a file is read'(context) {
    const { docs } = await openDocuments(context);
    const { id } = await docs.create({ body: text('0123456789') });
    const part = async (range: OpenFileOptions): Promise<string> =>
      new Response(await docs.openFile(id, 'body', range)).text();
    const ranges = [
      { start: 2, end: 5 },
      { start: 8, end: 99 },
      { end: 1 },
      { start: 9 },
      { start: 10 },
      { start: 4, end: 2 },
    ];
    assert.deepEqual(await Promise.all(ranges.map(part)), ['234', '89', '0', '9', '', '']);
    await refused(part({ start: -1 }), 'start type');
    await refused(part({ length: 1 } as never), 'length unknown');
  },

  async 'a refused write leaves no file behind'(context) {
    const { docs, count } = await openDocuments(context);
    await docs.create({ title: 'Taken' });
    const disguised = new File(['<svg onload="alert(1)"/>'], 'cat.png', { type: 'image/png' });
    await refused(docs.create({ body: text('fine'), pages: [{ scan: disguised }] }), 'pages.0.scan format');
    await refused(docs.create({ body: text('x'.repeat(101)) }), 'body max');
    await refused(
      docs.createMany([{ body: text('a') }, { title: 'Taken', body: text('b') }]),
      '1.title unique',
    );
    await docs.createMany([{ body: text('dry') }], { dryRun: true });
    assert.equal(await count(), 0);
  },

  async 'a file stays through other edits, and goes when it is replaced or its record is removed'(context) {
    const { docs, count } = await openDocuments(context);
    const { id } = await docs.create({ body: text('first') });
    await docs.update(id, { title: 'A' });
    await docs.update(id, (doc) => ({ ...doc, body: { ...doc.body, name: 'renamed.txt', size: 1 } }));
    assert.deepEqual([(await docs.get(id))?.body?.size, await read(docs, id, 'body')], [5, 'first']);
    await docs.update(id, { body: text('second') });
    assert.deepEqual([await read(docs, id, 'body'), await count()], ['second', 1]);
    await docs.remove(id);
    assert.equal(await count(), 0);
  },

  async "nobody can choose a key, or give up another record's file"(context) {
    const { docs } = await openDocuments(context);
    const theirs = await docs.create({ body: text('secret') });
    await refused(docs.create({ body: theirs.body }), 'body rule');
    const { id } = await docs.create({ title: theirs.body?.key });
    await refused(docs.update(id, { body: theirs.body }), 'body rule');
    await fails(docs.discardFile(theirs.body ?? assert.fail()), 'ValidationError');
    await docs.remove(id);
    assert.equal(await read(docs, theirs.id, 'body'), 'secret');
  },

  async 'a staged file outlasts a refusal, and is checked again when it is taken'(context) {
    const { docs, count } = await openDocuments(context);
    await docs.create({ title: 'Taken' });
    const staged = await docs.stageFile('body', text('staged'));
    await refused(docs.create({ title: 'Taken', body: staged }), 'title unique');
    await refused(
      docs.create({ pages: [{ scan: { ...staged, type: 'image/png' } }] }),
      'pages.0.scan format',
    );
    const { id, body } = await docs.create({ body: { ...staged, size: 1 } });
    assert.deepEqual([body?.size, await read(docs, id, 'body'), await count()], [6, 'staged', 1]);
    await refused(docs.create({ body: staged }), 'body rule');
    await refused(docs.stageFile('title', text('no')), 'title unknown');
  },

  async 'a sweep takes the old files that no record holds'(context) {
    const { store, docs, count } = await openDocuments(context);
    const { id } = await docs.create({ body: text('kept') });
    await docs.stageFile('body', text('abandoned'));
    assert.equal(await store.sweepFiles(), 0);
    assert.equal(await store.sweepFiles({ olderThan: 0 }), 1);
    assert.deepEqual([await read(docs, id, 'body'), await count()], ['kept', 1]);
  },
};

export const transactionalFileCases: Cases = {
  async 'files follow the fate of their transaction'(context) {
    const { store, docs, count } = await openDocuments(context);
    const { id } = await docs.create({ body: text('old') });
    const undone = store.transaction(async () => {
      await docs.update(id, { body: text('new') });
      await docs.remove(id);
      await docs.create({ body: text('other') });
      throw new RangeError('Undo');
    });
    await assert.rejects(undone, RangeError);
    assert.deepEqual([await read(docs, id, 'body'), await count()], ['old', 1]);
    await store.transaction(async () => {
      await docs.update(id, { body: text('new') });
      assert.equal(await count(), 2);
    });
    assert.deepEqual([await read(docs, id, 'body'), await count()], ['new', 1]);
  },

  async 'each of many records gets its own copy, and a cascade takes them all'(context) {
    const { docs, folders, count } = await openDocuments(context);
    const folder = await folders.create({});
    await docs.createMany([{ folder }, { folder }]);
    await docs.updateMany({ where: {} }, { body: await docs.stageFile('body', text('same')) });
    assert.equal(await count(), 2);
    await folders.remove(folder.id);
    assert.equal(await count(), 0);
  },

  async 'a removed record keeps its files until it is purged'(context) {
    const { store, docs, count } = await openDocuments(context, { softDelete: true });
    const { id } = await docs.create({ body: text('binned') });
    await docs.remove(id);
    await fails(docs.openFile(id, 'body'), 'NotFoundError');
    assert.equal(await store.sweepFiles({ olderThan: 0 }), 0);
    await docs.restore(id);
    assert.equal(await read(docs, id, 'body'), 'binned');
    await docs.purge(id);
    assert.equal(await count(), 0);
  },

  async 'scopes and policies hold for files, and a numbered record keeps its own'({ compile, open }) {
    const Scan = compile({ id: 'Integer', tenant: 'String', open: 'File', closed: 'File' }, 'Scan');
    const policy = definePolicy(Scan, () => ({
      read: true,
      update: true,
      fields: { closed: { read: false } },
    }));
    const store = await open([Scan], { files: memoryStorage(), policies: [policy] });
    await store.collection(Scan).create({ tenant: 'us', open: text('a'), closed: text('b') });
    const scans = store.as({ id: 1 }).collection(Scan);
    await scans.update(1, (scan) => scan);
    assert.deepEqual(
      [await read(scans, '1', 'open'), await read(store.collection(Scan), '1', 'closed')],
      ['a', 'b'],
    );
    await fails(scans.openFile(1, 'closed'), 'NotFoundError');
    await refused(scans.stageFile('closed', text('c')), 'closed unknown');
    await fails(store.scoped({ tenant: 'them' }).collection(Scan).openFile(1, 'open'), 'NotFoundError');
  },
};
