import { writeFileSync } from 'node:fs';
import { createRegistry, type DataRecord, type Schema, type ValidationError } from 'omnischema';
import { fromJsonSchema } from 'omnischema/json-schema';
import { expect, onTestFinished, test, vi } from 'vitest';
import { onEachEngine, run, runScript, withStore } from '../databases.test.support.js';
import { defineSqlType, migrate, openSqlStore, planMigration, type SqlTables, toSql } from '../index.js';
import { TableReader } from './table-reader.js';

const thing = (spec: DataRecord, options = {}): Schema =>
  createRegistry().compile(spec as never, { name: 'Thing', ...options });
const pathsOf = (work: Promise<unknown>) =>
  work.then(
    () => [],
    ({ issues }: ValidationError) => issues.map(({ path }) => path.join('.')),
  );

test('another kind of URL is refused without being quoted', async () => {
  await expect(openSqlStore('mysql://ada:secret@db/app', [])).rejects.toThrow(
    /^(?!.*secret).*sqlite::memory:/,
  );
});

onEachEngine(({ dialect, newUrl }) => {
  async function open(schema: Schema) {
    const url = await newUrl();
    const store = await openSqlStore(url, schema);
    onTestFinished(() => store.close());
    return { url, store, things: store.collection(schema) };
  }

  test('the extremes of each type come back exactly, in a column and inside JSON', async () => {
    const cases: [string, unknown[]][] = [
      ['Integer', [Number.MAX_SAFE_INTEGER, -Number.MAX_SAFE_INTEGER]],
      ['Number', [Number.MAX_VALUE, Number.MIN_VALUE, 0.1 + 0.2, 2 ** 62 + 2 ** 10]],
      ['Currency', [1e300, 90_071_992_547_409.9, 0.07]],
      ['DateTime', [new Date('0001-01-01T00:00:00Z'), new Date('9999-12-31T23:59:59.999Z'), new Date(-3e12)]],
      ['Date', [new Date('0001-01-01'), new Date('0099-12-31'), new Date('9999-12-31')]],
      ['Time', [new Date(0), new Date(86_399_999)]],
      ['Uuid', ['123E4567-E89B-42D3-A456-426614174ABC']],
      ['String', ['NULL', '\\', '{"a",b}', "'); --", '$1 ?']],
    ];
    for (const [type, values] of cases) {
      const { things } = await open(thing({ one: type, many: [type] }));
      const created = await things.createMany(values.map((one) => ({ one, many: [one] })));
      expect(await things.find({ where: { one: { in: values }, many: { in: values } } })).toEqual(created);
    }
  });

  test('untyped values keep their dates, and text that only looks like one', async () => {
    const { things } = await open(thing({ any: 'Any' }, { unknown: 'keep' }));
    const odd = JSON.parse('{ "__proto__": { "$date": "2020-01-01" }, "$object": {} }') as unknown;
    const values = [new Date(5), '1970-01-01T00:00:00.005Z', [odd, { at: new Date(0) }], 'null', 0, false];
    const created = await things.createMany(values.map((value) => ({ any: value, other: value })));
    expect(await things.find()).toEqual(created);
  });

  test('what the database cannot hold is an issue on its field', async () => {
    const text = { type: 'String', validation: { min: 3 } };
    const { things } = await open(
      thing({ text, notes: { map: ['String'] }, any: 'Any', code: { type: 'Text', db: { index: true } } }),
    );
    const onPostgres = (path: string): string[] => (dialect === 'postgres' ? [path] : []);
    expect(await pathsOf(things.create({ text: 'a\0b' }))).toEqual(onPostgres('text'));
    expect(await pathsOf(things.createMany([{}, { notes: { en: ['', '\0'] } }]))).toEqual(
      onPostgres('1.notes.en.1'),
    );
    expect(await pathsOf(things.create({ code: 'é'.repeat(1301) }))).toEqual(onPostgres('code'));
    expect(await pathsOf(things.create({ text: 'ab\ud83d' }))).toEqual(['text']);
    expect(await pathsOf(things.create({ any: { n: NaN } }))).toEqual(['any.n']);

    expect(await things.get('\0')).toBeNull();
    for (const query of [
      { where: { text: 'a\0b' } },
      { where: { text: { gte: 'a\0' } } },
      { search: '\0b' },
      { where: { 'notes.en': '\0' } },
    ])
      expect(await things.count(query)).toBe(dialect === 'sqlite' ? 1 : 0);
    expect(await things.count({ where: { 'notes.\0': 'a' } })).toBe(0);
  });

  test('an imported integer that needs over 64 bits is an issue too', async () => {
    const { things } = await open(
      fromJsonSchema({ title: 'Thing', type: 'object', properties: { n: { type: 'integer' } } }) as Schema,
    );
    expect(await pathsOf(things.create({ n: 1e21 }))).toEqual(['n']);
  });

  test('emails collide whatever the case of any letter', async () => {
    const { things } = await open(
      thing(
        { team: 'Integer', email: 'Email' },
        { db: { indexes: [{ fields: ['team', 'email'], unique: true }] } },
      ),
    );
    const [lower, upper] = ['info@bücher.example', 'info@BÜCHER.example'];
    const [, other] = await things.createMany([
      { team: 1, email: lower },
      { team: 2, email: upper },
      { email: lower },
      { email: upper },
    ]);
    expect(await pathsOf(things.create({ team: 1, email: upper }))).toEqual(['email']);
    expect(await pathsOf(things.update(String(other?.id), { team: 1 }))).toEqual(['email']);
    expect(await things.count({ where: { email: upper } })).toBe(4);
  });

  test('a search finds either form of sigma', async () => {
    const { things } = await open(thing({ name: 'String' }));
    await things.createMany([{ name: 'Κωστας' }, { name: 'ΚΩΣ' }, { name: 'Κωνος' }]);
    for (const search of ['ΚΩΣ', 'κωσ', 'κως']) expect(await things.count({ search })).toBe(2);
  });

  test('names and map keys are data, whatever they hold', async () => {
    const name = `a" as 'b' ?\\`;
    const { things } = await open(thing({ [name]: { map: 'Integer' } }, { name: `"; ${name}` }));
    const created = await things.create({ [name]: { [name]: 2 } });
    expect(
      await things.find({ where: { [`${name}.${name}`]: { gt: 1.5 } }, sort: [`${name}.${name}`] }),
    ).toEqual([created]);
  });

  test('the database itself refuses bad rows', async () => {
    const { url } = await open(
      thing({
        name: { type: 'String', required: true, default: 'a' },
        age: { type: 'Integer', validation: { min: 13 } },
        sex: 'Sex',
        email: { type: 'Email', db: { unique: true } },
        boss: { schema: 'Thing' },
      }),
    );
    const insert = (column: string, value: string) =>
      run(url, `INSERT INTO "Thing" (id, ${column}) VALUES ('x', ${value}) RETURNING id`);
    await run(url, `INSERT INTO "Thing" (id, email) VALUES ('ada', 'ada@example.com')`);
    const bad = {
      name: ['NULL', "''"],
      age: ['12'],
      sex: ["'X'"],
      email: ["'ADA@example.com'"],
      boss: ["'nobody'"],
    };
    for (const [column, values] of Object.entries(bad))
      for (const value of values) await expect(insert(column, value)).rejects.toThrow(/constraint/i);
  });

  test('it creates missing tables, leaves others alone, and refuses those that differ', async () => {
    const [Thing, Other] = [thing({ a: 'String' }), thing({}, { name: 'Other' })];
    const { url } = await open(Thing);
    await withStore(url, Other, (store) => store.collection(Other).create({}));
    expect((await planMigration(url, [Thing, Other])).steps).toEqual([]);
    for (const differing of [
      thing({ a: 'String', b: 'String' }),
      thing({ a: 'Email' }),
      thing({ a: 'String' }, { name: 'New', db: { renamedFrom: 'Thing' } }),
    ])
      await expect(openSqlStore(url, differing)).rejects.toThrow(
        /differ from the schemas.*omnischema migrate/s,
      );
    await run(url, 'ALTER TABLE "Thing" DROP COLUMN a');
    await expect(openSqlStore(url, Thing)).rejects.toThrow(/by hand.*Thing.a is missing/s);
  });

  test("it takes over tables made from toSql's statements, if they match", async () => {
    const Thing = thing({
      at: 'DateTime',
      age: { type: 'Integer', validation: { min: 0 } },
      parts: [{ schema: 'Thing' }],
    });
    const url = await newUrl();
    await runScript(url, toSql(Thing, dialect));
    await expect(openSqlStore(url, thing({ at: 'Integer' }))).rejects.toThrow(
      /Thing.at is.*omnischema migrate/s,
    );
    expect(await withStore(url, Thing, (store) => store.collection(Thing).count())).toBe(0);
    expect((await planMigration(url, Thing)).steps).toEqual([]);
  });

  test('stores that open and write at once on one database lose nothing', async () => {
    const [Thing, url] = [thing({ marks: { map: 'Integer' } }), await newUrl()];
    const stores = await Promise.all([0, 1, 2].map(() => openSqlStore(url, Thing)));
    for (const store of stores) onTestFinished(() => store.close());
    await stores[0]?.collection(Thing).create({ id: 't' });
    await Promise.all(
      stores.map((store, index) => store.collection(Thing).update('t', { marks: { [`m${index}`]: index } })),
    );
    expect(await stores[0]?.collection(Thing).get('t')).toEqual({
      id: 't',
      _version: 4,
      marks: { m0: 0, m1: 1, m2: 2 },
    });
  });

  test('populate makes one query for each path', async () => {
    const { store, things } = await open(thing({ boss: { schema: 'Thing' }, pals: [{ schema: 'Thing' }] }));
    const Thing = Array.from({ length: 40 }, (_, index) => ({
      id: `t${index}`,
      boss: `t${39 - index}`,
      pals: ['t0', `t${index}`],
    }));
    await store.load({ Thing });
    const query = vi.spyOn(TableReader.prototype, 'find');
    onTestFinished(() => query.mockRestore());
    const [first] = await things.find({ populate: ['boss', 'pals'] });
    expect(first).toMatchObject({ boss: { id: 't39' }, pals: [{ id: 't0' }, { id: 't0' }] });
    expect(query).toHaveBeenCalledTimes(3);
  });

  if (dialect === 'postgres')
    test("users' own queries give and take dates in UTC", async () => {
      vi.stubEnv('TZ', 'Pacific/Honolulu');
      onTestFinished(() => void vi.unstubAllEnvs());
      const Visit = createRegistry().compile({ day: 'Date', at: 'Time', price: 'Currency' }, 'Visit');
      const db = (await open(Visit)).store.kysely<SqlTables<typeof Visit>>();
      const values = { day: new Date('2024-02-29'), at: new Date(34_200_000), price: 19.99 };
      await db
        .insertInto('Visit')
        .values({ id: 'v', ...values })
        .execute();
      expect(
        await db.selectFrom('Visit').select(['day', 'at', 'price']).where('day', '=', values.day).execute(),
      ).toEqual([values]);
    });

  if (dialect === 'postgres')
    test('a new column type is migrated to, and queried', async () => {
      const { compile, defineDataType, Types } = createRegistry();
      const Thing = compile(
        { key: { type: defineDataType('Key', {}, Types.Uuid), required: true } },
        'Thing',
      );
      const [url, key] = [await newUrl(), '123e4567-e89b-42d3-a456-426614174000'];
      await withStore(url, Thing, (store) => store.collection(Thing).create({ key }));
      defineSqlType('Key', 'uuid');
      expect((await migrate(url, Thing)).steps).toMatchObject([
        { description: 'Change Thing.key: column text → uuid' },
      ]);
      const count = await withStore(url, Thing, (store) =>
        store.collection(Thing).count({ where: { key }, search: 'E89B' }),
      );
      expect(count).toBe(1);
    });

  if (dialect === 'postgres')
    test('a lost connection is replaced', async () => {
      const { url, things } = await open(thing({}));
      const others =
        "FROM pg_stat_activity WHERE backend_type = 'client backend' AND pid <> pg_backend_pid()";
      await run(url, `SELECT pg_terminate_backend(pid, 30000) ${others}`);
      await expect.poll(() => things.count(), { timeout: 30_000 }).toBe(0);
    });

  test('a database that cannot be opened is named', async () => {
    const url = await newUrl();
    if (dialect === 'sqlite') writeFileSync(url.slice('sqlite:'.length), 'This is text, and not a database.');
    const opening = openSqlStore(url.replace('/postgres?', '/absent?'), []);
    await expect(opening).rejects.toThrow(
      /^Cannot (connect to PostgreSQL.*absent|open the SQLite.*not a database)/,
    );
  });
});
