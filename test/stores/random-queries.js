// Random schemas, with records and queries for them. Values come from small pools, so that conditions often hold.
import { createRegistry } from 'omnischema';

const MOMENTS = [
  '2024-12-31T23:30:00Z',
  '2025-01-01T00:00:00Z',
  '2025-03-30T00:30:00Z',
  '2025-03-30T22:00:00Z',
  '2025-03-31T03:59:59.999Z',
  '1969-12-28T12:00:00Z',
];
const DAYS = ['2024-12-31', '2025-01-01', '2025-03-30', '2025-03-31', '1969-12-28'];
const ZONES = [undefined, 'Europe/Berlin', 'America/New_York', 'Asia/Kathmandu', 'Pacific/Kiritimati'];
const PARTS = ['a', 'E', 'ss', 'é', 's', 'ß', '%', "'", 'ж', '😀', 'b@', '555', ' ', 'null'];

const VALUES = {
  String: [
    'Abel',
    'abel',
    'Émile',
    'emile',
    'E\u0301',
    'Straße',
    'strasse',
    '5% a_b',
    'O’Hara',
    'Жук',
    '😀',
    '\uFFFD',
    'null',
    '$a',
    '10',
    '9',
  ],
  Email: ['ab@example.com', 'AB@example.com', 'Zoe@example.com', 'b@example.com'],
  Phone: ['(202) 555-0143', '+1 202 555 0199'],
  Uuid: ['0b7e3f0a-1c2d-4e5f-8a9b-0c1d2e3f4a5b', 'fb7e3f0a-1c2d-4e5f-8a9b-0c1d2e3f4a5b'],
  Integer: [-3, 0, 9, 10, 2 ** 40],
  Number: [-0.5, 0, 0.25, 9, 1024.5],
  Currency: [-0.07, 0, 0.1, 0.2, 9, 1234567.89],
  Boolean: [true, false],
  Date: DAYS,
  DateTime: MOMENTS,
  Time: ['00:00', '09:30', '23:59:59.5'],
};
const TEXTS = ['String', 'Email', 'Phone'];
const NUMBERS = ['Integer', 'Number', 'Currency'];
const DATES = ['Date', 'DateTime'];
const RECORDS = 14;

class Dice {
  #state;

  constructor(seed) {
    this.#state = seed;
  }

  below(count) {
    this.#state = (Math.imul(this.#state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((this.#state / 2 ** 32) * count);
  }

  chance = (percent) => this.below(100) < percent;
  pick = (choices) => choices[this.below(choices.length)];
  upTo = (most, make) => Array.from({ length: this.below(most + 1) }, make);
}

/** Ids of both the kinds that MongoDB tells apart. Those of `Target` may be numbers. */
const idsOf = (hasNumbers) =>
  Array.from({ length: RECORDS }, (_, index) =>
    hasNumbers
      ? index + 1
      : index % 5 === 4
        ? `id-${index}`
        : index.toString(16).padStart(24, index % 2 ? 'a' : '0'),
  );

/**
 * `Item` has the subtype `Special`, and refers to `Target`, which refers to both and lists its items. A shape is
 * `{ type }`, `{ fields }` or `{ to }`, and may be `isList` or `isMap`.
 */
export class World {
  #dice;
  #shapes;
  #ids;

  constructor(seed) {
    const dice = (this.#dice = new Dice(seed));
    const common = {
      ...this.#fields('f', 6, 2),
      target: { to: 'Target' },
      targets: { to: 'Target', isList: true },
    };
    const special = this.#fields('s', 2, 1);
    const target = { ...this.#fields('t', 5, 1), parent: { to: 'Target' }, item: { to: 'Item' } };
    const items = { to: 'Item', isList: true, foreignKey: dice.pick(['target', 'targets']) };
    this.#shapes = { Item: { ...common, ...special }, Target: { ...target, items } };
    this.#ids = { Item: idsOf(false), Target: idsOf(dice.chance(30)) };

    const { compile } = createRegistry();
    const specOf = (fields) =>
      Object.fromEntries(Object.entries(fields).map(([name, shape]) => [name, fieldOf(shape)]));
    function fieldOf({ type, fields, to, isList, isMap, isIndexed, foreignKey }) {
      const db = foreignKey ? { foreignKeyField: foreignKey } : { index: isIndexed === true };
      const field = to ? { schema: to, db } : { type: type ?? compile(specOf(fields)), db };
      return isList ? [field] : isMap ? { map: field } : field;
    }
    const id = typeof this.#ids.Target[0] === 'number' && { id: { type: 'Integer', required: true } };
    const Item = compile(specOf(common), { name: 'Item', db: { inheritance: 'single' } });
    const Special = compile(specOf(special), 'Special', Item);
    this.schemas = { Item, Special, Target: compile({ ...id, ...specOf(this.#shapes.Target) }, 'Target') };

    const isSpecial = (_, index) => index % 3 === 0;
    const records = (name, fields, fits = () => true) =>
      this.#ids[name].filter(fits).map((each) => ({ id: each, ...this.#record(fields) }));
    this.dataset = {
      Item: records('Item', common, (...entry) => !isSpecial(...entry)),
      Special: records('Item', this.#shapes.Item, isSpecial),
      Target: records('Target', target),
    };
  }

  #fields(prefix, count, depth) {
    const dice = this.#dice;
    const entries = Array.from({ length: count }, (_, index) => {
      const isList = dice.chance(30);
      if (depth > 0 && dice.chance(30))
        return [prefix + index, { fields: this.#fields('e', 4, depth - 1), isList }];
      if (dice.chance(12)) return [prefix + index, { to: 'Target', isList }];
      const type = dice.pick(['String', 'String', 'DateTime', ...Object.keys(VALUES)]);
      const isMap = !isList && dice.chance(10);
      return [
        prefix + index,
        { type, isList, isMap, isIndexed: prefix !== 'e' && !isList && !isMap && dice.chance(40) },
      ];
    });
    return Object.fromEntries(entries);
  }

  #record(fields) {
    const dice = this.#dice;
    const one = ({ type, to, fields: inner }) =>
      inner ? this.#record(inner) : dice.pick(VALUES[type] ?? this.#ids[to]);
    const valueOf = (shape) =>
      shape.isList
        ? dice.upTo(3, () => one(shape))
        : shape.isMap
          ? { [dice.pick(['k', 'k', 'other'])]: one(shape) }
          : one(shape);
    const present = Object.entries(fields).filter(() => dice.chance(75));
    return Object.fromEntries(present.map(([name, shape]) => [name, valueOf(shape)]));
  }

  /** A path, which may stop at a list, a reference or an embedded record. */
  #path(fields, hops) {
    const dice = this.#dice;
    const [key, shape] = dice.pick(
      Object.entries(fields).filter(([, { foreignKey }]) => hops > 0 || !foreignKey),
    );
    const name = shape.isMap ? `${key}.k` : key;
    const inner = shape.fields ?? (hops > 0 && this.#shapes[shape.to]);
    const left = shape.to ? hops - 1 : hops;
    if (!inner || dice.chance(shape.isList ? 50 : 15))
      return { name, shape, isMany: shape.isList, inner, left, isLinked: shape.foreignKey };
    const rest = this.#path(inner, left);
    return {
      ...rest,
      name: `${name}.${rest.name}`,
      isMany: shape.isList || rest.isMany,
      isLinked: shape.to ?? rest.isLinked,
    };
  }

  #operand({ type, to }) {
    const dice = this.#dice;
    if (type !== 'Date' && type !== 'DateTime') return dice.pick(VALUES[type] ?? this.#ids[to]);
    return dice.chance(50) ? dice.pick(DAYS) : new Date(dice.pick(MOMENTS));
  }

  #operators(shape) {
    const dice = this.#dice;
    const orNull = () => (shape.fields || dice.chance(20) ? null : this.#operand(shape));
    const bound = () => ({ [dice.pick(['gt', 'gte', 'lt', 'lte'])]: this.#operand(shape) });
    const text = () => ({ [dice.pick(['contains', 'startsWith'])]: dice.pick(PARTS) });
    return dice.pick([
      orNull,
      () => ({ ne: orNull() }),
      () => ({ [dice.pick(['in', 'notIn'])]: dice.upTo(3, orNull) }),
      ...(shape.fields ? [] : [bound, () => ({ ...bound(), ...bound() })]),
      ...(TEXTS.includes(shape.type) ? [text, text] : []),
    ])();
  }

  #entry(fields, depth, hops) {
    const dice = this.#dice;
    const nested = () => this.#where(fields, depth - 1, hops);
    if (depth > 0 && dice.chance(30))
      return dice.chance(40) ? ['$not', nested()] : [dice.pick(['$or', '$or', '$and']), dice.upTo(3, nested)];
    const { name, shape, isMany, isLinked, inner, left } = this.#path(fields, hops);
    if (shape.isList && (shape.type || inner) && depth > 0 && dice.chance(80)) {
      const condition = inner ? this.#where(inner, depth - 1, left) : this.#operators(shape);
      return [name, { [dice.pick(['some', 'every', 'none'])]: condition }];
    }
    if (shape.type && !isMany && !isLinked && dice.chance(25)) {
      const family = [TEXTS, NUMBERS, DATES].find((types) => types.includes(shape.type)) ?? [shape.type];
      const other = this.#find(fields, 0, (path) => !path.isMany && family.includes(path.shape.type));
      if (other) return [name, { [dice.pick(['gt', 'gte', 'lt', 'lte', 'ne'])]: { field: other.name } }];
    }
    return [name, this.#operators(shape)];
  }

  #where(fields, depth, hops) {
    return Object.fromEntries(
      Array.from({ length: this.#dice.chance(25) ? 2 : 1 }, () => this.#entry(fields, depth, hops)),
    );
  }

  #find(fields, hops, fits) {
    return Array.from({ length: 20 }, () => this.#path(fields, hops)).find(fits);
  }

  /** A collection's name, a filter on it, and an order, a search and an aggregate to try with that. */
  query() {
    const dice = this.#dice;
    const name = dice.pick(['Item', 'Item', 'Special', 'Target']);
    const fields = this.#shapes[name] ?? this.#shapes.Item;
    const column = (fits = () => true) =>
      this.#find(fields, 2, ({ isMany, shape }) => !isMany && !shape.fields && fits(shape));
    const columns = (most) => dice.upTo(most, () => column()).filter(Boolean);
    const keyOf = ({ name: path, shape }) =>
      shape.type?.startsWith('Date')
        ? { path, unit: dice.pick([undefined, 'day', 'week', 'month', 'quarter', 'year']) }
        : path;
    const [number, ordered] = [
      column(({ type }) => NUMBERS.includes(type)),
      column(({ type }) => type !== 'Boolean'),
    ];
    const texts = dice
      .upTo(3, () => this.#find(fields, 2, ({ shape }) => TEXTS.includes(shape.type)))
      .filter(Boolean);
    return {
      name,
      filter: { where: this.#where(fields, 3, 3), timeZone: dice.pick(ZONES) },
      order: { sort: columns(3).map((path) => dice.pick(['', '-']) + path.name), collate: dice.chance(40) },
      search: {
        search: `${dice.pick(PARTS)} ${dice.pick(PARTS)}`,
        searchFields: texts.length > 0 ? texts.map((path) => path.name) : undefined,
      },
      aggregate: {
        by: Object.fromEntries(columns(2).map((path, index) => [`key${index}`, keyOf(path)])),
        values: {
          records: 'count',
          ...(number && { sum: { sum: number.name }, mean: { avg: number.name } }),
          ...(ordered && {
            least: { min: ordered.name },
            most: { max: ordered.name },
            given: { count: ordered.name },
          }),
        },
      },
    };
  }

  /** Puts the records, which are by table, in place of each other's ids, as `matches` needs them. */
  link(records) {
    const { foreignKey } = this.#shapes.Target.items;
    for (const target of records.Target)
      target.items = records.Item.filter((item) => [item[foreignKey]].flat().includes(target.id));
    const visit = (record, fields) => {
      for (const [name, { to, fields: inner, foreignKey: isFilled }] of Object.entries(fields)) {
        const value = record[name];
        const find = (id) => records[to].find((each) => each.id === id);
        if (value === undefined || isFilled) continue;
        if (inner) for (const row of [value].flat()) visit(row, inner);
        if (to) record[name] = Array.isArray(value) ? value.map(find) : find(value);
      }
    };
    for (const [name, fields] of Object.entries(this.#shapes))
      for (const record of records[name]) visit(record, fields);
    return records;
  }
}
