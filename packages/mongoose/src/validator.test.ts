import fc from 'fast-check';
import { createRegistry, rule } from 'omnischema';
import { describe, expect, test } from 'vitest';
import { schemasWithRecords } from '../../../test/support/random-schemas.js';
import { hasMongod, useServer } from './database.test.support.js';
import { mongoValidatorGaps, toMongoValidator } from './index.js';

const { compile } = createRegistry();
const Contact = compile(
  {
    name: { type: 'String', required: true, validation: { max: 3 } },
    code: { type: 'String', validation: { pattern: /^[a-z]{2}\d$/ } },
    initials: { type: 'String', validation: { pattern: /^..$/ } },
    email: 'Email',
    age: { type: 'Integer', validation: { min: 13 } },
    sex: 'Sex',
    born: 'DateTime',
    secret: { type: 'Password', validation: { max: 8 } },
    homes: {
      type: [compile({ city: { type: 'City', required: true }, rent: 'Currency' })],
      validation: { maxItems: 1 },
    },
    boss: { schema: 'Contact' },
  },
  { name: 'Contact', rules: [() => true] },
);

test('what the server cannot check is listed', () => {
  expect(mongoValidatorGaps(Contact).map(({ path }) => path)).toEqual([
    '',
    '',
    'initials',
    'email',
    'secret',
    'homes.rent',
    'boss',
  ]);
});

describe.skipIf(!hasMongod)('the server', () => {
  const server = useServer();

  test('refuses a raw insert exactly if it breaks a rule', async () => {
    const Line = compile(
      { low: 'Number', high: { type: 'Number', db: { column: 'top' } } },
      { rules: [rule({ must: { high: { gte: { field: 'low' } } } })] },
    );
    const Deal = compile(
      { kind: { enum: ['firm', 'person'] }, vatId: 'String', email: 'Email', lines: [Line] },
      {
        name: 'Deal',
        db: { inheritance: 'single' },
        rules: [
          rule({ when: { kind: 'firm' }, must: { vatId: { ne: null } } }),
          rule({ must: { $or: [{ vatId: { startsWith: 'de' } }, { email: 'A@b.co' }, { kind: null }] } }),
        ],
      },
    );
    const rules = [rule({ must: { lines: { some: { low: { gt: 1 } } } } })];
    const BigDeal = compile({}, { name: 'BigDeal', parent: Deal, rules });
    const maybe = (...values) => fc.constantFrom(...values, undefined);
    const shapes = fc.record({
      _type: maybe('Deal', 'BigDeal'),
      kind: maybe('firm', 'person', null),
      vatId: maybe('DE1', 'Ｄé2', 'FR3', null),
      email: maybe('a@B.co', 'c@dÉ.co'),
      lines: fc.array(fc.record({ low: maybe(1, 2), high: maybe(1.5, 2, null) }), { maxLength: 2 }),
    });
    const records = JSON.parse(JSON.stringify(fc.sample(shapes, { seed: 17, numRuns: 150 })));
    const documents = JSON.parse(JSON.stringify(records).replaceAll('"high"', '"top"'));
    const expected = records.map((record) => Deal.is(record));
    expect(await verdicts([Deal, BigDeal], documents)).toEqual(expected);
    expect(new Set(expected).size).toBe(2);
    expect(mongoValidatorGaps(Deal).filter(({ reason }) => reason.startsWith('rules'))).toEqual([]);
  });

  async function verdicts(schemas, records) {
    const collection = await server
      .connect()
      .createCollection('guarded', { validator: toMongoValidator(schemas) });
    const failures = await Promise.all(
      records.map((record) => collection.insertOne(record).catch(({ code }) => code)),
    );
    return failures.map((outcome) => outcome !== 121 && outcome.acknowledged);
  }

  test('refuses bad records from any program', async () => {
    const bad = [
      { name: null },
      { name: '' },
      { name: 'long' },
      { code: 'ab' },
      { age: 12 },
      { age: 13.5 },
      { age: '14' },
      { sex: 'X' },
      { born: '2020-01-01' },
      { homes: [{}] },
      { homes: [{ city: 'a' }, { city: 'b' }] },
      { boss: true },
    ];
    const good = [
      {},
      { name: '😀😀😀', initials: '😀', code: 'ab1', sex: null, secret: 'a hash, which is long' },
    ];
    const records = [...bad, ...good].map((record) => ({ name: 'Ada', ...record }));
    expect(await verdicts(Contact, records)).toEqual([...bad.map(() => false), true, true]);
  });

  test('judges each kind of a family by its own fields', async () => {
    const Animal = compile({ legs: 'Integer' }, { name: 'Animal', db: { inheritance: 'single' } });
    const Bug = compile({ legs: { enum: ['many'], required: true } }, 'Bug', Animal);
    const records = [{ legs: 4 }, { legs: 'many' }, { _type: 'Bug', legs: 'many' }, { _type: 'Bug' }];
    expect(await verdicts([Animal, Bug], records)).toEqual([true, false, true, false]);
  });

  test('never refuses a good record', async () => {
    const { db } = server.connect();
    const property = fc.asyncProperty(schemasWithRecords(), async ({ schema, records }) => {
      const pipeline = [{ $documents: { $literal: records } }, { $match: toMongoValidator(schema) }];
      expect(await db.aggregate(pipeline).toArray()).toHaveLength(records.length);
    });
    await fc.assert(property, { seed: 5, numRuns: 100 });
  });
});
