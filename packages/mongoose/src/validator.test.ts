import fc from 'fast-check';
import { createRegistry } from 'omnischema';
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
