import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRegistry, type DataRecord, type Schema } from 'omnischema';
import { expect, test } from 'vitest';
import { connect } from '../connection/connect.js';
import { Transaction } from '../connection/transaction.js';
import { onEachEngine, run, structureOf, withStore } from '../databases.test.support.js';
import { type MigrateOptions, type MigrationError, migrate, openSqlStore, planMigration } from '../index.js';

const user = (spec: DataRecord, options = {}): Schema =>
  createRegistry().compile(spec as never, { name: 'User', ...options });
const refusalOf = (work: Promise<unknown>): Promise<MigrationError> =>
  work.then(
    () => expect.unreachable('It was not refused.'),
    (error: MigrationError) => error,
  );

onEachEngine(({ dialect, newUrl }) => {
  async function filled(schema: Schema, records: DataRecord[]): Promise<string> {
    const url = await newUrl();
    const User = records.map((record, index) => ({ id: `u${index}`, ...record }));
    await withStore(url, schema, (store) => store.load({ User }));
    return url;
  }

  async function fieldsIn(url: string, schema: Schema): Promise<DataRecord[]> {
    const records = await withStore(url, schema, (store) => store.collection(schema).find());
    return records.map(({ id: _id, _version, ...fields }) => fields);
  }

  async function migrated(
    before: DataRecord,
    records: DataRecord[],
    after: DataRecord,
    options?: MigrateOptions,
  ) {
    const url = await filled(user(before), records);
    await migrate(url, user(after), options);
    return fieldsIn(url, user(after));
  }

  const violationsOf = async (...given: Parameters<typeof migrated>) =>
    (await refusalOf(migrated(...given))).violations.map(({ name, rows }) => `${name} ${rows}`);

  test('new fields take their defaults, empty lists and calculated values', async () => {
    const added = {
      role: { type: 'String', default: "it's" },
      since: { type: 'Date', required: true, default: () => '2020-02-29' },
      tags: ['String'],
      note: { type: 'Text', nullable: true },
      twice: { type: 'Integer', calculate: ({ age }: { age: number }) => age * 2 },
    };
    expect(await migrated({ age: 'Integer' }, [{ age: 4 }], { age: 'Integer', ...added })).toEqual([
      { age: 4, role: "it's", since: new Date('2020-02-29'), tags: [], twice: 8 },
    ]);
  });

  test('a step that loses data runs only when it is allowed by name', async () => {
    const url = await filled(user({ name: 'String', fax: 'Phone', telex: 'String' }), [
      { name: 'Ada', fax: '555' },
    ]);
    const after = user({ name: 'String' });
    const refusal = await refusalOf(migrate(url, after, { allow: ['User.telex', 'User'] }));
    expect(refusal).toMatchObject({ name: 'MigrationError', unallowed: ['User.fax'] });
    expect(await run(url, 'SELECT fax FROM "User"')).toEqual([{ fax: '555' }]);
    await migrate(url, after, { allow: ['User.telex', 'User.fax'] });
    expect(await fieldsIn(url, after)).toEqual([{ name: 'Ada' }]);
  });

  test.each([
    ['Integer', 7, 'String', '7', false],
    ['Integer', 7, 'Currency', 7, false],
    ['Date', '2024-02-29', 'DateTime', new Date('2024-02-29'), false],
    ['Date', '2024-02-29', 'Text', '2024-02-29', false],
    ['String', ' a ', 'Text', ' a ', false],
    ['String', 'a', ['String'], ['a'], false],
    [['Integer'], [1], 'String', '1', false],
    ['Date', '2024-02-29', { anyOf: ['Date', 'String'] }, new Date('2024-02-29'), false],
    ['String', '007', 'Integer', 7, true],
    ['String', 'yes', 'Boolean', true, true],
    ['DateTime', '2024-02-29T23:30:00Z', 'Date', new Date('2024-02-29'), true],
    ['Number', 1.005, { type: 'Currency', round: true }, 1.01, true],
  ])('%j %j becomes %j %j', async (from, value, to, converted, losesData) => {
    const url = await filled(user({ x: from }), [{ x: value }]);
    const { steps } = await migrate(url, user({ x: to }), { allow: ['User.x'] });
    expect(steps.some((step) => step.losesData)).toBe(losesData);
    expect(await fieldsIn(url, user({ x: to }))).toEqual([{ x: converted }]);
  });

  test('rows that break the new schema are counted, by checks that SQL has and has not', async () => {
    const { compile } = createRegistry();
    const before = {
      age: 'Integer',
      mail: 'String',
      size: { enum: 'S|M|L' },
      home: compile({ zip: 'String' }),
      code: 'Email',
    };
    const after = {
      age: { type: 'Integer', validation: { min: 18 } },
      mail: 'Email',
      size: { enum: 'S|M' },
      home: compile({ zip: { type: 'String', validation: { pattern: /^\d+$/ } } }),
      code: 'Email',
      name: { type: 'String', required: true },
    };
    const records = [{ age: 17, mail: 'no', size: 'L' }, { age: 3, home: { zip: 'x' } }, { age: 18 }];
    expect((await violationsOf(before, records, after)).toSorted()).toEqual([
      'User.age 2',
      'User.home.zip 1',
      'User.mail 1',
      'User.name 3',
      'User.size 1',
    ]);
  });

  test('duplicates are counted as the store sees them: without case, in lists, and never for no value', async () => {
    const unique = { db: { unique: true } };
    const records = [
      { mail: 'a@bücher.example', tags: ['x', 'x'] },
      { mail: 'a@BÜCHER.example', tags: ['y'] },
      { tags: ['y'] },
      {},
    ];
    const after = { mail: { type: 'Email', ...unique }, tags: [{ type: 'String', ...unique }] };
    expect(await violationsOf({ mail: 'Email', tags: ['String'] }, records, after)).toEqual([
      'User.mail 2',
      'User.tags 2',
    ]);
  });

  test('a reference becomes a list of them and back, and one that points at nothing is counted', async () => {
    const [one, many] = [{ boss: { schema: 'User' } }, { boss: [{ schema: 'User' }] }];
    expect(await migrated(one, [{ boss: 'u1' }, {}], many)).toEqual([{ boss: ['u1'] }, { boss: [] }]);
    expect(await migrated(many, [{ boss: ['u1'] }, {}], one)).toEqual([{ boss: 'u1' }, {}]);
    expect(await violationsOf(many, [{ boss: ['u0', 'u0'] }], one)).toEqual(['User.boss 1']);
    expect(await violationsOf({ boss: 'String' }, [{ boss: 'u0' }, { boss: 'x' }], one)).toEqual([
      'User.boss 1',
    ]);
    expect(await violationsOf({ boss: ['String'] }, [{ boss: ['x', 'y', 'u0'] }], many)).toEqual([
      'User.boss 1',
    ]);
  });

  test('embedded fields are renamed, dropped and added, down a recursion too', async () => {
    const tree = (spec: DataRecord) => ({
      root: {
        type: createRegistry().compile(
          { ...spec, kids: [{ schema: 'Node', db: { persistence: 'embed' } }] },
          'Node',
        ),
        db: { persistence: 'embed' },
      },
    });
    const records = [{ root: { text: 'a', old: 1, kids: [{ text: 'b', old: 2 }] } }];
    const given = [
      tree({ text: 'String', old: 'Integer' }),
      records,
      tree({ title: 'String', on: { type: 'Date', default: '2020-01-01' } }),
    ] as const;
    const renames = { 'Node.text': 'title' };
    expect((await refusalOf(migrated(...given, { renames }))).unallowed).toEqual(['Node.old']);
    const on = new Date('2020-01-01');
    expect(await migrated(...given, { renames, allow: ['Node.old'] })).toEqual([
      { root: { title: 'a', on, kids: [{ title: 'b', on, kids: [] }] } },
    ]);
  });

  test('a rename keeps null apart from no value, and frees the old name', async () => {
    const nick = { type: 'String', nullable: true };
    const after = { alias: { ...nick, db: { renamedFrom: 'nick' } }, nick: 'Integer' };
    const url = await filled(user({ nick }), [{ nick: null }, {}, { nick: 'a' }]);
    await migrate(url, user(after));
    expect((await migrate(url, user(after))).steps).toEqual([]);
    expect(await fieldsIn(url, user(after))).toEqual([{ alias: null }, {}, { alias: 'a' }]);
  });

  test('a password hash is not held to the rules for passwords, and text never becomes one', async () => {
    const secret = (max: number) => ({ secret: { type: 'Password', validation: { max } } });
    const [record] = await migrated(secret(20), [{ secret: 'hunter2' }], secret(10));
    expect(String(record?.secret).length).toBeGreaterThan(20);
    await expect(migrated({ secret: 'String' }, [], secret(10))).rejects.toThrow(/User.secret.*Password/);
  });

  test('kinds of a single-table family are added, renamed and dropped', async () => {
    const family = (kinds: Record<string, DataRecord>): Schema[] => {
      const { compile } = createRegistry();
      const User = compile({ pals: [{ schema: 'User' }] }, { name: 'User', db: { inheritance: 'single' } });
      return [User, ...Object.entries(kinds).map(([name, spec]) => compile(spec as never, name, User))];
    };
    const level = { level: { type: 'Integer', required: true } };
    const url = await newUrl();
    const dataset = {
      Admin: [{ id: 'a', level: 1, pals: ['g'] }],
      Guest: [{ id: 'g', level: 2, pals: ['a'] }],
      Bot: [{ id: 'b', level: 3, pals: ['a'] }],
    };
    await withStore(url, family({ Admin: level, Guest: level, Bot: level }), (store) => store.load(dataset));

    const dangling = await refusalOf(
      migrate(url, family({ Admin: level, Bot: level }), { allow: ['Guest'] }),
    );
    expect(dangling.violations).toMatchObject([{ name: 'User.pals', rows: 1 }]);
    const after = family({ Owner: { rank: level.level }, Guest: level, Staff: { desk: 'String' } });
    await migrate(url, after, { renames: { Admin: 'Owner', 'Admin.level': 'rank' }, allow: ['Bot'] });
    expect(await withStore(url, after, (store) => store.collection(after[0] as Schema).find())).toEqual([
      { id: 'a', _version: 1, _type: 'Owner', rank: 1, pals: ['g'] },
      { id: 'g', _version: 1, _type: 'Guest', level: 2, pals: ['a'] },
    ]);
    const fresh = await newUrl();
    await migrate(fresh, after);
    expect(await structureOf(url)).toEqual(await structureOf(fresh));
  });

  test('schemas that point at each other are dropped together', async () => {
    const { compile } = createRegistry();
    const [Team, Member] = [
      compile({ lead: { schema: 'Member' } }, 'Team'),
      compile({ teams: [{ schema: 'Team' }] }, 'Member'),
    ];
    const url = await newUrl();
    await withStore(url, [Team, Member], (store) =>
      store.load({ Team: [{ id: 't', lead: 'm' }], Member: [{ id: 'm', teams: ['t'] }] }),
    );
    await migrate(url, [], { allow: ['Team', 'Member'] });
    expect((await structureOf(url)).filter((line) => !line.includes('omnischema_'))).toEqual([]);
  });

  test('a dry run shows the plan, counts violations and changes nothing', async () => {
    const url = await filled(user({ age: 'Integer', fax: 'Phone' }), [{ age: 3 }]);
    const structure = await structureOf(url);
    const { steps } = await migrate(url, user({ age: 'String' }), { dryRun: true });
    expect(steps.map(({ description }) => description)).toEqual([
      'Change User.age: type Integer → String',
      'Drop User.fax',
    ]);
    const adult = user({ age: { type: 'Integer', validation: { min: 18 } } });
    await expect(migrate(url, adult, { dryRun: true })).rejects.toThrow(
      'User.age, 1 row: Age must be at least 18.',
    );
    expect(await structureOf(url)).toEqual(structure);
  });

  if (dialect === 'sqlite')
    test('planning creates no file', async () => {
      const url = await newUrl();
      expect((await planMigration(url, user({}))).steps).toMatchObject([{ action: 'create', name: 'User' }]);
      expect(existsSync(url.slice('sqlite:'.length))).toBe(false);
    });

  test('of two migrations at once, one does the work, for every row', async () => {
    const url = await filled(
      user({ age: 'Integer' }),
      Array.from({ length: 4100 }, (_, age) => ({ age })),
    );
    const plans = await Promise.all([1, 2].map(() => migrate(url, user({ age: 'String' }))));
    expect(plans.map(({ steps }) => steps.length).toSorted((a, b) => a - b)).toEqual([0, 1]);
    expect(await run(url, `SELECT count(*) AS n FROM "User" WHERE 'u' || age = id`)).toEqual([{ n: 4100 }]);
  });

  if (dialect === 'postgres')
    test('a row that is being written when a migration starts is converted too', async () => {
      const url = await filled(user({ age: 'Integer' }), []);
      const after = user({ age: 'String' });
      const writer = await connect(url);
      const { migrating } = await Transaction.run(writer, 'committed', async ({ session }) => {
        await session.query(`INSERT INTO "User" (id, age) VALUES ('late', 3)`);
        const started = migrate(url, after);
        const waiting = () => session.count('SELECT count(*) AS count FROM pg_locks WHERE NOT granted');
        await expect.poll(waiting, { timeout: 30_000 }).toBe(1);
        return { migrating: started };
      });
      await Promise.all([migrating, writer.close()]);
      expect(await fieldsIn(url, after)).toEqual([{ age: '3' }]);
    });

  test("others' columns, indexes and views outlast a migration and an update", async () => {
    const url = await filled(user({ age: 'Integer' }), [{ age: 3 }]);
    await run(
      url,
      `ALTER TABLE "User" ADD COLUMN legacy text DEFAULT 'old'`,
      'CREATE INDEX mine ON "User" (legacy)',
      'CREATE VIEW ages AS SELECT age, legacy FROM "User"',
    );
    const after = user({ age: { type: 'Integer', required: true } });
    await migrate(url, after);
    await withStore(url, after, (store) => store.collection(after).update('u0', { age: 4 }));
    expect(await run(url, 'DROP INDEX mine', 'SELECT * FROM ages')).toEqual([{ age: 4, legacy: 'old' }]);
  });

  test('killed halfway, the database is as before', async () => {
    const before = user({ age: 'Integer', fax: 'Phone' });
    const url = await filled(
      before,
      Array.from({ length: 50 }, (_, age) => ({ age, fax: '555' })),
    );
    const [structure, records] = [await structureOf(url), await fieldsIn(url, before)];
    const program = `
      import { compile } from 'omnischema';
      import { migrate } from 'omnischema/sql';
      const [url, share] = process.argv.slice(1);
      await migrate(url, compile({ age: 'String' }, 'User'), {
        allow: ['User.fax'],
        onProgress({ phase, done, total }) {
          if (phase === 'statements' && done === Math.ceil(total * share)) process.kill(process.pid, 'SIGKILL');
        },
      });`;
    for (const share of ['0.5', '1']) {
      const child = spawnSync(process.execPath, ['--input-type=module', '-e', program, url, share], {
        cwd: new URL('.', import.meta.url),
      });
      expect([child.signal, String(child.stderr)]).toEqual(['SIGKILL', '']);
      expect(await fieldsIn(url, before)).toEqual(records);
      expect(await structureOf(url)).toEqual(structure);
    }
    await expect(openSqlStore(url, user({ age: 'String' }))).rejects.toThrow('omnischema migrate');
  });
});
