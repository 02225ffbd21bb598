import { setTimeout as sleep } from 'node:timers/promises';
import { createRegistry, rule } from 'omnischema';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { mongodPath } from '../../../../test/support/mongod.js';
import { openMongoStore } from '../index.js';
import { databaseAt, openForTest, useMongod } from './server.test.support.js';

const { compile } = createRegistry();
const Tag = compile({}, 'Tag');
const Note = compile({ text: 'String', key: { type: 'String', db: { unique: true } }, tags: [Tag] }, 'Note');
const times = (length, make) => Array.from({ length }, (_, index) => make(index));
const MEGABYTE = 1_000_000;

describe.skipIf(!mongodPath)('on a replica set', () => {
  const { newUrl } = useMongod({ replicaSet: true, flags: ['--setParameter', 'enableTestCommands=1'] });
  const administer = (command) => databaseAt(newUrl()).admin().command(command);

  describe('concerns', () => {
    test.each([{ w: 0 }, { w: 0, journal: false }])('%o is refused on opening', async (options) => {
      await expect(openMongoStore(newUrl(options), Note)).rejects.toThrow('The write concern w=0');
    });

    test.each([
      [{ readConcernLevel: 'majority', w: 1 }, 'local'],
      [{ readConcernLevel: 'linearizable' }, 'majority'],
      [{ readConcernLevel: 'snapshot', w: 1 }, 'local'],
      [{ readConcernLevel: 'majority', readPreference: 'secondaryPreferred' }, undefined],
    ])('with %o reads see the writes before them', async (options, level) => {
      const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
      onTestFinished(() => warn.mockRestore());
      const store = await openForTest(newUrl(options), Note);
      expect(warn.mock.calls).toEqual(level ? [[expect.stringContaining(`read concern "${level}"`)]] : []);
      const notes = store.collection(Note);
      for (let count = 1; count <= 5; count++) {
        const note = await notes.create({});
        expect([await notes.get(note.id), await notes.count()]).toEqual([note, count]);
        await store.transaction(async () => {
          await notes.update(note.id, { text: 'a' });
          expect(await notes.count({ where: { text: 'a' } })).toBe(count);
        });
      }
    });
  });

  /** Makes the server fail a command, by default the commit. */
  async function failCommand(mode, data) {
    const failPoint = { configureFailPoint: 'failCommand' };
    const admin = databaseAt(newUrl()).admin();
    onTestFinished(() => admin.command({ ...failPoint, mode: 'off' }));
    await admin.command({ ...failPoint, mode, data: { failCommands: ['commitTransaction'], ...data } });
  }

  test('a time zone that the server lacks is refused by name', async () => {
    const notes = (await openForTest(newUrl(), Note)).collection(Note);
    await failCommand('alwaysOn', { failCommands: ['find', 'aggregate'], errorCode: 40_485 });
    const reads = [
      notes.find(),
      notes.count(),
      notes.aggregate({ values: { count: 'count' } }),
      notes.stream()[Symbol.asyncIterator]().next(),
    ];
    const refusal = { reason: { issues: [{ path: ['timeZone'] }] } };
    expect(await Promise.allSettled(reads)).toMatchObject(reads.map(() => refusal));
  });

  test("the rules' validator lets old records be mended, and any be removed softly", async () => {
    const url = newUrl({ w: 1 });
    await databaseAt(url)
      .collection('Stay')
      .insertMany([
        { _id: 'a', nights: 0 },
        { _id: 'b', nights: 0 },
      ]);
    const kept = (name, must) =>
      compile(
        { nights: 'Integer', deletedAt: 'DateTime' },
        { name, rules: [rule({ must })], db: { softDelete: true, history: true } },
      );
    const schemas = [kept('Stay', { nights: { gt: 0 } }), kept('Visit', { deletedAt: null })];
    const store = await openForTest(url, schemas);
    const [stays, visits] = schemas.map((schema) => store.collection(schema));
    await stays.update('a', { nights: 3 });
    await stays.remove('b');
    await visits.remove((await visits.create({})).id);
    expect([await stays.find(), await visits.find()]).toMatchObject([[{ id: 'a', nights: 3 }], []]);
  });

  describe('a transaction', () => {
    const UNCONFIRMED = { writeConcernError: { code: 64, errmsg: 'waiting for replication timed out' } };

    async function createInTransaction() {
      const store = await openForTest(newUrl(), Note);
      const work = vi.fn((tx) => tx.collection(Note).create({}));
      const outcome = await store.transaction(work).catch((error) => error);
      return { outcome, runs: work.mock.calls.length, stored: await store.collection(Note).count() };
    }

    test('whose commit is not confirmed at first is committed again, and not run again', async () => {
      await failCommand({ times: 2 }, UNCONFIRMED);
      expect(await createInTransaction()).toMatchObject({ outcome: { _version: 1 }, runs: 1, stored: 1 });
    });

    test('whose commit is never confirmed says that it may be written', async () => {
      await failCommand('alwaysOn', UNCONFIRMED);
      const { outcome, runs } = await createInTransaction();
      expect([outcome.message, runs]).toEqual([expect.stringContaining('may or may not be written'), 1]);
    });

    test('that is too large for the cache is not run again', async () => {
      await failCommand({ times: 1 }, { errorCode: 388 });
      const { outcome, runs, stored } = await createInTransaction();
      expect([outcome.message, runs, stored]).toEqual([expect.stringContaining('too large'), 1, 0]);
    });

    test("of the store's own that is too large gives way to plain writes", async () => {
      const store = await openForTest(newUrl(), Note);
      const tag = await store.collection(Tag).create({});
      await failCommand('alwaysOn', { errorCode: 388 });
      const created = await store.collection(Note).createMany([{ tags: [tag] }, {}]);
      expect(await store.collection(Note).find()).toEqual(created);
    });

    test.each([
      ['small', 1, 'is run again', { _version: 1 }],
      ['large', 3 * MEGABYTE, 'is taken to be too large', { name: 'TransactionSizeError' }],
    ])('with a conflict over a %s insert (%i characters) %s', async (_, length, __, outcome) => {
      const store = await openForTest(newUrl(), Note);
      await failCommand({ times: 1 }, { failCommands: ['insert'], errorCode: 112 });
      const writing = store.transaction((tx) => tx.collection(Note).create({ text: 'a'.repeat(length) }));
      expect(await writing.catch((error) => error)).toMatchObject(outcome);
    });

    test('that outlasts the limit names it, and is not run again', async () => {
      const store = await openForTest(newUrl(), Note);
      const admin = databaseAt(newUrl()).admin();
      await admin.command({ setParameter: 1, transactionLifetimeLimitSeconds: 1 });
      onTestFinished(() => admin.command({ setParameter: 1, transactionLifetimeLimitSeconds: 60 }));
      const work = vi.fn(async (tx) => {
        for (;;) await Promise.all([tx.collection(Note).create({}), sleep(100)]);
      });
      await expect(store.transaction(work)).rejects.toThrow('after its limit of 1 s');
      expect([work.mock.calls.length, await store.collection(Note).count()]).toEqual([1, 0]);
    });
  });

  describe('sizes', () => {
    test('one 9 MB text is replaced by another', async () => {
      const notes = (await openForTest(newUrl(), Note)).collection(Note);
      const { id } = await notes.create({ text: 'a'.repeat(9 * MEGABYTE) });
      await notes.update(id, { text: 'b'.repeat(9 * MEGABYTE) });
      const { text, _version } = await notes.get(id);
      expect([text.at(-1), text.length, _version]).toEqual(['b', 9 * MEGABYTE, 2]);
    });

    test('references and unique values that no one command holds are checked in parts', async () => {
      const store = await openForTest(newUrl(), Note);
      const notes = store.collection(Note);
      const ids = times(25_000, (index) => `${index}`.padEnd(250, '語'));
      const missing = notes.createMany(ids.map((id) => ({ tags: [id] })));
      expect((await missing.catch((error) => error)).issues[0].path).toEqual([0, 'tags', 0]);

      const keys = times(20, (index) => `${index}`.padEnd(MEGABYTE, 'k'));
      const { id } = await notes.create({ key: keys.at(-1) });
      const inputs = keys.map((key) => ({ key }));
      await expect(notes.createMany(inputs, { dryRun: true })).rejects.toMatchObject({
        issues: [{ path: [19, 'key'], code: 'unique' }],
      });
      const where = { key: { in: keys } };
      expect((await notes.find({ where })).map((note) => note.id)).toEqual([id]);
      await expect(notes.find({ where, sort: ['text'], limit: 1 })).rejects.toThrow('more than 16 MiB');
    });

    test('a batch too large for a transaction is written without one', async () => {
      const store = await openForTest(newUrl(), Note);
      const tag = await store.collection(Tag).create({});
      const started = async () => (await administer({ serverStatus: 1 })).transactions.totalStarted;
      const before = await started();
      await store.collection(Note).createMany(times(10_001, () => ({ tags: [tag] })));
      expect([await store.collection(Note).count(), await started()]).toEqual([10_001, before]);
    });

    test('a record may have 180 levels and no more', async () => {
      const Box = compile({ value: 'Any' }, 'Box').with({ maxDepth: 500 });
      const store = await openForTest(newUrl(), Box);
      const boxes = store.collection(Box);
      const box = (levels, leaf) => ({ value: times(levels - 1, () => 0).reduce((a) => ({ a }), leaf) });
      const { id } = await boxes.create(box(180, 1));
      await boxes.update(id, () => box(180, 2));
      await store.transaction(async () => {
        await boxes.update(id, () => box(180, 3));
        await boxes.create(box(180, 1));
      });
      expect(await boxes.get(id)).toMatchObject(box(180, 3));
      for (const writing of [() => boxes.create(box(181, 1)), () => boxes.update(id, () => box(181, 1))])
        await expect(writing()).rejects.toThrow('MongoDB cannot store a record of more than 180 levels');
    });
  });
});
