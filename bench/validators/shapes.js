// The shapes, in a notation that each library's adapter translates, so that all get the same constraints.
// Undeclared keys are refused everywhere.

const text = (min, max) => ({ kind: 'text', min, max });
const integer = (min, max) => ({ kind: 'integer', min, max });
const number = (min) => ({ kind: 'number', min });
const oneOf = (...values) => ({ kind: 'enum', values });
const matching = (pattern) => ({ kind: 'pattern', pattern });
const list = (item) => ({ kind: 'list', item });
const object = (fields) => ({ kind: 'object', fields });
const optional = (field) => ({ ...field, isOptional: true });
const [boolean, email, self] = ['boolean', 'email', 'self'].map((kind) => ({ kind }));

const NAMES = ['Ada', 'Grace', 'Alan', 'Edsger', 'Barbara', 'Donald', 'Margaret', 'Tony'];
const pick = (choices, index) => choices[index % choices.length];

const tree = (index, levels) => ({
  name: `${pick(NAMES, index)} ${levels}`,
  weight: index % 97,
  children: levels === 0 ? [] : [0, 1, 2].map((child) => tree(index + child, levels - 1)),
});

/** Each has a `model`, a `good` record for any index, and `damage`, which puts three errors into one. */
export const SHAPES = {
  flat: {
    model: object({
      title: text(1, 80),
      count: integer(0, 1000),
      ratio: number(0),
      active: boolean,
      status: oneOf('draft', 'live', 'gone'),
      note: text(1, 200),
    }),
    good: (index) => ({
      title: `${pick(NAMES, index)} ${index}`,
      count: index % 1000,
      ratio: index / 7,
      active: index % 2 === 0,
      status: pick(['draft', 'live', 'gone'], index),
      note: `Note number ${index}`,
    }),
    damage: (record) => Object.assign(record, { title: 7, count: 1001, status: 'oops' }),
  },
  contact: {
    model: object({
      firstName: text(1, 50),
      lastName: text(1, 50),
      email,
      age: integer(13, 110),
      sex: oneOf('M', 'F'),
      favorite: boolean,
      balance: number(0),
      nickname: optional(text(1, 30)),
      phones: list(matching(/^\+?[0-9 ]{3,20}$/)),
      address: object({ street: text(1, 80), city: text(1, 50), zip: matching(/^[0-9]{5}$/) }),
    }),
    good: (index) => ({
      firstName: pick(NAMES, index),
      lastName: `${pick(NAMES, index + 3)}son`,
      email: `${pick(NAMES, index).toLowerCase()}.${index}@example.com`,
      age: 13 + (index % 90),
      sex: pick(['M', 'F'], index),
      favorite: index % 3 === 0,
      balance: index * 1.25,
      ...(index % 4 > 0 && { nickname: pick(NAMES, index + 1) }),
      phones: ['+1 202 555 0143', `555 01${index % 100}`].slice(index % 2),
      address: { street: `${index} Main Street`, city: 'Springfield', zip: String(10_000 + index) },
    }),
    damage: (record) =>
      Object.assign(record, {
        email: 'nobody.example.com',
        age: 7,
        address: { ...record.address, zip: 'none' },
      }),
  },
  rows: {
    model: object({
      number: text(1, 20),
      lines: list(object({ sku: text(1, 20), quantity: integer(1, 999), price: number(0), taxed: boolean })),
    }),
    good: (index) => ({
      number: `INV-${index}`,
      lines: Array.from({ length: 100 }, (_, row) => ({
        sku: `SKU-${index + row}`,
        quantity: 1 + ((index + row) % 9),
        price: row + 0.5,
        taxed: row % 2 === 0,
      })),
    }),
    damage(record) {
      for (const row of [10, 50, 90]) record.lines[row].quantity = 0;
    },
  },
  tree: {
    model: object({ name: text(1, 50), weight: integer(0, 100), children: list(self) }),
    good: (index) => tree(index, 3),
    damage(record) {
      for (const child of record.children) child.children[1].children[2].weight = -1;
    },
  },
};

/** Inputs as a server gets them: out of `JSON.parse`. With `asText`, numbers and booleans are strings. */
export function poolOf({ good, damage }, { isBad = false, asText = false, size = 64 } = {}) {
  const toText = (_, value) =>
    asText && (typeof value === 'number' || typeof value === 'boolean') ? String(value) : value;
  return Array.from({ length: size }, (_, index) => {
    const record = good(index);
    if (isBad) damage(record);
    return JSON.parse(JSON.stringify(record, toText));
  });
}

/** Translates a model, given a function for each kind of field. `object` gets `[name, built, isOptional]` lists. */
export function translate(model, kinds) {
  const build = (field) => {
    if (field.kind === 'list') return kinds.list(build(field.item));
    if (field.kind !== 'object') return kinds[field.kind](field);
    return kinds.object(
      Object.entries(field.fields).map(([name, inner]) => [name, build(inner), inner.isOptional]),
    );
  };
  return build(model);
}
