import fc from 'fast-check';
import { createRegistry } from 'omnischema';
import { fromJsonSchema } from 'omnischema/json-schema';
import { expect, test } from 'vitest';
import { schemasWithRecords } from '../../../../test/support/random-schemas.js';
import { boardJson, firstBoard, rowJson } from '../fixtures/board.js';
import { Model } from '../index.js';

const KEYS = ['name', 'score', 'kind', 'vat', 'x1', 'id', 'constructor'];
const VALUES = [
  undefined,
  null,
  '',
  'a',
  'firm',
  0,
  1,
  7,
  -1,
  1.5,
  true,
  {},
  [],
  [1, 2],
  { name: 'n' },
  { name: 'm', score: 2 },
];
const METHODS = [
  (list, value) => list.push(value),
  (list) => list.pop(),
  (list) => list.shift(),
  (list, value) => list.unshift(value),
  (list, value, n) => list.splice(n % 3, n % 2, value),
  (list, _, n) => list.splice(n % 3, 1),
  (list) => list.reverse(),
  (list) =>
    list.sort((first, second) => String(JSON.stringify(first)).localeCompare(String(JSON.stringify(second)))),
  (list, value, n) => list.fill(value, n % 3),
  (list, _, n) => list.copyWithin(0, n % 3),
  (list, _, n) => (list.length = n % 5),
];

const isContainer = (value) => typeof value === 'object' && value !== null && !(value instanceof Date);

/** A copy in which nothing is shared, there are no holes, and no key is without a value. */
function plainCopy(value) {
  if (!isContainer(value)) return value;
  if (Array.isArray(value)) return Array.from(value, plainCopy);
  const entries = Object.entries(value).filter(([, member]) => member !== undefined);
  return Object.fromEntries(entries.map(([key, member]) => [key, plainCopy(member)]));
}

function descend(data, turns: number[]) {
  let container = data;
  for (const turn of turns) {
    const inner = Object.keys(container)
      .sort()
      .filter((key) => isContainer(container[key]));
    if (inner.length > 0) container = container[inner[turn % inner.length]];
  }
  return container;
}

/** Does the same to a model's data and to a plain copy. A value is a stock one, or one found at that place in `donor`. */
function apply(data, { turns, action, n, stock }, donor): void {
  const container = descend(data, turns);
  const lender = descend(donor, turns);
  const keys = Array.isArray(container)
    ? [0, 1, 2, container.length]
    : [...new Set([...Object.keys(container), ...Object.keys(lender)])].sort().concat(KEYS[n % KEYS.length]);
  const key = keys[n % keys.length];
  const found = Object.hasOwn(lender, key) ? lender[key] : Object.values(lender)[0];
  const value = plainCopy(stock < VALUES.length ? VALUES[stock] : found);
  if (action === 0) delete container[key];
  else if (action > 3 && Array.isArray(container)) METHODS[action % METHODS.length](container, value, n);
  else container[key] = value;
}

const operation = fc.record({
  turns: fc.array(fc.nat(9), { maxLength: 3 }),
  action: fc.nat(METHODS.length + 3),
  n: fc.nat(50),
  stock: fc.nat(VALUES.length * 2),
});
const writes = fc.array(fc.array(operation, { minLength: 1, maxLength: 3 }), {
  minLength: 20,
  maxLength: 40,
});

/** Returns how many writes were accepted. */
function checkAgreement(schema, first, groups, donor = first): number {
  const model = new Model(schema);
  model.model = first;
  let [expected, accepted, told] = [schema.parse(first), 0, 0];
  model.subscribe(() => told++);
  for (const group of groups) {
    // Half of the groups are cut to one operation, which then goes without a transaction.
    const operations = group[0].n % 2 ? group : group.slice(0, 1);
    const [before, snapshot] = [String(model), model.snapshot()];
    let plain = plainCopy(expected);
    for (const each of operations) {
      apply(plain, each, donor);
      plain = plainCopy(plain);
    }
    const run = () => operations.forEach((each) => apply(model.model, each, donor));
    if (operations.length > 1) model.transaction(run);
    else run();

    const { success, data } = schema.safeParse(plain);
    expect(model.errors.length === 0).toBe(success);
    if (success) [expected, accepted] = [data, accepted + 1];
    else expect([String(model), model.snapshot() === snapshot]).toEqual([before, true]);
    expect(plainCopy(model.toJSON())).toEqual(plainCopy(expected));
    expect([model.snapshot(), told]).toEqual([model.toJSON(), accepted]);
  }
  return accepted;
}

test('a model agrees with a plain copy that is validated whole, for any schema', () => {
  let accepted = 0;
  const property = fc.property(schemasWithRecords({ count: 2 }), writes, ({ schema, records }, groups) => {
    accepted += checkAgreement(schema, records[0], groups, records[1]);
  });
  fc.assert(property, { seed: 7, numRuns: 60 });
  expect(accepted).toBeGreaterThan(300);
});

const { compile } = createRegistry();
const Line = compile({ name: { type: 'String', required: true }, score: { type: 'Integer', default: 0 } });
const Spanned = compile(
  {
    kind: 'String',
    vat: { type: 'Integer', required: true, when: { field: 'kind', is: 'firm' } },
    score: 'Integer',
    unique: { type: [Line], validation: { uniqueItems: 'name' } },
    ruled: { type: ['Integer'], validation: { rules: (list) => list.length !== 3 } },
    summed: compile({ rows: [Line], score: { type: 'Integer', calculate: ({ rows }) => rows.length } }),
    loose: compile({ inner: Line, strict: Line.with({ unknown: 'reject' }) }, { unknown: 'strip' }),
    open: compile(
      { rows: [Line] },
      { unknown: 'keep', patternFields: [{ pattern: /^x/, field: { type: 'Integer', required: true } }] },
    ),
    few: { map: 'Integer', validation: { maxItems: 2 } },
  },
  { name: 'Spanned', rules: [{ fields: ['score'], check: ({ score }) => score !== 7 }] },
);
const { rows } = firstBoard();
const spannedJson = {
  type: 'object',
  properties: {
    pair: { type: 'array', items: [{ type: 'integer' }, { type: 'string' }], additionalItems: false },
    unique: { type: 'array', items: rowJson, uniqueItems: true },
    some: { type: 'array', contains: { const: 1 } },
    either: { oneOf: [{ required: ['name'] }, { required: ['score'] }] },
    firm: { type: 'object', if: { required: ['kind'] }, else: { required: ['vat'] }, maxProperties: 2 },
    open: {
      type: 'object',
      patternProperties: { '^x': { type: 'integer' } },
      properties: { name: { type: ['string', 'null'] } },
    },
    counts: { type: 'object', additionalProperties: { type: 'integer' } },
    free: { type: 'object' },
    untyped: { items: { type: 'integer' } },
  },
};
const insisting = {
  type: 'object',
  properties: { name: { type: 'string' }, score: { type: 'integer', default: 0 } },
  required: ['score'],
};
const insistingJson = {
  ...insisting,
  properties: { ...insisting.properties, one: insisting, rows: { type: 'array', items: insisting } },
  additionalProperties: { anyOf: [{ type: 'integer' }, insisting] },
};

test.each([
  [
    'rules, conditions, calculations and policies',
    Spanned,
    {
      kind: 'firm',
      vat: 1,
      unique: rows,
      ruled: [1, 2],
      summed: { rows },
      loose: { inner: rows[0], strict: rows[0] },
      open: { rows, x1: 1 },
      few: { a: 1 },
    },
  ],
  [
    'a plain JSON Schema',
    fromJsonSchema(boardJson, { schemas: [rowJson] }),
    { ...firstBoard(), extra: { list: [1] } },
  ],
  [
    'required keys with defaults',
    fromJsonSchema(insistingJson),
    { score: 1, one: rows[0], rows, x1: rows[1] },
  ],
  [
    'JSON Schema keywords that span',
    fromJsonSchema(spannedJson),
    {
      pair: [1, 'a'],
      unique: rows,
      some: [1, 2],
      either: { name: 'a' },
      firm: { kind: 1 },
      open: { x1: 1 },
      counts: { a: 1 },
      free: { a: [1] },
      untyped: { a: 1 },
    },
  ],
])('and for %s', (_, schema, first) => {
  let accepted = 0;
  fc.assert(
    fc.property(writes, (groups) => void (accepted += checkAgreement(schema, first, groups))),
    { seed: 7, numRuns: 60 },
  );
  expect(accepted).toBeGreaterThan(300);
});
