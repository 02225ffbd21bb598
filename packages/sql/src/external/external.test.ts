import { readFileSync } from 'node:fs';
import { createRegistry } from 'omnischema';
import { expect, test } from 'vitest';
import { onEachEngine, openForTest, run, runScript, structureOf } from '../databases.test.support.js';
import { migrate, openSqlStore } from '../index.js';
import { pulled } from './external.test.support.js';

const [FIRST, SECOND] = ['a', 'b'].map((last) => `00000000-0000-4000-8000-00000000000${last}`);
const issue = (code, ...path) => ({ name: 'ValidationError', issues: [{ code, path }] });

const ODD_NAMES = [
  `CREATE TABLE "date" ("key" text PRIMARY KEY, "id" int, "first name" text, "first_name" text, "$" text, "__proto__" text,
    "constructor" text, "_type" text, "a.b" text, "it's ""x""\n// */" text DEFAULT 'a''b' NOT NULL, "größe" int, "2nd" int)`,
  `CREATE TABLE "Date_" (id int PRIMARY KEY, "date_id" text REFERENCES "date", "date" text)`,
  `CREATE TABLE "2024" (id int PRIMARY KEY REFERENCES "Date_", at time, day date NOT NULL DEFAULT '2020-02-02', flag boolean NOT NULL)`,
  `CREATE TABLE "string" (id int PRIMARY KEY, other int REFERENCES "string", created_at date, deleted_at date)`,
  `CREATE TABLE "x\nthrow 1" (a int)`,
  `INSERT INTO "date" VALUES ('k', 1, 'a', 'b', 'c', 'd', 'e', 'f', 'g', 'h', 2, 3)`,
  `INSERT INTO "Date_" VALUES (1, 'k', 'x'), (8, NULL, NULL)`,
  `INSERT INTO "2024" VALUES (1, '10:00:00.123', '2021-01-01', false)`,
  `INSERT INTO "string" VALUES (0, 0, NULL, '2020-01-01')`,
];

const ODD_TYPES = [
  `CREATE TYPE mood AS ENUM ('ok', 'a|b', 'x:y')`,
  `CREATE TYPE pair AS (a int, b int)`,
  `CREATE TABLE parts (id serial PRIMARY KEY, n serial, m int GENERATED ALWAYS AS IDENTITY, moods mood[], days date[], docs jsonb[],
    grid int[][], ids uuid[], flags boolean[], pair pair, span interval, cash money, fixed char(3), small smallint NOT NULL DEFAULT -1,
    big numeric(30, 10), whole numeric(5), words tsvector, doc jsonb NOT NULL DEFAULT '{"a": [1]}', nothing jsonb NOT NULL,
    stamp timestamp(0) NOT NULL DEFAULT '2020-01-01', until timestamptz, loose float8) PARTITION BY RANGE (id)`,
  `CREATE TABLE parts_low PARTITION OF parts FOR VALUES FROM (0) TO (100)`,
  `INSERT INTO parts (moods, days, docs, grid, ids, flags, pair, span, cash, fixed, big, whole, words, nothing, until, loose) VALUES
    ('{ok,NULL}', '{2020-01-01}', '{"\\"s\\"","{}"}', '{{1},{2}}', ARRAY[gen_random_uuid()], '{t}', '(1,2)', '1 day', 5, 'a',
    12345678901234567890.0123456789, 7, 'a b', 'null', 'infinity', 'NaN')`,
];

onEachEngine(({ dialect, newUrl }) => {
  const isPostgres = dialect === 'postgres';

  async function legacyUrl() {
    const url = await newUrl();
    await runScript(
      url,
      readFileSync(new URL(`../../fixtures/legacy.${dialect}.sql`, import.meta.url), 'utf8'),
    );
    return url;
  }

  async function open() {
    const url = await legacyUrl();
    const structure = await structureOf(url);
    const { text, schemas } = await pulled(url);
    const store = await openForTest(url, schemas);
    const [customers, orders, lines, posts] = ['Customers', 'Orders', 'OrderLines', 'Posts'].map((name) =>
      store.collection(schemas[name]),
    );
    return { url, structure, text, schemas, store, customers, orders, lines, posts };
  }

  test('pull describes the tables, and names what it leaves out', async () => {
    await expect((await pulled(await legacyUrl())).text).toMatchFileSnapshot(
      `../../fixtures/legacy.${dialect}.txt`,
    );
  });

  test('rows are read as records, and queried as any others', async () => {
    const { customers, orders, posts } = await open();
    expect(await customers.get(1)).toMatchObject({
      fullName: 'Inés Muñoz',
      isActive: true,
      settings: { a: 2, b: 1 },
      rating: 0.1,
      createdAt: new Date('2024-02-29T09:30:00.123Z'),
    });
    expect(await customers.get(2 ** 40)).toBeNull();
    expect(await orders.get('no uuid')).toBeNull();
    expect((await posts.get('9007199254740993')).body).toBe('large');
    expect(await customers.count({ where: { rating: 0.1, fullName: { lt: 'a' } } })).toBe(1);
    expect(await customers.count({ where: { fullName: 'INés Muñoz' } })).toBe(0);
    const where = { 'customer.fullName': { contains: 'munoz' }, status: { in: ['open', 'on hold: ask'] } };
    expect(await orders.find({ where, sort: ['-placedAt'], select: ['placedAt'] })).toMatchObject([
      { id: FIRST, placedAt: new Date('2024-03-31T22:30:00Z') },
      { id: SECOND },
    ]);
    const by = { month: { path: 'placedAt', unit: 'month' } };
    expect(await orders.aggregate({ values: { total: { sum: 'total' } } })).toEqual([{ total: 0.3 }]);
    expect(
      await orders.aggregate({ by, values: { count: 'count' }, timeZone: 'Europe/Berlin' }),
    ).toMatchObject([{ count: 1 }, { month: new Date('2024-04-01'), count: 1 }]);

    // The two differ only in microseconds.
    const at = new Date('2024-02-29T09:30:00.123Z');
    const counts = ['gt', 'gte', 'lt', 'lte'].map((sign) =>
      customers.count({ where: { createdAt: { [sign]: at } } }),
    );
    expect(await Promise.all(counts)).toEqual([0, 2, 0, 2]);
    const first = await customers.page({ sort: ['createdAt'], limit: 1 });
    const second = await customers.page({ sort: ['createdAt'], limit: 1, after: first.next });
    expect([first.items[0].id, second.items[0].id, second.next]).toEqual([1, 2, undefined]);
  });

  test('the counters table is created when a number must first be kept, also by several at once', async () => {
    const url = await newUrl();
    await run(url, 'CREATE TABLE guests (id text PRIMARY KEY, seat int, client_secret text, secretary text)');
    const { fields } = Object.values((await pulled(url)).schemas)[0];
    expect(fields.filter(({ writeOnly }) => writeOnly).map(({ name }) => name)).toEqual(['clientSecret']);
    const Guest = createRegistry().compile(
      { seat: { type: 'Integer', db: { sequence: true } } },
      { name: 'Guest', db: { external: true, table: 'guests' } },
    );
    const guests = (await openForTest(url, [Guest])).collection(Guest);
    expect(String(await structureOf(url))).not.toContain('omnischema');
    const created = await Promise.all([1, 2, 3].map(() => guests.create({})));
    expect(new Set(created.map(({ seat }) => seat))).toEqual(new Set([1, 2, 3]));
  });

  test("new rows get the database's keys and defaults, and no table changes", async () => {
    const { url, structure, schemas, store, customers, orders, lines } = await open();
    const created = await customers.create({ fullName: 'Ada' });
    expect(created).toMatchObject({
      id: 3,
      tier: 'basic',
      creditLimit: 100,
      nameLength: 3,
      createdAt: expect.any(Date),
    });
    expect(created).toEqual(await customers.get(3));
    await run(url, "INSERT INTO customers (full_name) VALUES ('Theirs')");
    const more = await customers.createMany([{ fullName: 'A' }, { fullName: 'B', creditLimit: 1 }]);
    expect(more.map(({ id, creditLimit }) => [id, creditLimit])).toEqual([
      [5, 100],
      [6, 1],
    ]);

    const placedAt = new Date('2025-01-01T10:00:00Z');
    const order = await orders.create({ customer: 3, total: 1, placedAt });
    expect(await lines.create({ order: order.id, sku: 'A' })).toMatchObject({ id: 2 });
    expect(await run(url, 'SELECT placed_at FROM orders WHERE total = 1')).toEqual([
      { placed_at: isPostgres ? placedAt : placedAt.getTime() },
    ]);
    const id = FIRST.replace(/a$/, 'c');
    await store.load({
      OrderLines: [{ id: 9, order: id, sku: 'A' }],
      Orders: [{ id, customer: 1, total: 2 }],
    });
    expect(await structureOf(url)).toEqual(structure);
    expect((await migrate(url, schemas, { dryRun: true })).steps).toEqual([]);
  });

  test('an update writes only what changes, and notices the other program', async () => {
    const { url, customers } = await open();
    const others = async () => {
      const exact = isPostgres
        ? 'created_at::text AS at, settings::text AS json, tags'
        : 'created_at, settings';
      return run(url, `SELECT ${exact}, credit_limit, photo FROM customers WHERE customer_id = 1`);
    };
    const before = await others();
    const read = await customers.get(1);
    const updated = await customers.update(1, { fullName: 'Inés' }, { version: read._version });
    expect(updated).toEqual(await customers.get(1));
    expect(updated.nameLength).toBe(4);
    expect(await others()).toEqual(before);
    await expect(customers.update(2, { email: 'blank@example.com' })).resolves.toMatchObject({
      fullName: '',
    });

    await run(url, "UPDATE customers SET email = 'theirs@example.com' WHERE customer_id = 1");
    const stale = { version: updated._version };
    await expect(customers.update(1, { email: 'ours@example.com' }, stale)).rejects.toMatchObject({
      name: 'ConflictError',
    });
    await expect(customers.update(1, {}, stale)).rejects.toMatchObject({ name: 'ConflictError' });
  });

  test('increments by the store and by the other program all count', async () => {
    const { url, schemas } = await open();
    // The hook runs between the store's read and its write.
    let intrusions = 2;
    const beforeWrite = async ({ next }) => {
      if (intrusions-- > 0)
        await run(url, 'UPDATE customers SET credit_limit = credit_limit + 10 WHERE customer_id = 2');
      return next;
    };
    const customers = (await openForTest(url, schemas, { beforeWrite })).collection(schemas.Customers);
    const updated = await customers.update(2, (old) => ({ ...old, creditLimit: old.creditLimit + 1 }));
    expect(updated.creditLimit).toBe(26);
  });

  test("the table's own constraints give issues, and leave a transaction usable", async () => {
    const { store, customers, orders, lines } = await open();
    await expect(customers.create({ fullName: 'A', email: 'ines@example.com' })).rejects.toMatchObject(
      issue('unique', 'email'),
    );
    await expect(customers.create({ fullName: 'x'.repeat(21) })).rejects.toMatchObject(
      issue('max', 'fullName'),
    );
    await expect(customers.update(1, { createdAt: null })).rejects.toMatchObject(
      issue('required', 'createdAt'),
    );
    await expect(customers.update(1, { referredBy: 99 })).rejects.toMatchObject({
      issues: [{ path: ['referredBy'] }],
    });
    await store.transaction(async () => {
      await expect(customers.update(1, { creditLimit: -1 })).rejects.toThrow(
        /The database refused it: .*credit_limit/,
      );
      await customers.update(1, { creditLimit: 1, referredBy: 2 });
    });

    await expect(customers.remove(1)).rejects.toMatchObject({ name: 'ConflictError' });
    // Only a table with no schema points at it.
    await expect(orders.remove(SECOND)).rejects.toMatchObject({ name: 'ConflictError' });
    await orders.remove(FIRST);
    await customers.remove(2);
    expect(await lines.count()).toBe(0);
    expect(await customers.get(1)).not.toHaveProperty('referredBy');
  });

  if (isPostgres)
    test('arrays and types that are written as text make a round trip', async () => {
      const { customers, orders } = await open();
      const tags = ['a,b', '"quoted" \\', 'NULL', ''];
      expect(await customers.update(1, { tags, lastIp: '192.0.2.1/24' })).toMatchObject({
        tags,
        lastIp: '192.0.2.1/24',
      });
      expect(await customers.count({ where: { tags: 'a,b' } })).toBe(1);
      expect(await orders.count({ where: { sizes: { some: { gt: 1 } } } })).toBe(2);
      await expect(customers.update(1, { lastIp: 'nowhere' })).rejects.toMatchObject({
        name: 'ValidationError',
      });
    });

  async function tableOf(script, ...statements) {
    const url = await newUrl();
    await runScript(url, script);
    for (const statement of statements) await run(url, statement);
    const { schemas } = await pulled(url);
    return (await openForTest(url, schemas)).collection(schemas.Things);
  }

  test('a write that a trigger keeps out is refused, and not tried for ever', async () => {
    const triggers = isPostgres
      ? [
          `CREATE FUNCTION skip() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NULL; END'`,
          'CREATE TRIGGER skip BEFORE INSERT OR UPDATE OR DELETE ON things FOR EACH ROW EXECUTE FUNCTION skip()',
        ]
      : ['INSERT', 'UPDATE', 'DELETE'].map(
          (verb) => `CREATE TRIGGER no_${verb} BEFORE ${verb} ON things BEGIN SELECT RAISE(IGNORE); END`,
        );
    const things = await tableOf(
      `CREATE TABLE things (id text PRIMARY KEY, n int);
      INSERT INTO things VALUES ('a', 1)`,
      ...triggers,
    );
    await expect(things.create({ id: 'b' })).rejects.toThrow('a trigger');
    await expect(things.update('a', { n: 2 })).rejects.toThrow('a trigger');
    await expect(things.remove('a')).rejects.toThrow('a trigger');
  });

  test('an edit to JSON does not round the long numbers beside it', async () => {
    const things = await tableOf(`CREATE TABLE things (id text PRIMARY KEY, n int, doc json);
      INSERT INTO things VALUES ('a', 1, '{"long": 12345678901234567890, "price": 1.50, "e": 1e21, "s": "12345678901234567891"}')`);
    await things.update('a', { n: 2 });
    await expect(things.update('a', { doc: { more: 1 } })).rejects.toThrow('holds 12345678901234567890');
    expect((await things.update('a', { doc: { long: 1 } })).doc).toMatchObject({ long: 1, price: 1.5 });
  });

  if (!isPostgres)
    test('a constraint with ON CONFLICT neither replaces nor skips a row', async () => {
      const things = await tableOf(`
      CREATE TABLE things (id text PRIMARY KEY ON CONFLICT IGNORE, name text UNIQUE ON CONFLICT REPLACE);
      INSERT INTO things VALUES ('a', 'x'), ('b', 'y')`);
      await expect(things.create({ id: 'c', name: 'x' })).rejects.toMatchObject(issue('unique', 'name'));
      await expect(things.update('b', { name: 'x' })).rejects.toMatchObject(issue('unique', 'name'));
      await expect(things.create({ id: 'a' })).rejects.toMatchObject(issue('unique', 'id'));
      expect(await things.count()).toBe(2);
    });

  if (!isPostgres)
    test('dates and booleans in a form of their own are read as they are', async () => {
      const things = await tableOf(`
      CREATE TABLE things (id text PRIMARY KEY, flag boolean, julian datetime, us date, ymd date, micro timestamp, at time);
      INSERT INTO things VALUES ('a', 'N', 2460000.5, '03/04/2024', 20240229, 1700000000000000, '09:30 PM')`);
      expect(await things.get('a')).toMatchObject({
        flag: 'N',
        julian: 2460000.5,
        us: '03/04/2024',
        ymd: 20240229,
        micro: 1.7e15,
        at: '09:30 PM',
      });
    });

  test("a table of the store's own may point at another program's", async () => {
    const url = await legacyUrl();
    const { compile } = createRegistry();
    const Order = compile(
      { id: 'Uuid', total: 'Currency' },
      { name: 'Order', db: { external: true, table: 'orders' } },
    );
    const Note = compile({ order: Order, related: [Order] }, 'Note');
    const notes = (await openForTest(url, [Note])).collection(Note);
    await notes.create({ order: FIRST, related: [SECOND] });
    await expect(notes.create({ order: 'gone' })).rejects.toMatchObject({ name: 'ValidationError' });
    expect(await notes.count({ where: { 'order.total': 0.1, related: { some: { total: 0.2 } } } })).toBe(1);
  });

  test('a schema that does not fit its table is refused, with each fault', async () => {
    const url = await legacyUrl();
    const opening = (spec, table) =>
      openSqlStore(url, createRegistry().compile(spec, { name: 'Thing', db: { external: true, table } }));
    await expect(opening({}, 'gone')).rejects.toThrow('the database has no table "gone"');
    await expect(opening({}, 'order_labels')).rejects.toThrow('primary key must be one column');
    await expect(opening({ body: 'Integer', title: 'String' }, 'posts')).rejects.toThrow(
      /Thing.body: the column "body" is text, which cannot.*\n.*Thing.title: the table has no column "title"/i,
    );
  });

  test('whatever its names and types, each row can be read, saved unchanged and copied', async () => {
    const url = await newUrl();
    await run(url, ...ODD_NAMES, ...(dialect === 'postgres' ? ODD_TYPES : []));
    const { schemas } = await pulled(url);
    const store = await openForTest(url, schemas);
    expect(Object.keys(schemas)).toHaveLength(dialect === 'postgres' ? 5 : 4);
    for (const schema of Object.values(schemas)) {
      const collection = store.collection(schema);
      const [record] = await collection.find();
      expect(await collection.count({ search: 'nothing' })).toBe(0);
      expect(await collection.update(record.id, (old) => old)).toEqual(record);
      const id =
        typeof record.id === 'string' ? 'copy' : (schema.collectionName === 'Date' ? 1 : 7) + record.id;
      expect(
        await collection.create({ ...record, id, ...(schema.getField('nothing') && { nothing: 1 }) }),
      ).toMatchObject({ id });
    }
  });
});
