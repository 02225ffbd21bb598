import { type Kysely, sql } from 'kysely';
import { createRegistry, type Schema } from 'omnischema';
import { expect, test } from 'vitest';
import {
  holdLock,
  onEachEngine,
  onPostgres,
  onSqlite,
  openForTest,
  run,
  withStore,
} from '../databases.test.support.js';
import type { SqlStoreOptions } from '../index.js';

const { compile } = createRegistry();
const Author = compile({ name: 'String' }, 'Author');
const Book = compile(
  { title: 'String', stock: { type: 'Integer', default: 0 }, author: Author, editors: [Author] },
  'Book',
);
const Note = compile({ text: 'String', about: { map: Author } }, 'Note');
const SCHEMAS = [Author, Book, Note];

type Tables = { Author: { id: string; name?: string } };
const addAuthor = (db: Kysely<Tables>, id: string) => db.insertInto('Author').values({ id }).execute();
const withSetting = (url: string, setting: string) => `${url}${encodeURIComponent(` -c ${setting}`)}`;

async function open(url: string, options?: SqlStoreOptions) {
  const store = await openForTest(url, SCHEMAS, options);
  const [authors, books] = [store.collection(Author), store.collection(Book)];
  const authorIds = async () => (await authors.find()).map(({ id }) => id);
  return { store, authors, books, authorIds, db: store.kysely<Tables>() };
}

/** A promise, and the function that resolves it. */
function signal(): [Promise<void>, () => void] {
  let resolve!: () => void;
  return [new Promise<void>((given) => (resolve = given)), resolve];
}

onEachEngine(({ newUrl }) => {
  test("Kysely's queries join a transaction, from an instance that was taken before it too", async () => {
    const { store, db, authors, authorIds } = await open(await newUrl());
    const failing = store.transaction(async (tx) => {
      await addAuthor(db, 'raw');
      await authors.create({ id: 'stored' });
      expect(await tx.kysely<Tables>().selectFrom('Author').select('id').execute()).toHaveLength(2);
      throw new Error('Undo.');
    });
    await expect(failing).rejects.toThrow('Undo.');
    expect(await authorIds()).toEqual([]);
    await store.as({ id: 'ada' }).transaction((tx) => addAuthor(tx.kysely(), 'kept'));
    expect(await authorIds()).toEqual(['kept']);
  });

  test("a transaction of Kysely's within one of the store's is a savepoint", async () => {
    const { store, db, authorIds } = await open(await newUrl());
    await store.transaction(async () => {
      await db.transaction().execute((inner) => addAuthor(inner, 'a'));
      const repeating = db.transaction().execute(async (inner) => {
        await addAuthor(inner, 'b');
        await addAuthor(inner, 'a');
      });
      await expect(repeating).rejects.toThrow(/unique/i);
      await addAuthor(db, 'c');
    });
    expect(await authorIds()).toEqual(['a', 'c']);
  });

  test('a query that runs beside a refused write or a failing nested transaction is not undone with it', async () => {
    const { store, db, authors, authorIds } = await open(await newUrl());
    await authors.create({ id: 'a' });
    await store.transaction(async () => {
      const [isNested, onNested] = signal();
      const outcomes = await Promise.allSettled([
        authors.create({ id: 'a' }),
        addAuthor(db, 'b'),
        store.transaction(async () => {
          onNested();
          await addAuthor(db, 'undone');
          await addAuthor(db, 'a');
        }),
        isNested.then(() => addAuthor(db, 'c')),
      ]);
      expect(outcomes.map(({ status }) => status)).toEqual([
        'rejected',
        'fulfilled',
        'rejected',
        'fulfilled',
      ]);
    });
    expect(await authorIds()).toEqual(['a', 'b', 'c']);
  });

  test('a broken reference is refused at its write, and the transaction goes on', async () => {
    const { store, authors, books } = await open(await newUrl());
    await store.transaction(async () => {
      await authors.create({ id: 'a' });
      await books.create({ id: 'b', editors: ['a'] });
      const refusalAt = (...path: unknown[]) => ({ issues: [{ path }] });
      await expect(books.create({ author: 'x' })).rejects.toMatchObject(refusalAt('author'));
      await expect(books.update('b', { author: 'x' })).rejects.toMatchObject(refusalAt('author'));
      await expect(books.update('b', { editors: ['x'] })).rejects.toMatchObject(refusalAt('editors', 0));
      await expect(authors.remove('a')).rejects.toMatchObject({ reason: 'referenced' });
    });
    expect(await books.find()).toEqual([{ id: 'b', _version: 1, stock: 0, editors: ['a'] }]);
  });

  test('so it does after a refusal by an index that no schema declares', async () => {
    const url = await newUrl();
    const { store, authors } = await open(url);
    await run(url, 'CREATE UNIQUE INDEX mine ON "Author" (name)');
    await authors.createMany([{ name: 'Ada' }, { id: 'b' }]);
    await store.transaction(async () => {
      await expect(authors.update('b', { name: 'Ada' })).rejects.toMatchObject({ name: 'ValidationError' });
      await authors.update('b', { name: 'Bo' });
    });
    expect(await authors.get('b')).toMatchObject({ name: 'Bo', _version: 2 });
  });

  test('a reference inside JSON is found by its whole value', async () => {
    const { compile: define } = createRegistry();
    const Tag = define({ id: 'Integer' }, 'Tag');
    const Word = define({ id: 'String' }, 'Word');
    const Post = define({ tags: { map: Tag }, pair: { tuple: ['Integer', Word] } }, 'Post');
    const store = await openForTest(await newUrl(), [Post, Tag, Word] as Schema[]);
    const odd = 'é"\\\n%';
    await store.load({
      Tag: [{ id: 1 }, { id: 12 }],
      Word: [{ id: odd }, { id: 'é' }],
      Post: [{ tags: { 1: 12 }, pair: [1, odd] }],
    });
    expect([await store.collection(Tag).remove(1), await store.collection(Word).remove('é')]).toEqual([
      true,
      true,
    ]);
    await expect(store.collection(Tag).remove(12)).rejects.toMatchObject({ reason: 'referenced' });
    await expect(store.collection(Word).remove(odd)).rejects.toMatchObject({ reason: 'referenced' });
  });
});

onPostgres(({ newUrl }) => {
  test.each(['repeatable\\ read', 'serializable'])(
    'concurrent updates are retried where the default is %s',
    async (level) => {
      const url = withSetting(await newUrl(), `default_transaction_isolation=${level}`);
      const stores = await Promise.all([1, 2, 3, 4].map(() => open(url)));
      await stores[0]?.books.create({ id: 'b' });
      const addOne = ({ books }: (typeof stores)[number]) =>
        books.update('b', (book) => ({ ...book, stock: book.stock + 1 }));
      await Promise.all(stores.flatMap((each) => Array.from({ length: 50 }, () => addOne(each))));
      expect(await stores[0]?.books.get('b')).toMatchObject({ stock: 200 });
      const isolation = await stores[0]?.store.transaction((tx) =>
        sql`SHOW transaction_isolation`.execute(tx.kysely()),
      );
      expect(isolation?.rows).toEqual([{ transaction_isolation: level.replace('\\', '') }]);
    },
  );

  test('a locked record holds up only those who write it', async () => {
    const url = await newUrl();
    const { store, authors, books } = await open(url);
    await store.load({ Author: [{ id: 'a' }], Book: [{ id: 'locked' }, { id: 'free' }] });
    const release = await holdLock(url, `SELECT 1 FROM "Book" WHERE id = 'locked' FOR UPDATE`);
    const waiting = books.update('locked', { stock: 1 });
    const waiters = () => run(url, 'SELECT 1 FROM pg_locks WHERE NOT granted');
    await expect.poll(waiters, { timeout: 20_000 }).toHaveLength(1);
    await Promise.all([
      authors.remove('a'),
      store.collection(Note).create({}),
      books.update('free', { stock: 1 }),
    ]);
    expect(await waiters()).toHaveLength(1);
    await release();
    expect(await waiting).toMatchObject({ stock: 1 });
  });

  test("a conflict in a query of the user's own runs the callback again, even if it is caught", async () => {
    const url = await newUrl();
    const { store, db, authors } = await open(url);
    await authors.create({ id: 'a', name: '' });
    let attempts = 0;
    await store.transaction(async () => {
      await authors.count();
      if (++attempts < 3) await run(url, `UPDATE "Author" SET name = name || 'x'`);
      const update = sql`UPDATE "Author" SET name = name || 'y'`.execute(db);
      await (attempts === 1 ? update : update.catch(() => undefined));
    });
    expect([attempts, (await authors.get('a'))?.name]).toEqual([3, 'xxy']);
  });

  test('a failed query that the callback catches cannot pass for a commit', async () => {
    const { store, db, authorIds } = await open(await newUrl());
    const spoilt = store.transaction(async () => {
      await addAuthor(db, 'a');
      await addAuthor(db, 'a').catch(() => undefined);
    });
    await expect(spoilt).rejects.toThrow(/rolled back, as one of its statements failed: duplicate key/);
    expect(await authorIds()).toEqual([]);
  });

  test('a transaction that pauses for too long loses its locks, and says why', async () => {
    const url = await newUrl();
    const { store, books } = await open(url, { timeouts: { idle: 1000 } });
    await books.create({ id: 'b' });
    const pausing = store.transaction(async () => {
      await books.update('b', { stock: 1 });
      await run(url, 'UPDATE "Book" SET stock = 2');
    });
    await expect(pausing).rejects.toThrow(/idle/);
    expect(await books.get('b')).toMatchObject({ stock: 2 });
  });

  test('a role without the counters table goes on writing, and is told what a transaction lacks', async () => {
    const url = await newUrl();
    await withStore(url, SCHEMAS, (store) => store.collection(Author).create({ id: 'a' }));
    const name = String((await run(url, 'SELECT current_schema() AS name'))[0]?.name);
    await run(
      url,
      'DROP TABLE omnischema_counters',
      'CREATE ROLE app LOGIN',
      `GRANT USAGE ON SCHEMA ${name} TO app`,
      `GRANT ALL ON ALL TABLES IN SCHEMA ${name} TO app`,
    );
    const { store, authors } = await open(url.replace('//postgres@', '//app@'));
    const addNote = () => store.collection(Note).create({ about: { who: 'a' } });
    await addNote();
    await expect(authors.remove('a')).rejects.toMatchObject({ reason: 'referenced' });
    await expect(store.transaction(addNote)).rejects.toThrow('needs the table omnischema_counters');
  });
});

onSqlite(({ newUrl }) => {
  test('a read does not wait for an open transaction, nor see it', async () => {
    const { store, authors, authorIds } = await open(await newUrl());
    const [[isWritten, onWritten], [isRead, onRead]] = [signal(), signal()];
    const writing = store.transaction(async () => {
      await authors.create({ id: 'a' });
      onWritten();
      await isRead;
    });
    await isWritten;
    expect(await authorIds()).toEqual([]);
    onRead();
    await writing;
    expect(await authorIds()).toEqual(['a']);
  });

  test('nothing is kept after a trigger has ended the transaction', async () => {
    const url = await newUrl();
    const { store, db, authors, authorIds } = await open(url);
    await run(
      url,
      `CREATE TRIGGER veto BEFORE INSERT ON "Author" WHEN new.id = 'x' BEGIN SELECT RAISE(ROLLBACK, 'Veto'); END`,
    );
    const spoilt = store.transaction(async () => {
      await addAuthor(db, 'x').catch(() => undefined);
      await authors.create({ id: 'a' });
    });
    await expect(spoilt).rejects.toThrow('one of its statements failed: Veto');
    expect(await authorIds()).toEqual([]);
  });

  test("a write within a transaction of Kysely's is refused, not left hanging", async () => {
    const { db, authors } = await open(await newUrl(), { timeouts: { lock: 50 } });
    await expect(db.transaction().execute(() => authors.create({}))).rejects.toThrow('use store.transaction');
  });
});
