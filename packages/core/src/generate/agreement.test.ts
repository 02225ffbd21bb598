import fc from 'fast-check';
import { compile, createRegistry } from 'omnischema';
import { afterEach, expect, test, vi } from 'vitest';
import { damages, schemasWithRecords } from '../../../../test/support/random-schemas.js';

const anyOptions = fc.record(
  {
    convert: fc.boolean(),
    unknown: fc.constantFrom('reject', 'strip', 'keep'),
    locale: fc.constantFrom('de'),
    maxDepth: fc.constantFrom(1, 2, 3),
    translate: fc.constant((key, { label }) => `${key}: ${label}`),
  },
  { requiredKeys: [] },
);

const VARIANTS = {
  whole: (schema) => schema,
  update: (schema) => schema.view('update'),
  public: (schema) => schema.view('public'),
  partial: (schema) => schema.partial(),
  child: (schema) =>
    compile(
      {
        kind: { enum: ['plain', 'rich'], default: 'rich' },
        extra: { type: schema, db: { persistence: 'embed' }, when: { field: 'kind', is: 'rich' } },
        size: { type: 'Integer', calculate: (record) => Object.keys(record).length },
      },
      { parent: schema, rules: [{ fields: ['kind'], check: ({ size }) => size !== 3 || 'Not three.' }] },
    ),
  wide: (schema) =>
    compile(Object.fromEntries(Array.from({ length: 40 }, (_, index) => [`f${index}`, 'Integer'])), {
      parent: schema,
    }),
};

function expectAgreement(schema, input, options) {
  const interpreted = schema.safeParse(input, { ...options, jit: false });
  const generated = schema.safeParse(input, { ...options, jit: true });
  expect(generated).toEqual(interpreted);
  expect(JSON.stringify(generated)).toBe(JSON.stringify(interpreted));
  expect(schema.is(input, { ...options, jit: true })).toBe(interpreted.success);
  expect(schema.is(input, { ...options, jit: false })).toBe(interpreted.success);
}

afterEach(() => vi.unstubAllGlobals());

test.each(Object.keys(VARIANTS))(
  'generated code and the interpreter give identical results: %s',
  (variant) => {
    const property = fc.property(
      schemasWithRecords({ depth: 3 }),
      damages(),
      anyOptions,
      (sample, damage, options) => {
        const schema = VARIANTS[variant](sample.schema);
        for (const input of [...sample.records, ...sample.records.map(damage)])
          expectAgreement(schema, input, options);
      },
    );
    fc.assert(property, { seed: 3, numRuns: Number(process.env.RUNS ?? 150) });
  },
);

test('they agree on objects that are not plain', () => {
  const Row = compile({ name: { type: 'String', required: true } });
  const Table = compile({ name: 'String', rows: [Row], first: Row });
  class Person {
    name = 'Ada';
  }
  class Guarded {
    secret = 'Ada';
    get name() {
      return this.secret;
    }
  }
  const bare = Object.assign(Object.create(null), { name: 'Ada' });
  const oddities = [
    new Person(),
    new Guarded(),
    bare,
    Object.create({ name: 'Ada' }),
    new Date(),
    new Map(),
    [],
    null,
    'Ada',
  ];
  for (const odd of oddities) {
    for (const input of [odd, { first: odd }, { rows: [odd] }]) expectAgreement(Table, input, {});
  }
});

test('they agree when there are more issues than are reported', () => {
  const Table = compile({ rows: [compile({ a: 'Integer', b: 'Integer', c: ['Integer'] })], last: 'Integer' });
  const input = { rows: Array.from({ length: 60 }, () => ({ a: 'x', b: 'x', c: ['x'], d: 1 })), last: 'x' };
  expectAgreement(Table, input, {});
  expect(Table.safeParse(input).issues).toHaveLength(100);
});

test('names that are code stay data', () => {
  const names = ['"]; throw 1; //', '\\', '\n', '${x}', '*/', '\ud800', '__proto__', 'a.b', ''];
  const spec = Object.fromEntries(
    names.map((name) => [name, { enum: [name, '");'], label: name || 'Blank' }]),
  );
  const Odd = compile(spec, { anyNames: true });
  const record = Object.fromEntries(names.map((name) => [name, name]));
  expect(Object.entries(Odd.parse(record))).toEqual(Object.entries(record));
  expectAgreement(
    compile({ rows: [Odd] }),
    { rows: [record, Object.fromEntries(names.map((name) => [name, 1]))] },
    {},
  );
});

function countGenerated() {
  const construct = vi.fn((target, given) => new target(...given));
  vi.stubGlobal('Function', new Proxy(Function, { construct }));
  return construct;
}

test('code is generated for a schema in heavy use, at once with jit: true, and never with jit: false', () => {
  const construct = countGenerated();
  const Note = createRegistry().compile({
    text: { type: 'String', default: 'x' },
    rows: [compile({ n: 'Integer' })],
  });
  for (let use = 0; use < 2000; use++) Note.parse({ rows: [{ n: 1 }] }, { jit: false });
  for (let use = 0; use < 1000; use++) Note.parse({});
  expect(construct).not.toHaveBeenCalled();
  expect([Note.parse({}), Note.parse({})]).toEqual([
    { text: 'x', rows: [] },
    { text: 'x', rows: [] },
  ]);
  expect(construct).toHaveBeenCalledOnce();
  Note.parse({}, { jit: true });
  expect(construct).toHaveBeenCalledTimes(2);
});

test('the rows of one long list are heavy use', () => {
  const construct = countGenerated();
  const rows = Array.from({ length: 1500 }, (_, n) => ({ n }));
  expect(compile({ rows: [compile({ n: 'Integer' })] }).parse({ rows })).toEqual({ rows });
  expect(construct).toHaveBeenCalledOnce();
});

test('a forbidden eval is tried once, and the interpreter takes over silently', async () => {
  vi.resetModules();
  const fresh = await import('omnischema');
  const forbidden = vi.fn(function refuse() {
    throw new EvalError('Code generation from strings disallowed');
  });
  vi.stubGlobal('Function', forbidden);
  expect(fresh.compile({ age: 'Integer' }).parse({ age: 3 }, { jit: true })).toEqual({ age: 3 });
  expect(fresh.compile({ age: 'Integer' }).is({ age: 'x' }, { jit: true })).toBe(false);
  expect(forbidden).toHaveBeenCalledOnce();
});
