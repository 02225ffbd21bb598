import { sql } from 'kysely';
import { compile as compileAnywhere, createRegistry, DefinitionError, rule } from 'omnischema';
import { compileCondition } from 'omnischema/conditions';
import { ruleConditions } from 'omnischema/fields';
import { planTables } from 'omnischema/store';
import { expect, test } from 'vitest';
import { World } from '../../../../test/stores/random-queries.js';
import { onEachEngine, openForTest, run } from '../databases.test.support.js';
import { migrate, toSql } from '../index.js';
import { literal } from '../sql-text.js';
import { layOut } from './layout.js';
import { ruleChecks } from './rule-checks.js';

const must = (condition, when?) => rule({ must: condition, ...(when && { when }), message: 'No.' });

function thing(...rules) {
  const { compile } = createRegistry();
  const Line = compile({
    sku: 'String',
    from: 'Date',
    to: 'Date',
    quantity: { type: 'Integer', nullable: true },
  });
  const spec = {
    start: 'Date',
    end: { type: 'Date', db: { column: 'end_day' } },
    kind: { enum: ['firm', 'person'] },
    code: 'String',
    email: 'Email',
    backup: 'Email',
    line: Line,
    lines: [Line],
    sizes: ['Integer'],
  };
  return compile(spec, { name: 'Thing', rules });
}

/** A rule, rows that it takes, rows that it refuses, and the engines whose checks can tell. */
const CASES = [
  [
    must({ end: { gte: { field: 'start' } } }),
    [{}, { end: '2024-01-01' }, { start: '2024-01-01', end: '2024-01-01' }],
    [{ start: '2024-01-02', end: '2024-01-01' }],
  ],
  [
    must({ code: { ne: null } }, { kind: 'firm' }),
    [{}, { kind: 'person' }, { kind: 'firm', code: "it's" }],
    [{ kind: 'firm' }],
  ],
  [
    must({ $or: [{ code: { in: ["it's", 'a\\b'] } }, { $not: { kind: 'firm' } }] }),
    [{ kind: 'firm', code: 'a\\b' }, { code: 'x' }],
    [{ kind: 'firm', code: 'x' }],
  ],
  [
    must({ 'line.to': { gt: { field: 'start' } } }),
    [{ start: '2024-01-01', line: { to: '2024-01-02' } }],
    [{ start: '2024-01-01', line: { to: '2024-01-01' } }],
  ],
  [
    must({ code: { startsWith: 'de' } }, { code: { ne: null } }),
    [{ code: 'DE1' }, { code: 'Dé1' }],
    [{ code: 'FR1' }],
  ],
  [
    must({ $not: { email: { in: ['root@example.com'] } } }),
    [{ email: 'ada@example.com' }],
    [{ email: 'ROOT@example.com' }],
  ],
  [
    must({ lines: { ne: null } }, { kind: 'firm' }),
    [{}, { kind: 'firm', lines: [{}] }],
    [{ kind: 'firm', lines: [] }],
  ],
  [
    must({ lines: { every: { quantity: { gt: 0 }, sku: { ne: null } } } }),
    [{}, { lines: [{ sku: 'A', quantity: 1 }] }],
    [
      {
        lines: [
          { sku: 'A', quantity: 1 },
          { sku: 'B', quantity: 0 },
        ],
      },
      { lines: [{ quantity: 1 }] },
    ],
    ['postgres'],
  ],
  [
    must({ lines: { none: { to: { lt: { field: 'from' } } } } }),
    [{ lines: [{ to: '2024-01-01' }] }],
    [{ lines: [{ from: '2024-01-02', to: '2024-01-01' }] }],
    ['postgres'],
  ],
  [must({ sizes: { none: { lt: -1 } } }), [{ sizes: [-1, 2] }], [{ sizes: [2, -2] }], ['postgres']],
  [
    must({ lines: { every: { sku: { contains: 'a' } } } }),
    [{ lines: [{ sku: 'Á' }] }],
    [{ lines: [{ sku: 'b' }] }],
    [],
  ],
];

/** The schema with the condition as its rule, unless that follows a reference. */
function ruled(parent, condition) {
  try {
    const schema = compileAnywhere({}, { parent, rules: [must(condition)] });
    return ruleConditions(schema).length > 0 ? schema : undefined;
  } catch (error) {
    if (error instanceof DefinitionError) return undefined;
    throw error;
  }
}

test('the DDL names each rule that the database lets through, and says where', () => {
  const rules = [
    rule({ must: { tags: { ne: null } }, message: 'Add a tag.' }),
    rule({ must: { owners: { ne: null } } }),
    rule({ must: { code: { startsWith: 'de' } } }),
    rule({ must: { sizes: { every: { gt: 0 } } } }),
    rule({ must: { names: { every: { contains: 'a' } } } }),
  ];
  const references = [{ schema: 'Box' }];
  const spec = {
    tags: references,
    owners: references,
    code: 'String',
    sizes: ['Integer'],
    names: ['String'],
  };
  const Box = createRegistry().compile(spec, { name: 'Box', rules });
  const notes = (dialect) => new Set(toSql(Box, dialect).match(/a rule.*/g));
  const common = [
    'a rule on code, where it tests text that is not ASCII',
    'a rule on owners, where it tests a list of references',
    'a rule on tags ("Add a tag."), where it tests a list of references',
  ];
  expect(notes('postgres')).toEqual(
    new Set([...common, "a rule on names, where it tests the text of a list's items"]),
  );
  const items = ['names', 'sizes'].map((name) => `a rule on ${name}, where it tests a list's items`);
  expect(notes('sqlite')).toEqual(new Set([...common, ...items]));
});

onEachEngine(({ dialect, newUrl }) => {
  test('a raw insert that breaks a rule is refused, and no other', async () => {
    for (const [given, good, bad, engines = [dialect]] of CASES) {
      const [url, Thing] = [await newUrl(), thing(given)];
      await (await openForTest(url, Thing)).close();
      const insert = (record, id) => {
        const columns = Object.keys(record).map((key) => `, "${key === 'end' ? 'end_day' : key}"`);
        const cells = Object.values(record).map(
          (value) => `, ${literal(typeof value === 'string' ? value : JSON.stringify(value), dialect)}`,
        );
        return run(url, `INSERT INTO "Thing" (id${columns.join('')}) VALUES ('${id}'${cells.join('')})`).then(
          () => true,
          ({ message }) => (/_rule/.test(message) ? false : message),
        );
      };
      for (const [id, record] of [...good, ...bad].entries()) {
        const isGood = good.includes(record);
        expect([record, Thing.is(record), await insert(record, id)]).toEqual([
          record,
          isGood,
          isGood || !engines.includes(dialect),
        ]);
      }
      if (!engines.includes(dialect)) expect(toSql(Thing, dialect)).toMatch(/^-- +a rule/m);
      // It is found to be the table that was asked for.
      await openForTest(url, Thing);
    }
  });

  test('a migration that adds a rule checks the old rows, and one that drops it frees them', async () => {
    const url = await newUrl();
    const [Free, Bound] = [thing(), thing(must({ end: { gte: { field: 'start' } } }))];
    const insert = () =>
      run(url, `INSERT INTO "Thing" (id, start, end_day) VALUES ('a', '2024-01-02', '2024-01-01')`);
    await migrate(url, Free);
    await insert();
    await expect(migrate(url, Bound)).rejects.toMatchObject({ violations: [{ name: 'Thing.end', rows: 1 }] });
    await run(url, 'DELETE FROM "Thing"');
    await migrate(url, Bound);
    await expect(insert()).rejects.toThrow('_rule');
    await migrate(url, Free);
    await insert();
  });

  test("a subtype's rule binds only its own rows", async () => {
    const { compile } = createRegistry();
    const Animal = compile({ legs: 'Integer' }, { name: 'Animal', db: { inheritance: 'single' } });
    const Bird = compile({}, { name: 'Bird', parent: Animal, rules: [must({ legs: { lte: 2 } })] });
    const url = await newUrl();
    await openForTest(url, [Animal, Bird]);
    const insert = (kind) =>
      run(url, `INSERT INTO "Animal" (id, _type, legs) VALUES ('${kind}', '${kind}', 4)`);
    await insert('Animal');
    await expect(insert('Bird')).rejects.toThrow('_rule');
  });

  const seeds = Array.from({ length: Number(process.env.SEEDS ?? 2) }, (_, index) => index + 1);
  test.each(seeds)('the checks of random rules take the rows that the rules take, seed %i', async (seed) => {
    const world = new World(seed);
    const store = await openForTest(await newUrl(), world.schemas);
    await store.load(world.dataset);
    const layouts = layOut(planTables(world.schemas), dialect);
    let compared = 0;
    for (let round = 0; round < 150; round++) {
      const { name, filter } = world.query();
      const schema = name !== 'Special' && ruled(world.schemas[name], filter.where);
      if (!schema) continue;
      const layout = layouts.find(({ source }) => source.name === name);
      const [{ check, gaps }] = ruleChecks(layout, [schema], dialect);
      const isExact = gaps.length === 0;
      const records = await store.collection(world.schemas[name]).find();
      const good = records.filter(compileCondition(ruleConditions(schema)[0].condition)).map(({ id }) => id);
      const select = store
        .kysely()
        .selectFrom(name)
        .select('id')
        .where(sql.raw(check.condition))
        .orderBy('id');
      const taken = (await select.execute()).map(({ id }) => id);
      expect(taken, check.condition).toEqual(isExact ? good : expect.arrayContaining(good));
      if (isExact) compared++;
    }
    expect(compared).toBeGreaterThan(5);
  });
});
