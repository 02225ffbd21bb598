import fc from 'fast-check';
import { createRegistry } from 'omnischema';
import { scalarCases } from './scalar-cases.js';

// A "case" is a field's definition together with an arbitrary of the values that it accepts.

const PLAIN_NAMES = ['title', 'note', 'amount', 'ownerId', 'first_name', 'a', 'b', 'c', 'größe', '名前'];
const TRICKY_NAMES = ['type', 'schema', 'errors', 'constructor', 'parse', 'toString', 'length', 'default'];
const ODD_NAMES = ['a b', 'it\'s "x"', '<b>&', 'back\\slash', '`${x}`', '*/', 'line\u2028end', '7'];
const LABELS = ['A "label"', '<i>&amp;</i>', "it's ${1} `x` \\", 'Größe {label}', '*/ \u2028'];

function recordOf(fields) {
  const entries = fields.map(([name, { values, isRequired }]) =>
    (isRequired ? values : fc.option(values, { nil: undefined, freq: 4 })).map((value) => [name, value]),
  );
  return fc
    .tuple(...entries)
    .map((pairs) => Object.fromEntries(pairs.filter(([, value]) => value !== undefined)));
}

function shapeCase(features, depth) {
  const scalar = scalarCases(features).map((found) => ({
    ...found,
    define: () => found.definition,
    isScalar: true,
  }));
  if (depth === 0) return scalar;
  const inner = shapeCase(features, depth - 1);
  const shapes = [
    objectCase(features, depth - 1).map(({ specOf, values }) => ({
      define: (registry) => ({ type: registry.compile(specOf(registry)) }),
      values,
    })),
    inner.map(({ define, values }) => ({
      define: (registry) => ({ type: [define(registry)], validation: { maxItems: 3 } }),
      values: fc.array(values, { maxLength: 3 }),
    })),
  ];
  if (features.composites) {
    shapes.push(
      fc.tuple(inner, inner).map((members) => ({
        define: (registry) => ({ tuple: members.map(({ define }) => define(registry)) }),
        values: fc.tuple(...members.map(({ values }) => values)),
      })),
      inner.map(({ define, values }) => ({
        define: (registry) => ({ map: define(registry) }),
        values: fc.dictionary(fc.constantFrom('en', 'x y', 'constructor'), values, { noNullPrototype: true }),
      })),
      fc.constantFrom('anyOf', 'oneOf').map((mode) => ({
        define: () => ({ [mode]: ['Integer', 'Email', 'Boolean', ['Date']] }),
        values: fc.constantFrom(7, 'ada@example.com', true, false, [new Date('2024-02-29')]),
      })),
    );
  }
  return fc.oneof({ arbitrary: scalar, weight: 2 * shapes.length }, ...shapes);
}

function fieldCase(features, depth) {
  const presence = fc.constantFrom('optional', 'optional', 'required', 'nullable', 'default');
  const label = features.oddText
    ? fc.option(fc.constantFrom(...LABELS), { nil: undefined })
    : fc.constant(undefined);
  return fc.tuple(shapeCase(features, depth), presence, label).chain(([shape, kind, text]) => {
    const filled = shape.values.filter(
      (value) => value !== '' && !(Array.isArray(value) && value.length === 0),
    );
    const withProps = (props, more) => ({
      define: (registry) => ({ ...shape.define(registry), label: text, ...props }),
      values: shape.values,
      ...more,
    });
    if (kind === 'required')
      return fc.constant(withProps({ required: true }, { values: filled, isRequired: true }));
    if (kind === 'nullable')
      return fc.constant(withProps({ nullable: true }, { values: fc.option(shape.values) }));
    if (kind !== 'default' || !shape.isScalar) return fc.constant(withProps({}));
    const tidy = filled.filter(
      (value) => typeof value !== 'string' || (value === value.trim() && !value.includes('\r')),
    );
    return tidy.map((value) => withProps({ default: value }));
  });
}

function objectCase(features, depth) {
  const names = [
    ...PLAIN_NAMES,
    ...(features.trickyNames ? TRICKY_NAMES : []),
    ...(features.oddText ? ODD_NAMES : []),
  ];
  const field = fc.tuple(fc.constantFrom(...names), fieldCase(features, depth));
  return fc.uniqueArray(field, { minLength: 1, maxLength: 5, selector: ([name]) => name }).map((fields) => ({
    specOf: (registry) => Object.fromEntries(fields.map(([name, { define }]) => [name, define(registry)])),
    values: recordOf(fields),
  }));
}

/**
 * An arbitrary of `{ schema, records }`: a random named schema in a registry of its own, and good records for it,
 * already parsed. Features, all on unless switched off: `composites` (tuples, maps, unions), `untyped` (Any and
 * Object), `passwords`, `trickyNames` (`constructor`, `type`), `oddText` (quotes and markup in names and labels).
 */
export function schemasWithRecords({ depth = 2, count = 3, name = 'Sample', ...switches } = {}) {
  const features = {
    composites: true,
    untyped: true,
    passwords: true,
    trickyNames: true,
    oddText: true,
    ...switches,
  };
  return objectCase(features, depth).chain(({ specOf, values }) =>
    fc.array(values, { minLength: count, maxLength: count }).map((inputs) => {
      const registry = createRegistry();
      const schema = registry.compile(specOf(registry), name);
      return { schema, records: inputs.map((input) => schema.parse(input)) };
    }),
  );
}

const WRONG_TEXTS = ['', ' ', ' 12 ', 'yes', '1,234.50', '03/04/1990', '2023-02-30', '2024-02-29', '09:30'];
const WRONG_NUMBERS = [0, -0, 1, -1, 1.005, 0.1 + 0.2, 2 ** 53, NaN, Infinity];
const WRONG_OBJECTS = [
  [],
  [null],
  ['a', 1],
  {},
  { extra: 1 },
  new Date(NaN),
  new Date('2020-05-17T13:45:00Z'),
  new Map(),
];
const WRONG_VALUES = [
  undefined,
  null,
  ...WRONG_TEXTS,
  'x'.repeat(300),
  ...WRONG_NUMBERS,
  true,
  false,
  ...WRONG_OBJECTS,
];

function damageAt(value, [turn, ...turns], wrong) {
  const isContainer =
    Array.isArray(value) || (value !== null && Object.getPrototypeOf(value ?? 0) === Object.prototype);
  if (turn === undefined || !isContainer) return wrong;
  const keys = [...Object.keys(value), Array.isArray(value) ? String(value.length) : 'undeclared'];
  const key = keys[turn % keys.length];
  const copy = Array.isArray(value) ? [...value] : { ...value };
  copy[key] = damageAt(Object.hasOwn(value, key) ? value[key] : undefined, turns, wrong);
  return copy;
}

/** An arbitrary of functions, each of which copies a record with up to three values replaced or added. */
export function damages() {
  const wound = fc.tuple(
    fc.array(fc.nat(20), { minLength: 1, maxLength: 4 }),
    fc.constantFrom(...WRONG_VALUES),
  );
  return fc
    .array(wound, { minLength: 1, maxLength: 3 })
    .map(
      (wounds) => (record) =>
        wounds.reduce((damaged, [turns, wrong]) => damageAt(damaged, turns, wrong), record),
    );
}
