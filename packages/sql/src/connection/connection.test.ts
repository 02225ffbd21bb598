import { once } from 'node:events';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createConnection, createServer, type Socket } from 'node:net';
import { dirname } from 'node:path';
import { createRegistry, type DataRecord, type Schema } from 'omnischema';
import pg from 'pg';
import { expect, onTestFinished, test, vi } from 'vitest';
import { holdLock, onPostgres, onSqlite, openForTest, run, withStore } from '../databases.test.support.js';
import { migrate, openSqlStore, planMigration } from '../index.js';

const book = (spec: DataRecord = { title: 'String' }): Schema =>
  createRegistry().compile(spec as never, 'Book');
const Book = book();

function warnings(): string[] {
  const printed: string[] = [];
  const spy = vi.spyOn(console, 'warn').mockImplementation((text: string) => void printed.push(text));
  onTestFinished(() => spy.mockRestore());
  return printed;
}

test('bad connection options are refused by name', async () => {
  const open = (options: unknown) => openSqlStore('postgres://', Book, options as never);
  await expect(open({ timeouts: { lock: '5s' } })).rejects.toThrow('"timeouts.lock" must be a whole number');
  await expect(open({ pool: 5 })).rejects.toThrow('"pool" must be an object');
  await expect(open({ pool: new pg.Pool() })).rejects.toThrow('in place of the URL');
  await expect(openSqlStore(new pg.Client() as never, Book)).rejects.toThrow('a pg.Pool or a URL');
  await expect(openSqlStore('postgres://?schema=', Book)).rejects.toThrow('"schema" must be a name');
});

onPostgres(({ newUrl }) => {
  const serverOf = (url: string): string => url.split('?')[0] as string;
  const withOptions = (url: string, options: string) =>
    `${serverOf(url)}?options=${encodeURIComponent(options)}`;
  const schemaOf = async (url: string) =>
    String((await run(url, 'SELECT current_schema() AS name'))[0]?.name);

  test('tables go into the first schema of the search path, whatever later ones hold', async () => {
    const production = await newUrl();
    const indexed = { type: 'String', db: { index: true } };
    const [Before, After] = [
      book({ title: indexed }),
      book({ name: { ...indexed, db: { renamedFrom: 'title' } } }),
    ];
    await withStore(production, Before, (store) => store.collection(Before).create({ title: 'Live' }));
    const staging = withOptions(
      production,
      `-c search_path=${await schemaOf(await newUrl())},${await schemaOf(production)}`,
    );

    const store = await openForTest(staging, Before);
    expect(await store.collection(Before).find()).toEqual([]);
    await run(staging, 'DROP INDEX "Book_title_idx"');
    await migrate(staging, After);
    await run(staging, 'DROP TABLE "Book"');
    await expect(store.collection(Before).find()).rejects.toThrow('does not exist');
    expect(await run(production, 'DROP INDEX "Book_title_idx"', 'SELECT title FROM "Book"')).toEqual([
      { title: 'Live' },
    ]);
  });

  test('a search path that begins with a missing schema is refused', async () => {
    const url = withOptions(await newUrl(), '-c search_path=stagign,public');
    await expect(openSqlStore(url, Book)).rejects.toThrow('the schema "stagign", which does not exist');
  });

  test('a new schema named after the role does not hide the tables', async () => {
    const url = serverOf(await newUrl());
    await withStore(url, Book, (store) => store.collection(Book).create({}));
    await run(url, 'CREATE SCHEMA postgres');
    onTestFinished(() => run(url, 'DROP SCHEMA postgres CASCADE').then(() => undefined));
    expect(await withStore(url, Book, (store) => store.collection(Book).count())).toBe(1);
  });

  test('?schema= names the schema, which a store creates and a plan does not', async () => {
    const server = serverOf(await newUrl());
    const name = `My "own", schema's`;
    const url = `${server}?schema=${encodeURIComponent(name)}`;
    expect((await planMigration(url, Book)).steps).toMatchObject([{ action: 'create' }]);
    expect(await run(server, `SELECT 1 FROM pg_namespace WHERE nspname LIKE 'My%'`)).toEqual([]);
    const store = await openForTest(url, Book);
    await store.collection(Book).create({ title: 'Own' });
    const own = [{ title: 'Own' }];
    expect(
      await store.kysely<{ Book: { title: string } }>().selectFrom('Book').select('title').execute(),
    ).toEqual(own);
    expect(await run(server, `SELECT title FROM "My ""own"", schema's"."Book"`)).toEqual(own);
  });

  test('parameters and options that would have no effect are reported', async () => {
    const printed = warnings();
    const url = await newUrl();
    await openForTest(`${url}&shema=x`, Book, { timeouts: { lok: 1 } } as never);
    await migrate(url, Book, { dryrun: true } as never);
    expect(printed.map((text) => /Did you mean "(\w+)"/.exec(text)?.[1])).toEqual([
      'lock',
      'schema',
      'dryRun',
    ]);
  });

  test("the application's pool is used, keeps its own parsers, and stays open", async () => {
    const pool = new pg.Pool({ connectionString: await newUrl(), max: 1 });
    onTestFinished(() => pool.end());
    const [First, Second, Third] = ['Integer', 'Number', 'Decimal'].map((pages) =>
      book({ pages, at: 'DateTime' }),
    ) as [Schema, Schema, Schema];
    const store = await openSqlStore(pool, First);
    const created = await store.collection(First).create({ pages: 5, at: new Date('2024-02-03T04:05:06Z') });
    expect(await store.collection(First).find()).toEqual([created]);
    await store.close();
    await migrate(pool, Second);
    await migrate(pool, Third);
    expect(
      (await pool.query(`SELECT pages, current_setting('lock_timeout') AS wait FROM "Book"`)).rows,
    ).toEqual([{ pages: '5', wait: '0' }]);
  });

  test('pool options reach the pool', async () => {
    const url = await newUrl();
    const store = await openForTest(url, Book, { pool: { max: 2, application_name: 'shop' } });
    await Promise.all(Array.from({ length: 10 }, () => store.collection(Book).count()));
    expect(
      await run(url, `SELECT count(*) AS n FROM pg_stat_activity WHERE application_name = 'shop'`),
    ).toEqual([{ n: 2 }]);
  });

  test('a write gives up on a locked row, and the store goes on', async () => {
    const url = await newUrl();
    const books = (await openForTest(url, Book, { timeouts: { lock: 50 } })).collection(Book);
    await books.create({ id: 'b' });
    const release = await holdLock(url, 'SELECT 1 FROM "Book" FOR UPDATE');
    await expect(books.update('b', { title: 'Late' })).rejects.toThrow('"timeouts.lock"');
    await release();
    expect(await books.update('b', { title: 'Now' })).toMatchObject({ _version: 2 });
  });

  test('a connection that falls silent is given up and replaced', async () => {
    const url = new URL(await newUrl());
    const [port, sockets] = [Number(url.port), [] as Socket[]];
    const relay = createServer((socket) => {
      const upstream = createConnection(port, url.hostname);
      for (const each of [socket, upstream]) sockets.push(each.on('error', () => undefined));
      socket.pipe(upstream).pipe(socket);
    }).listen(0, url.hostname);
    await once(relay, 'listening');
    onTestFinished(() => {
      for (const socket of sockets) socket.destroy();
      relay.close();
    });
    url.port = String((relay.address() as AddressInfo).port);
    const books = (await openForTest(url.href, Book, { timeouts: { query: 3000 } })).collection(Book);
    for (const socket of sockets) socket.unpipe();
    await expect(books.count()).rejects.toThrow('no answer within 3000 ms');
    expect(await books.count()).toBe(0);
  });

  test('a role that may only read opens a database that lacks the counters', async () => {
    const url = await newUrl();
    await withStore(url, Book, (store) => store.collection(Book).create({}));
    const name = await schemaOf(url);
    await run(
      url,
      'DROP TABLE omnischema_counters',
      'CREATE ROLE reader LOGIN',
      `GRANT USAGE ON SCHEMA ${name} TO reader`,
      `GRANT SELECT ON ALL TABLES IN SCHEMA ${name} TO reader`,
    );
    for (const limited of [
      url.replace('//postgres@', '//reader@'),
      withOptions(url, `-c search_path=${name} -c default_transaction_read_only=on`),
    ])
      expect(await withStore(limited, Book, (store) => store.collection(Book).count())).toBe(1);
  });
});

onSqlite(({ newUrl }) => {
  const fileOf = (url: string): string => url.slice('sqlite:'.length);

  test('mode=ro reads, and refuses to write or to create anything', async () => {
    const url = await newUrl();
    await expect(openSqlStore(`${url}?mode=ro`, Book)).rejects.toThrow('Cannot open the SQLite database');
    const created = await withStore(url, Book, (store) => store.collection(Book).create({}));
    const books = (await openForTest(`${url}?mode=ro`, Book)).collection(Book);
    expect(await books.find()).toEqual([created]);
    await expect(books.create({})).rejects.toThrow('open for reading only');
    await expect(openSqlStore(`${url}?mode=ro`, createRegistry().compile({}, 'Other'))).rejects.toThrow(
      'lacks the tables Other',
    );
    expect(readdirSync(dirname(fileOf(url))).filter((name) => name.includes('?'))).toEqual([]);
  });

  test('the other modes are honoured, and other options refused', async () => {
    const url = await newUrl();
    await expect(openSqlStore(`${url}?mode=rw`, Book)).rejects.toThrow('unable to open');
    await expect(openSqlStore(`${url}?mode=r`, Book)).rejects.toThrow('"mode" must be one of');
    await expect(openSqlStore(`${url}?cache=shared`, Book)).rejects.toThrow('"cache" is not an option');
    await openForTest(`${url}?mode=memory`, Book);
    expect(existsSync(fileOf(url))).toBe(false);
    await openForTest(`${url}?mode=rwc`, Book);
    expect(existsSync(fileOf(url))).toBe(true);
  });

  test('a file with a question mark in its name opens, unless the name is ambiguous', async () => {
    const url = await newUrl();
    writeFileSync(`${fileOf(url)}?cache=shared`, '');
    await withStore(`${url}?cache=shared`, Book, (store) => store.collection(Book).create({}));
    expect(existsSync(fileOf(url))).toBe(false);
    writeFileSync(fileOf(url), '');
    await expect(openSqlStore(`${url}?cache=shared`, Book)).rejects.toThrow('Rename or remove one');
  });

  test("a write gives up on another connection's lock, while reads go on", async () => {
    const url = await newUrl();
    const books = (await openForTest(url, Book, { timeouts: { lock: 50 } })).collection(Book);
    const release = await holdLock(url, 'SELECT 1');
    await expect(books.create({})).rejects.toThrow('"timeouts.lock"');
    expect(await books.count()).toBe(0);
    await release();
    expect(await books.create({})).toMatchObject({ _version: 1 });
  });
});
