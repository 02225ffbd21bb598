import { readFileSync } from 'node:fs';
import { createRegistry, type DataRecord, type Schema } from 'omnischema';
import { expect, test } from 'vitest';
import { onEachEngine, run, runScript, withStore } from '../databases.test.support.js';
import { migrate, openSqlStore, toSql } from '../index.js';

/** The schemas that the fixtures were written with. Neither they nor the fixtures may change. */
function version1(more = {}) {
  const { compile } = createRegistry();
  return compile(
    {
      email: { type: 'Email', required: true, db: { unique: true } },
      balance: { type: 'Currency', default: 0 },
      born: 'Date',
      active: 'YesNo',
      nickname: { type: 'String', nullable: true },
      visits: [compile({ at: 'DateTime', note: 'Any' })],
      friends: [{ schema: 'Member' }],
      ...more,
    },
    'Member',
  );
}

const ADA = {
  id: 'ada',
  _version: 1,
  email: 'Ada@example.com',
  balance: 19.99,
  born: new Date('1815-12-10'),
  active: true,
  nickname: null,
  visits: [{ at: new Date('2024-02-29T09:30:00.250Z'), note: new Date(0) }],
  friends: ['ada'],
};

const user = (spec: DataRecord, options = {}): Schema =>
  createRegistry().compile(spec as never, { name: 'User', ...options });

onEachEngine(({ dialect, newUrl }) => {
  /** A database with one record, on which an administrator has then run some statements. */
  async function holding(schema: Schema, record: DataRecord, ...statements: string[]): Promise<string> {
    const url = await newUrl();
    await withStore(url, schema, (store) => store.collection(schema).create({ id: 'u', ...record }));
    if (statements.length > 0) await run(url, ...statements);
    return url;
  }
  const recordIn = (url: string, schema: Schema) =>
    withStore(url, schema, (store) => store.collection(schema).get('u'));

  async function restored(): Promise<string> {
    const url = await newUrl();
    await runScript(
      url,
      readFileSync(new URL(`../../fixtures/version-1.${dialect}.sql`, import.meta.url), 'utf8'),
    );
    return url;
  }

  test('a database of the first release opens and migrates', async () => {
    const url = await restored();
    const [before, after] = [version1(), version1({ level: { type: 'Integer', default: 1 } })];
    expect(await withStore(url, before, (store) => store.collection(before).find())).toEqual([ADA]);
    await migrate(url, after);
    expect(await withStore(url, after, (store) => store.collection(after).find())).toEqual([
      { ...ADA, level: 1 },
    ]);
  });

  test('a snapshot that is newer or damaged is refused', async () => {
    const url = await restored();
    await run(
      url,
      `UPDATE omnischema_snapshots SET snapshot = replace(snapshot, '-sql","version":1', '-sql","version":2')`,
    );
    await expect(openSqlStore(url, version1())).rejects.toThrow('version 2, not 1. Upgrade omnischema.');
    await run(url, `UPDATE omnischema_snapshots SET snapshot = '{'`);
    await expect(migrate(url, version1())).rejects.toThrow('damaged');
  });

  test('tables made from DDL with other bounds are not taken over', async () => {
    const aged = (min: number) =>
      user({ age: { type: 'Integer', validation: { min, max: 99 } }, sex: 'Sex' });
    const url = await newUrl();
    await runScript(url, toSql(aged(18), dialect));
    await expect(openSqlStore(url, aged(13))).rejects.toThrow('User_age_check');
    expect((await migrate(url, aged(18))).steps).toEqual([]);
  });

  test('no value is rounded by a wider union, calculated away, or dropped by an old condition', async () => {
    const note = { type: 'String', when: { field: 'total', is: 0 } };
    const url = await holding(
      user({ rate: 'Number', total: 'Integer', note }),
      { rate: 1.2345, total: 7 },
      `UPDATE "User" SET note = 'by hand'`,
    );
    const after = user({
      rate: { anyOf: [{ type: 'Currency', round: true }, 'Number'] },
      total: { type: 'Number', calculate: () => 2 },
      note,
    });
    await migrate(url, after);
    expect(await recordIn(url, after)).toMatchObject({ rate: 1.2345, total: 7, note: 'by hand' });
  });

  test("a change that upsets a sibling's condition needs allowing", async () => {
    const note = { type: 'String', when: { field: 'plan', is: 1 } };
    const url = await holding(user({ plan: 'Integer', note }), { plan: 1, note: 'x' });
    const after = user({ plan: ['Integer'], note });
    await expect(migrate(url, after)).rejects.toMatchObject({ unallowed: ['User.note'] });
    await migrate(url, after, { allow: ['User.note'] });
    expect(await recordIn(url, after)).toEqual({ id: 'u', _version: 1, plan: [1] });
  });

  test('undeclared keys are neither overwritten nor taken for a kind', async () => {
    const open = (spec: DataRecord) => user(spec, { unknown: 'keep' });
    const url = await holding(
      open({ a: 'Integer' }),
      { a: 1 },
      `UPDATE "User" SET _extra = '{"_type":"x","b":1.234}'`,
    );
    for (const b of [
      { type: 'Integer', db: { renamedFrom: 'a' } },
      { type: 'Currency', round: true },
      'Password',
    ])
      await expect(migrate(url, open({ a: 'Integer', b }))).rejects.toThrow(
        'User.b, 1 row: An undeclared key',
      );
    await migrate(url, open({ a: 'String' }));
    expect(await recordIn(url, open({ a: 'String' }))).toMatchObject({ a: '1', b: 1.234, _type: 'x' });
  });

  test('plain text does not become a password inside an embedded record', async () => {
    const url = await holding(user({ login: 'Object' }), { login: { secret: 'plain' } });
    const after = user({ login: createRegistry().compile({ secret: 'Password' }) });
    await expect(migrate(url, after, { allow: ['User.login'] })).rejects.toThrow('hash one');
  });

  test('embedded records of a single-table family follow the changes of their own kind', async () => {
    function owner(dog: DataRecord, name: string): [Schema, Schema] {
      const { compile } = createRegistry();
      const Animal = compile({}, { name: 'Animal', db: { inheritance: 'single' } });
      const Dog = compile(dog as never, name, Animal);
      return [compile({ pet: { type: Animal, db: { persistence: 'embed' } } }, 'User'), Dog];
    }
    const url = await holding(owner({ race: 'String' }, 'Dog')[0], { pet: { _type: 'Dog', race: 'Pug' } });
    await expect(migrate(url, owner({}, 'Dog')[0])).rejects.toMatchObject({ unallowed: ['Dog.race'] });
    await migrate(url, owner({ breed: 'String' }, 'Dog'), { renames: { 'Dog.race': 'breed' } });
    const after = owner({ breed: 'String' }, 'Hound');
    await migrate(url, after, { renames: { Dog: 'Hound' } });
    const found = await withStore(url, after, (store) => store.collection(after[0]).get('u'));
    expect(found?.pet).toEqual({ _type: 'Hound', breed: 'Pug' });
  });

  test("others' columns keep their definitions, and their tables and views follow a rename", async () => {
    const url = await holding(
      user({ age: 'Integer' }),
      { age: 3 },
      `ALTER TABLE "User" ADD "a, (b" text DEFAULT ')' CHECK ("a, (b" <> 'bad') /* kept, too */`,
      `ALTER TABLE "User" ADD twice integer GENERATED ALWAYS AS (age * 2) ${dialect === 'postgres' ? 'STORED' : ''}`,
      'CREATE INDEX mine ON "User" (twice)',
      'CREATE VIEW doubled AS SELECT twice FROM "User"',
      'CREATE TABLE audit (who text REFERENCES "User" (id))',
    );
    await migrate(url, user({ age: { type: 'Integer', required: true } }, { name: 'Member' }), {
      renames: { User: 'Member' },
    });
    const found = await run(
      url,
      `INSERT INTO audit VALUES ('u')`,
      'DROP INDEX mine',
      'SELECT * FROM doubled',
    );
    expect(found).toEqual([{ twice: 6 }]);
    await expect(run(url, `UPDATE "Member" SET "a, (b" = 'bad'`)).rejects.toThrow(/check constraint/i);
  });

  test("others' constraints outlast a migration, and ours are not doubled", async () => {
    const range = (min: number) => user({ low: { type: 'Integer', validation: { min } }, high: 'Integer' });
    const url = await newUrl();
    const theirs = 'CONSTRAINT ordered CHECK (low < high), UNIQUE (high), CONSTRAINT "User_pkey"';
    await runScript(url, toSql(range(5), dialect).replace('CONSTRAINT "User_pkey"', theirs));
    await migrate(url, range(5));
    await migrate(url, range(0));
    const insert = (values: string) => run(url, `INSERT INTO "User" (id, low, high) VALUES (${values})`);
    await insert("'a', 1, 2");
    await expect(insert("'b', 4, 3")).rejects.toThrow('ordered');
    await expect(insert("'c', 0, 2")).rejects.toThrow(/unique/i);
  });

  test("what others' columns and tables stand in the way of is refused", async () => {
    const url = await holding(
      user({}),
      {},
      'ALTER TABLE "User" ADD note text',
      'CREATE TABLE audit (who text REFERENCES "User" (id))',
      `INSERT INTO audit VALUES ('u')`,
    );
    await expect(migrate(url, user({ note: 'String' }))).rejects.toThrow(/^Nothing was changed.*note/s);
    await expect(migrate(url, [], { allow: ['User'] })).rejects.toThrow(/^Nothing was changed.*audit/s);
  });

  if (dialect === 'postgres')
    test('a trigger or a policy cannot leave a retyped column empty', async () => {
      const after = user({ age: 'String' });
      const url = await holding(
        user({ age: 'Integer' }),
        { age: 3 },
        `CREATE FUNCTION skip() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NULL; END'`,
        'CREATE TRIGGER frozen BEFORE UPDATE ON "User" FOR EACH ROW EXECUTE FUNCTION skip()',
      );
      await expect(migrate(url, after)).rejects.toThrow('a trigger or rule on User');

      const [{ name }] = (await run(url, 'SELECT current_schema() AS name')) as [{ name: string }];
      await run(
        url,
        'CREATE ROLE app LOGIN',
        `GRANT ALL ON SCHEMA ${name} TO app`,
        'GRANT ALL ON omnischema_snapshots TO app',
        'DROP TRIGGER frozen ON "User"',
        'ALTER TABLE "User" OWNER TO app, ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY',
      );
      await expect(migrate(url.replace('postgres@', 'app@'), after)).rejects.toThrow('row-level security');
      expect(await run(url, 'SELECT age FROM "User"')).toEqual([{ age: 3 }]);
    });
});
