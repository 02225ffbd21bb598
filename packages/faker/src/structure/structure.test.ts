import { createRegistry } from 'omnischema';
import { describe, expect, test } from 'vitest';
import { mock, mockMany } from '../index.js';

const { compile, compileValue } = createRegistry();
const embedded = (schema, more = {}) => ({ schema, db: { persistence: 'embed' }, ...more });
const seeded = { seed: 1 };
const distinct = (records, keyOf) => new Set(records.map(keyOf)).size;

describe('cycles', () => {
  test('a schema that holds itself gives finite, valid mocks for 1,000 seeds', () => {
    const Category = compile({ rank: 'Integer', children: [embedded('Category')] }, 'Category');
    for (let seed = 0; seed < 1000; seed++) expect(Category.is(mock(Category, { seed }))).toBe(true);
    expect(mock(Category).children[0].children).not.toEqual([]);
  });

  test('a cycle ends at null, or at another member of a union', () => {
    const Chain = compile({ next: embedded('Chain', { required: true, nullable: true }) }, 'Chain');
    expect(mock(Chain)).toEqual({ next: { next: { next: null } } });
    const Sum = compileValue({ anyOf: () => [{ tuple: [Sum, Sum] }, 'Integer'] });
    expect(mockMany(Sum, 50, seeded).filter(Array.isArray).length).toBeGreaterThan(10);
  });

  test('a cycle that cannot end is an error that names the field', () => {
    const Hen = compile({ egg: embedded('Egg', { required: true }) }, 'Hen');
    compile({ hens: [embedded('Hen', { required: true })] }, 'Egg');
    expect(() => mock(Hen)).toThrow(/Hen\.egg\.hens.*without end/);
  });

  test('many schemas that all hold each other give a record of bounded size, with every top field', () => {
    const names = Array.from({ length: 20 }, (_, index) => `Part${index}`);
    const [First] = names.map((name) =>
      compile(Object.fromEntries(names.map((other) => [other, [embedded(other)]])), name),
    );
    const record = mock(First, seeded);
    expect(Object.values(record).every((rows) => rows.length > 0)).toBe(true);
    expect(JSON.stringify(record).length).toBeLessThan(1e6);
  });
});

describe('references', () => {
  const Team = compile(
    {
      id: 'Uuid',
      lead: { schema: 'Employee' },
      staff: [{ schema: 'Employee', db: { foreignKeyField: 'team' } }],
    },
    'Team',
  );
  const Employee = compile({ team: Team }, 'Employee');

  test("are ids of the target's kind, and the reverse side is left out", () => {
    expect(mock(Employee).team).toMatch(/^[\da-f-]{36}$/);
    expect(mock(Team)).toEqual({ id: expect.any(String), lead: expect.stringMatching(/^[\da-f]{24}$/) });
  });

  test('are records down to depth', () => {
    expect(mock(Employee, { depth: 1 }).team.lead).toBeTypeOf('string');
    expect(mock(Employee, { depth: 2 }).team.lead.team).toBeTypeOf('string');
  });
});

describe('fields that depend on others', () => {
  const Customer = compile({
    vatId: { type: 'String', required: true, when: { field: 'country', is: ['DE', 'AT'] } },
    country: 'String',
    password: 'Password',
    again: { type: 'Password', confirms: 'password' },
    price: 'Integer',
    double: { type: 'Integer', calculate: ({ price }) => price * 2, validation: { max: 500 } },
  });

  test('conditions go both ways, and calculated fields are calculated', () => {
    const customers = mockMany(Customer, 40, seeded);
    expect(distinct(customers, ({ vatId }) => vatId === undefined)).toBe(2);
    for (const customer of customers) {
      expect('vatId' in customer).toBe(['DE', 'AT'].includes(customer.country));
      expect(customer.double).toBe(customer.price * 2);
    }
  });

  test('an override of a conditional field makes its condition hold', () => {
    expect(distinct(mockMany(Customer, 20, { overrides: { vatId: 'X' } }), ({ vatId }) => vatId)).toBe(1);
  });
});

describe("a record's rules", () => {
  test('are met with every field filled', () => {
    const Stay = compile(
      { from: 'Date', to: 'Date' },
      { rules: [({ from, to }) => to > from || { path: 'to', message: 'Too early' }] },
    );
    for (const { from, to } of mockMany(Stay, 200, seeded)) expect(to > from).toBe(true);
    expect(mock(Stay, { overrides: { to: '2020-06-01' } }).from < new Date('2020-06-01')).toBe(true);
  });

  test('are met by leaving a field out if nothing else will do', () => {
    const Either = compile(
      { a: 'Integer', b: 'Integer' },
      { rules: [({ a, b }) => (a === undefined) !== (b === undefined)] },
    );
    for (const record of mockMany(Either, 10, seeded)) expect(Object.keys(record)).toHaveLength(1);
  });

  test('that nothing meets give their message and path', () => {
    const Never = compile(
      { total: 'Integer' },
      { rules: [() => ({ path: 'total', message: 'Does not add up.' })] },
    );
    expect(() => mock(Never)).toThrow(/Record\.total: .*Does not add up/);
  });
});

test.each([
  [{ type: ['Sex'], validation: { uniqueItems: true, minItems: 2 } }, (rows) => rows.length === 2],
  [
    { type: [compile({ n: { enum: [1, 2, 3] } })], validation: { uniqueItems: 'n', minItems: 3 } },
    (rows) => rows.length === 3,
  ],
  [{ type: ['Integer'], validation: { rules: [(rows) => rows.length === 6] } }, (rows) => rows.length === 6],
  [{ map: 'Email', validation: { minItems: 400 } }, (map) => Object.keys(map).length >= 400],
  [{ oneOf: ['Number', 'Integer'] }, (value) => !Number.isInteger(value)],
  [
    { allOf: [compile({ a: 'Date' }, { unknown: 'strip' }), compile({ b: 'Url' }, { unknown: 'strip' })] },
    ({ a, b }) => !!(a && b),
  ],
])('a lone value meets its checks: %#', (definition, holds) => {
  expect(mockMany(compileValue(definition), 5, seeded).every(holds)).toBe(true);
});

describe('unique values', () => {
  const unique = (type, validation = {}) => compile({ value: { type, validation, db: { unique: true } } });

  test.each(['Email', 'FirstName', 'State', 'Integer', 'Date', 'Time', 'Phone', 'Url', 'CreditCardNumber'])(
    'of %s do not repeat',
    (type) => {
      const count = type === 'Time' ? 700 : 1200;
      expect(distinct(mockMany(unique(type), count, seeded), ({ value }) => JSON.stringify(value))).toBe(
        count,
      );
    },
  );

  test('use up a small range, and one more is an error', () => {
    const Seat = unique('Integer', { min: 1, max: 100 });
    expect(distinct(mockMany(Seat, 100, seeded), ({ value }) => value)).toBe(100);
    expect(() => mockMany(Seat, 101, seeded)).toThrow(/Record\.value: it must be unique/);
    expect(() => mockMany(Seat, 2, { overrides: { value: 1 } })).toThrow('its override repeats');
  });

  test('hold for compound indexes and nested paths', () => {
    const indexes = [{ fields: ['open', 'place.row'], unique: true }];
    const Slot = compile(
      { open: 'Boolean', place: compile({ row: { enum: [1, 2, 3] } }) },
      { db: { indexes } },
    );
    expect(distinct(mockMany(Slot, 6, seeded), JSON.stringify)).toBe(6);
  });
});

describe('a schema with a judge', () => {
  const refusing = (findPath) => (data) => {
    const path = findPath(data);
    return path
      ? { success: false, issues: [{ path, code: 'rule', message: 'No.', params: {} }] }
      : { success: true, data };
  };

  test('is mended where the issues point, and keeps its other fields', () => {
    const Row = compile({ even: 'Integer', never: 'String', kept: 'String' });
    const judge = refusing(({ rows }) => {
      const index = rows.findIndex((row) => row.even % 2 || 'never' in row);
      return index >= 0 && ['rows', index, 'never' in rows[index] ? 'never' : 'even'];
    });
    for (const { rows, title } of mockMany(
      compile({ title: 'String', rows: [Row] }, { judge }),
      20,
      seeded,
    )) {
      expect([title, ...rows.map(({ kept }) => kept)]).not.toContain(undefined);
      expect(rows.length).toBeGreaterThan(0);
    }
  });

  test('does without fields that cannot be filled or cannot go together', () => {
    const spec = { a: 'Integer', b: 'Integer', c: { type: 'String', validation: { pattern: /a^/ } } };
    const judge = refusing((data) => 'a' in data === 'b' in data && []);
    for (const record of mockMany(compile(spec, { judge }), 20, seeded))
      expect(Object.keys(record)).toHaveLength(1);
  });
});

test('pattern fields get keys that match', () => {
  const Headers = compile({}, { patternFields: [{ pattern: /^x-/, field: 'Integer' }] });
  expect(Object.entries(mock(Headers))).toEqual([[expect.stringMatching(/^x-/), expect.any(Number)]]);
});
