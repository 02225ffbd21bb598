import { compile } from 'omnischema';

// A plain model of a record and of the page that edits it. Every row has a hidden serial number, by which the model
// follows it. The admin cannot see that number, and must still keep it with its row.

/** A small generator, so that a seed gives the same story everywhere. */
export function createRandom(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  let count = 10;
  const below = (size) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * size);
  };
  return { below, pick: (items) => items[below(items.length)], fresh: () => ++count };
}

const twoDigits = (number) => String(number).padStart(2, '0');
const dayOf = (number) => new Date(Date.UTC(2001, 0, number * 3));

/** For each type, a value that no other control has, and the keys that an English and a German typist press for it. */
const SCALARS = {
  String: { make: (number) => `Wört <${number}>`, keys: String },
  Text: { make: (number) => `a\nb ${number}`, keys: String },
  Integer: { make: (number) => 1000 + number, keys: (value, locale) => value.toLocaleString(locale ?? 'en') },
  Currency: {
    make: (number) => 1000.5 + number,
    keys: (value, locale) => value.toLocaleString(locale ?? 'en', { minimumFractionDigits: 2 }),
  },
  Date: {
    make: dayOf,
    keys(value, locale) {
      const [day, month] = [value.getUTCDate(), value.getUTCMonth() + 1].map(twoDigits);
      return locale ? `${day}.${month}.${value.getUTCFullYear()}` : `${month}${day}${value.getUTCFullYear()}`;
    },
  },
};

export const newValue = ({ type }, random) => SCALARS[type].make(random.fresh());
export const keysFor = ({ type }, value, locale) => SCALARS[type].keys(value, locale);

/** A record's layout: `{ type }` is a control, `{ fields }` a group, and `{ row }` a list of groups. */
export function randomLayout(random, depth = 2) {
  const scalar = () => ({ type: random.pick(Object.keys(SCALARS)) });
  const fields = { a: { type: 'String' }, b: scalar() };
  if (depth > 0 && (depth === 2 || random.below(2))) fields.rows = { row: randomLayout(random, depth - 1) };
  if (random.below(2)) fields.c = depth > 0 ? randomLayout(random, 0) : scalar();
  return { fields };
}

export function schemaOf({ fields }, name) {
  const spec = Object.entries(fields).map(([key, part]) => [
    key,
    part.type ?? (part.row ? [schemaOf(part.row)] : schemaOf(part)),
  ]);
  return compile({ ...Object.fromEntries(spec), serial: { type: 'Integer', ui: { exclude: true } } }, name);
}

export function newRecord({ fields }, random) {
  const rowsOf = (row) => Array.from({ length: 1 + random.below(3) }, () => newRow(row, random));
  const valueOf = (part) =>
    part.type ? newValue(part, random) : part.row ? rowsOf(part.row) : newRecord(part, random);
  return Object.fromEntries(Object.entries(fields).map(([key, part]) => [key, valueOf(part)]));
}

export const newRow = (layout, random) => ({ ...newRecord(layout, random), serial: random.fresh() });

/** A row that the page added has no serial in the store. The model gives it a negative one. */
export function blankRow({ fields }, serial) {
  const entries = Object.entries(fields).map(([key, part]) => [
    key,
    part.type ? undefined : part.row ? [] : blankRow(part),
  ]);
  return { ...Object.fromEntries(entries), serial };
}

/** Every control and list of a record, with the name that the page gives it. */
export function* placesIn({ fields }, holder, prefix = '') {
  for (const [key, part] of Object.entries(fields)) {
    const name = prefix + key;
    if (part.fields) yield* placesIn(part, holder[key], `${name}.`);
    else yield { name, part, holder, key };
    for (const [index, row] of part.row ? holder[key].entries() : [])
      yield* placesIn(part.row, row, `${name}.${index}.`);
  }
}

const isSame = (one, other) => JSON.stringify(one) === JSON.stringify(other);
const find = (rows, { serial }) => rows.find((row) => row.serial === serial);

/** Only rows that were stored when the page was drawn have a place to be moved from. */
function hasMoved(base, rows) {
  const places = rows.map((row) => (find(base, row) ? base.indexOf(find(base, row)) : Infinity));
  return places.some((place, index) => place < places[index - 1]);
}

function withoutSerials(value, random) {
  if (Array.isArray(value))
    return value.map((row) => ({ ...withoutSerials(row, random), serial: -random.fresh() }));
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, withoutSerials(part, random)]));
}

function mergeRows(layout, base, mine, theirs, random) {
  const rows = mine.flatMap((row) => {
    const [before, other] = [find(base, row), find(theirs, row)];
    if (!before) return row;
    if (other) return merge(layout, before, row, other, random);
    return isSame(before, row) ? [] : withoutSerials([row], random);
  });
  const added = theirs.filter((row) => !find(base, row));
  if (hasMoved(base, mine)) return [...rows, ...added];
  const stored = theirs.flatMap((row) => find([...rows, ...added], row) ?? []);
  return [...stored, ...rows.filter((row) => !stored.includes(row))];
}

/** What I changed is mine, and the rest is theirs. */
export function merge({ fields }, base, mine, theirs, random) {
  const merged = { ...theirs };
  for (const [key, part] of Object.entries(fields)) {
    const sides = [base[key], mine[key], theirs[key]];
    if (part.type) merged[key] = isSame(base[key], mine[key]) ? theirs[key] : mine[key];
    else merged[key] = part.row ? mergeRows(part.row, ...sides, random) : merge(part, ...sides, random);
  }
  return merged;
}

/** The record as the store holds it. */
export function storedForm(value) {
  if (Array.isArray(value)) return value.map(storedForm);
  if (value?.constructor !== Object) return value;
  const entries = Object.entries(value)
    .map(([key, part]) => [key, storedForm(part)])
    .filter(([key, part]) => part !== undefined && !(key === 'serial' && part < 0));
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
