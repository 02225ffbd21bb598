import fc from 'fast-check';
import { createRegistry, DataType } from 'omnischema';
import { checkConformance } from 'omnischema/testing';
import { expect } from 'vitest';
import { schemasWithRecords } from '../support/random-schemas.js';

const { compile, defineStringType, Types } = createRegistry();
const builtInTypes = Object.values(Types).filter((type) => type instanceof DataType);
const RANDOM_SCHEMAS = 6;

const Address = compile({ zip: { type: 'PostalCode', required: true }, since: 'Date' });
const ApiKey = defineStringType('ApiKey', { traits: { secret: true } });
const Username = defineStringType('Username', { traits: { caseInsensitive: true } });
const amount = { type: 'Currency', currency: { field: 'currency' } };
const Owner = compile({ name: 'FullName', mentor: { schema: 'Owner' } }, 'Owner');

const written = [
  compile(Object.fromEntries(builtInTypes.map((type) => [`a${type.name}`, type])), 'EveryType'),
  compile(
    {
      name: { type: 'String', required: true, validation: { min: 2, max: 4 } },
      slug: defineStringType('Slug', { validation: { pattern: /^[a-z]+$/ } }),
      email: { type: 'Email', db: { unique: true } },
      age: { type: 'Integer', validation: { min: 13, max: 110, rules: [(age) => age !== 14] } },
      price: { type: 'Currency', round: true, default: 1.5, validation: { min: 0, max: 100 } },
      day: { type: 'Date', nullable: true, validation: { min: '2000-01-01', max: '2030-12-31' } },
      opens: { type: 'Time', validation: { min: '08:00' } },
      size: { enum: 'Small:S|Large:L', default: 'S' },
      terms: { type: 'Boolean', validation: { equals: true } },
    },
    { name: 'EveryCheck', db: { timestamps: true } },
  ),
  compile(
    {
      tags: [{ type: 'String', validation: { maxItems: 3, uniqueItems: true } }],
      grid: [['Integer']],
      home: Address,
      earlier: [Address],
      pair: { tuple: ['Date', 'Integer'] },
      scores: { map: 'Integer' },
      either: { anyOf: ['Integer', 'Email', ['Date']] },
      owner: { type: Owner, required: true },
      helpers: [Owner],
    },
    'EveryShape',
  ),
  compile(
    {
      login: { type: 'String', required: 'present', db: { unique: true } },
      password: 'Password',
      again: { type: 'Password', confirms: 'password' },
      roles: { map: ['Boolean'] },
      rows: [compile({ isRead: 'Boolean' })],
    },
    { name: 'Account', unknown: 'keep' },
  ),
  compile(
    {
      isCompany: 'Boolean',
      vatId: { type: 'String', required: true, when: { field: 'isCompany', is: true } },
      low: 'Integer',
      high: 'Integer',
      isFree: { type: 'Boolean', calculate: ({ low }) => low === 0 },
    },
    { name: 'Dependent', rules: [({ low, high }) => !(low > high)] },
  ),
  compile(
    {
      title: { type: 'Text', trim: true, validation: { min: 2, max: 6 } },
      handle: { type: 'String', lowercase: true, db: { unique: true }, validation: { pattern: /^[a-z]+$/ } },
      grade: { enum: ['A', 'MIXED', 'TEXT'], uppercase: true },
      email: { type: 'Email', trim: true, lowercase: true },
      distance: { type: 'Number', transform: Math.abs, validation: { min: 1, max: 100 } },
      codes: [{ type: 'String', uppercase: true }],
      tags: { type: ['String'], transform: (tags) => [...new Set(tags)].sort(), validation: { maxItems: 2 } },
      age: { type: 'Integer', validation: { min: 13, message: { min: 'Too young.' } } },
      users: [{ type: Username, validation: { uniqueItems: true } }],
      key: { type: ApiKey, validation: { min: 8, max: 40 } },
    },
    'EveryOption',
  ),
  compile(
    {
      fee: amount,
      lines: [compile({ price: amount })],
      currency: 'CurrencyCode',
      country: 'Country',
    },
    'Invoice',
  ),
];

/** Mocks would not be sure to have an amount that only some currencies can hold. */
const RECORDS = {
  Invoice: [
    { fee: 1.005, lines: [{ price: 2.125 }], currency: 'KWD', country: 'KW' },
    { fee: 1234.5, lines: [], currency: 'HUF' },
    { fee: 100, lines: [{ price: 5 }], currency: 'JPY' },
  ],
};

const random = Array.from({ length: RANDOM_SCHEMAS }, (_, seed) => {
  const name = `Random${seed}`;
  const trickyNames = seed % 3 === 0;
  const [{ schema, records }] = fc.sample(schemasWithRecords({ name, count: 2, trickyNames }), {
    seed,
    numRuns: 1,
  });
  return [name, schema, { records }, trickyNames];
});

/** `[name, schema, options]` for schemas that cover every type, check and shape, and for random ones. */
export const subjects = [
  ...written.map((schema) => [schema.collectionName, schema, { records: RECORDS[schema.collectionName] }]),
  ...random,
];

/** Mongoose refuses to define fields with names such as `errors` and `toString`. */
export const mongooseSubjects = subjects.filter(([, , , trickyNames]) => !trickyNames);

/** The core accepts these, but not every database can hold them. A layer must keep each exactly, or refuse it. */
export async function expectKeptOrRefused(layer) {
  const values = ['a\0b', 'a\ud800', NaN];
  const schema = compile({ text: 'String', any: 'Any' }, 'Unstorable');
  const { disagreements } = await checkConformance(schema, [layer], { values });
  const others = disagreements.filter(
    ({ value, actual }) => !values.includes(value) || actual.success !== false,
  );
  expect(others.map(({ message }) => message)).toEqual([]);
}
