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
const withDefault = (field, fallback) => ({ ...field, isOptional: true, fallback });
const union = (...members) => ({ kind: 'union', members });
const tagged = (tag, ...members) => ({ kind: 'union', tag, members });
const [boolean, email, day, moment, self] = ['boolean', 'email', 'day', 'moment', 'self'].map((kind) => ({
  kind,
}));

const NAMES = ['Ada', 'Grace', 'Alan', 'Edsger', 'Barbara', 'Donald', 'Margaret', 'Tony'];
const pick = (choices, index) => choices[index % choices.length];

const tree = (index, levels) => ({
  name: `${pick(NAMES, index)} ${levels}`,
  weight: index % 97,
  children: levels === 0 ? [] : [0, 1, 2].map((child) => tree(index + child, levels - 1)),
});

const COLUMNS = [
  [text(1, 40), (index) => `${pick(NAMES, index)} ${index}`],
  [integer(0, 100_000), (index) => index * 37],
  [boolean, (index) => index % 2 === 0],
  [number(0), (index) => index + 0.25],
];
const columns = (make) =>
  Object.fromEntries(
    Array.from({ length: 100 }, (_, column) => [`column${column}`, make(pick(COLUMNS, column), column)]),
  );

const EVENTS = [
  (index) => ({ type: 'click', x: index, y: 2 * index }),
  (index) => ({ type: 'key', key: pick(NAMES, index), shift: index % 2 === 0 }),
  (index) => ({ type: 'scroll', offset: index + 0.5 }),
];

const DEFAULTS = { theme: 'light', pageSize: 25, notify: true, signature: 'Regards' };
const momentOf = (index) => new Date(Date.UTC(2025, 0, 1) + index * 123_456_789).toISOString();

/**
 * Each has a `model`, a `good` record for any index, and `damage`, which puts three errors into one. `parsed` gives
 * the result for a good record, where that is no plain copy.
 */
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
  small: {
    model: object({ id: integer(1, 1e9), name: text(1, 50), admin: boolean }),
    good: (index) => ({ id: index + 1, name: pick(NAMES, index), admin: index % 5 === 0 }),
    damage: (record) => Object.assign(record, { id: 0, name: 7, admin: 'yes' }),
  },
  unions: {
    model: object({
      session: union(integer(1, 1e9), text(1, 40)),
      page: text(1, 80),
      events: list(
        tagged(
          'type',
          object({ type: oneOf('click'), x: integer(0, 9999), y: integer(0, 9999) }),
          object({ type: oneOf('key'), key: text(1, 20), shift: boolean }),
          object({ type: oneOf('scroll'), offset: number(0) }),
        ),
      ),
    }),
    good: (index) => ({
      session: index % 2 === 0 ? index + 1 : `session-${index}`,
      page: `/pages/${index}`,
      events: Array.from({ length: 10 }, (_, event) => pick(EVENTS, index + event)(index + event)),
    }),
    damage(record) {
      Object.assign(record, { session: true, page: 7 });
      record.events[5].type = 'hover';
    },
  },
  dates: {
    model: object({ guest: text(1, 50), booked: moment, changed: moment, arrival: day, departure: day }),
    good: (index) => ({
      guest: pick(NAMES, index),
      booked: momentOf(index),
      changed: momentOf(index + 1),
      arrival: momentOf(index + 20).slice(0, 10),
      departure: momentOf(index + 25).slice(0, 10),
    }),
    parsed: ({ guest, ...dates }) => ({
      guest,
      ...Object.fromEntries(Object.entries(dates).map(([name, iso]) => [name, new Date(iso)])),
    }),
    damage: (record) => Object.assign(record, { guest: 7, booked: 'yesterday', arrival: '2025-13-01' }),
  },
  defaults: {
    model: object({
      user: text(1, 50),
      theme: withDefault(oneOf('light', 'dark'), DEFAULTS.theme),
      pageSize: withDefault(integer(1, 200), DEFAULTS.pageSize),
      notify: withDefault(boolean, DEFAULTS.notify),
      signature: withDefault(text(1, 200), DEFAULTS.signature),
    }),
    good: (index) => ({
      user: pick(NAMES, index),
      ...pick([{}, { theme: 'dark' }, { pageSize: 50, notify: false }], index),
    }),
    parsed: (record) => ({ ...DEFAULTS, ...record }),
    damage: (record) => Object.assign(record, { user: 7, theme: 'blue', pageSize: 0 }),
  },
  wide: {
    model: object(columns(([field]) => field)),
    good: (index) => columns(([, valueAt], column) => valueAt(index + column)),
    damage: (record) => Object.assign(record, { column4: 7, column49: -1, column90: 'yes' }),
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

/** Translates a model, given a function for each kind of field. `object` gets `[name, built, isOptional, fallback]` lists. */
export function translate(model, kinds) {
  const build = (field) => {
    if (field.kind === 'list') return kinds.list(build(field.item));
    if (field.kind === 'union') return kinds.union(field.members.map(build), field.tag);
    if (field.kind !== 'object') return kinds[field.kind](field);
    return kinds.object(
      Object.entries(field.fields).map(([name, inner]) => [
        name,
        build(inner),
        inner.isOptional,
        inner.fallback,
      ]),
    );
  };
  return build(model);
}
