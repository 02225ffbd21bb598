import { type DataRecord, type Field, getOwn, isPlainObject, type Schema, setOwn } from 'omnischema';
import { cached, foreignKeyOf, isReference, itemOf } from 'omnischema/fields';
import type { Id, Row } from '../driver.js';
import { refuse } from '../support/refusals.js';
import type { Source } from '../source.js';
import { type Path, resolvePath, valuesAt } from '../tables/paths.js';
import { among } from './conditions.js';
import type { PopulateLoader } from './populate-loader.js';
import { namesIn } from './arguments.js';

const MAX_PATH_KEYS = 20;

/** One step from records to the records that they refer to, or that refer to them. */
export interface Link {
  /** The embedded records that lead to `field`. */
  readonly through: readonly string[];
  readonly field: Field;
  /** In a family, the kinds that have this field. */
  readonly kinds: readonly Schema[];
  readonly target: Source;
  readonly onward: readonly Link[];
}

/** The first reference along `keys`, and how many keys lead to it. */
function firstLink(schema: Schema, keys: readonly string[]): { field: Field; length: number } | undefined {
  let holder = schema;
  for (const [index, key] of keys.entries()) {
    const field = holder.getField(key);
    const item = field && (field.kind === 'map' ? itemOf(field.item) : itemOf(field));
    if (!field || item?.kind !== 'object') return undefined;
    if (item.isReference) return index > 0 && foreignKeyOf(field) ? undefined : { field, length: index + 1 };
    if (field.kind === 'map') return undefined;
    holder = item.schema;
  }
  return undefined;
}

function planLinks(source: Source, paths: readonly { name: string; keys: readonly string[] }[]): Link[] {
  const links = new Map<string, Omit<Link, 'onward'> & { kinds: Schema[]; rest: (typeof paths)[number][] }>();
  for (const { name, keys } of paths) {
    const found = source.kinds.flatMap((kind) => {
      const link = source.mayRead(keys[0] as string) ? firstLink(kind, keys) : undefined;
      return link ? [{ kind, ...link }] : [];
    });
    if (found.length === 0)
      refuse(['populate', name], 'unknown', `${source.schema.label} has no such reference.`);
    for (const { kind, field, length } of found) {
      const target = source.related(itemOf(field.kind === 'map' ? field.item : field).type as Schema);
      const pointer = foreignKeyOf(field);
      if (pointer !== undefined && !target.pathOf(pointer))
        refuse(['populate', name], 'unknown', `${source.schema.label} has no such reference.`);
      const key = JSON.stringify([keys.slice(0, length), target.schema.collectionName]);
      const through = keys.slice(0, length - 1);
      const link = cached(links, key, () => ({ through, field, target, kinds: [], rest: [] }));
      link.kinds.push(kind);
      if (length < keys.length) link.rest.push({ name, keys: keys.slice(length) });
    }
  }
  return [...links.values()].map(({ rest, ...link }) => ({ ...link, onward: planLinks(link.target, rest) }));
}

/** Checks the `populate` option. Paths that begin alike share their queries. */
export function readPopulate(source: Source, populate: unknown): Link[] {
  if (populate === undefined) return [];
  const paths = namesIn('populate', populate).map((name) => ({ name, keys: name.split('.') }));
  if (paths.some(({ keys }) => keys.length > MAX_PATH_KEYS)) {
    refuse(['populate'], 'limit', `A path has at most ${MAX_PATH_KEYS} parts.`);
  }
  return planLinks(source, paths);
}

function holdersOf(records: readonly DataRecord[], through: readonly string[]): readonly DataRecord[] {
  return through.reduce(
    (holders, key) => holders.flatMap((holder) => [getOwn(holder, key)].flat(Infinity).filter(isPlainObject)),
    records,
  );
}

/** The value with each id exchanged. An id for which there is nothing is left out. */
function exchangeIds(field: Field, value: unknown, exchange: (id: Id) => unknown): unknown {
  if (value === undefined || value === null) return value;
  if (isReference(field)) return exchange(value as Id);
  const exchangeItem = (item: unknown): unknown => exchangeIds(field.item as Field, item, exchange);
  if (Array.isArray(value)) return value.map(exchangeItem).filter((item) => item !== undefined);
  const entries = Object.entries(value).map(([key, item]) => [key, exchangeItem(item)]);
  return Object.fromEntries(entries.filter(([, item]) => item !== undefined));
}

function assign(holder: DataRecord, { name }: Field, value: unknown): void {
  if (value === undefined) delete holder[name];
  else setOwn(holder, name, value);
}

async function fillReferences(
  records: readonly Row[],
  { through, field, target }: Link,
  loader: PopulateLoader,
): Promise<Row[]> {
  const holders = holdersOf(records, through);
  const ids = new Set<Id>();
  for (const holder of holders) exchangeIds(field, getOwn(holder, field.name), (id) => ids.add(id));
  if (ids.size === 0) return [];
  const found = await loader.withIds(target, [...ids]);
  const byId = new Map(found.map((record) => [record.id, record]));
  for (const holder of holders) {
    assign(
      holder,
      field,
      exchangeIds(field, getOwn(holder, field.name), (id) => byId.get(id)),
    );
  }
  return found;
}

async function fillForeignKey(
  records: readonly Row[],
  { field, target }: Link,
  loader: PopulateLoader,
): Promise<Row[]> {
  const pointer = resolvePath(target.schema, foreignKeyOf(field) as string) as Path;
  const pointsHere = among(
    pointer,
    records.map(({ id }) => id),
  );
  const found = await loader.matching(target, pointsHere);
  const byOwner = new Map<unknown, Row[]>();
  for (const record of found) {
    for (const id of new Set(valuesAt(record, pointer))) cached(byOwner, id, () => []).push(record);
  }
  for (const record of records) {
    const owned = byOwner.get(record.id) ?? [];
    assign(record, field, field.kind === 'list' ? owned : owned[0]);
  }
  return found;
}

/** Fills the links in place. */
export async function populate(
  source: Source,
  records: readonly Row[],
  links: readonly Link[],
  loader: PopulateLoader,
): Promise<void> {
  const fills = links.map(async (link) => {
    const owners = source.table.isFamily
      ? records.filter((record) => link.kinds.includes(source.kindOf(record) as Schema))
      : records;
    if (owners.length === 0) return;
    const fill = foreignKeyOf(link.field) === undefined ? fillReferences : fillForeignKey;
    await populate(link.target, await fill(owners, link, loader), link.onward, loader);
  });
  // After a refusal no query may go on, as a transaction would have moved on to its next call.
  await Promise.allSettled(fills);
  await Promise.all(fills);
}
