import { type DataRecord, type Field, getOwn, isPlainObject, type Schema, setOwn } from 'omnischema';
import { among, extendPath, type Path, resolvePath } from 'omnischema/conditions';
import { cached, foreignKeyOf, isReference, itemOf } from 'omnischema/fields';
import type { Id, Row } from '../driver.js';
import type { Source } from '../source.js';
import { refuse } from '../support/refusals.js';
import { valuesAt } from '../tables/paths.js';
import { namesIn } from './arguments.js';
import type { PopulateLoader } from './populate-loader.js';
import type { Reachable } from './reach.js';

const MAX_PATH_KEYS = 20;

/** One step from records to the records that they refer to, or that refer to them. */
export interface Link {
  /** The keys that lead to the record or map which has `field` under `key`. */
  readonly through: readonly string[];
  readonly key: string;
  readonly field: Field;
  /** In a family, the kinds that have this field. */
  readonly kinds: readonly Schema[];
  readonly target: Source;
  readonly onward: readonly Link[];
}

/** The path of the first reference, or map of references, along `keys`. */
function firstLink(schema: Schema, keys: readonly string[]): Path | undefined {
  let holder: Field = schema.root;
  let path: Path | undefined;
  for (const key of keys) {
    const field: Field | undefined =
      holder.kind === 'map'
        ? holder.item
        : holder.kind === 'object'
          ? holder.schema.getField(key)
          : undefined;
    if (!field) return undefined;
    path = extendPath(path, key, field);
    holder = path.field;
    const item = field.kind === 'map' ? itemOf(field.item) : holder;
    if (isReference(item))
      return path.keys.length > 1 && foreignKeyOf(field) ? undefined : { ...path, field: item };
  }
  return undefined;
}

/** The records that a reference leads to, if the query may see all that links them. */
function targetOf(records: Reachable, path: Path): Reachable | undefined {
  const [name = ''] = path.keys;
  const pointer = foreignKeyOf(path.steps[0] as Field);
  const isKnown = pointer === undefined ? records.source.mayRead(name) : records.foreignKeyField(name);
  const target = isKnown ? records.follow(path) : undefined;
  return pointer === undefined || target?.source.pathOf(pointer) ? target : undefined;
}

function planLinks(records: Reachable, paths: readonly { name: string; keys: readonly string[] }[]): Link[] {
  const links = new Map<
    string,
    { path: Path; target: Reachable; kinds: Schema[]; rest: (typeof paths)[number][] }
  >();
  for (const { name, keys } of paths) {
    const found = records.source.kinds.flatMap((kind) => {
      const path = firstLink(kind, keys);
      const target = path && targetOf(records, path);
      return path && target ? [{ kind, path, target }] : [];
    });
    if (found.length === 0)
      refuse(['populate', name], 'unknown', `${records.schema.label} has no such reference.`);
    for (const { kind, path, target } of found) {
      const key = JSON.stringify([path.keys, target.schema.collectionName]);
      const link = cached(links, key, () => ({ path, target, kinds: [], rest: [] }));
      link.kinds.push(kind);
      if (path.keys.length < keys.length) link.rest.push({ name, keys: keys.slice(path.keys.length) });
    }
  }
  return [...links.values()].map(({ path, target, kinds, rest }) => ({
    through: path.keys.slice(0, -1),
    key: path.keys.at(-1) as string,
    field: path.steps.at(-1) as Field,
    kinds,
    target: target.source,
    onward: planLinks(target, rest),
  }));
}

/** Checks the `populate` option. Paths that begin alike share their queries. */
export function readPopulate(records: Reachable, populate: unknown): Link[] {
  if (populate === undefined) return [];
  const paths = namesIn('populate', populate).map((name) => ({ name, keys: name.split('.') }));
  if (paths.some(({ keys }) => keys.length > MAX_PATH_KEYS)) {
    refuse(['populate'], 'limit', `A path has at most ${MAX_PATH_KEYS} parts.`);
  }
  return planLinks(records, paths);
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

function assign(holder: DataRecord, name: string, value: unknown): void {
  if (value === undefined) delete holder[name];
  else setOwn(holder, name, value);
}

async function fillReferences(
  records: readonly Row[],
  { through, key, field, target }: Link,
  loader: PopulateLoader,
): Promise<Row[]> {
  const holders = holdersOf(records, through);
  const ids = new Set<Id>();
  for (const holder of holders) exchangeIds(field, getOwn(holder, key), (id) => ids.add(id));
  if (ids.size === 0) return [];
  const found = await loader.withIds(target, [...ids]);
  const byId = new Map(found.map((record) => [record.id, record]));
  for (const holder of holders) {
    assign(
      holder,
      key,
      exchangeIds(field, getOwn(holder, key), (id) => byId.get(id)),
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
    assign(record, field.name, field.kind === 'list' ? owned : owned[0]);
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
