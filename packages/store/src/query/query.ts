import type { PathKey } from 'omnischema';
import {
  type ConditionOptions,
  isText,
  parseConditionOn,
  type Path,
  readTimeZone,
  routeOf,
} from 'omnischema/conditions';
import type { CountOptions, FindOptions } from '../contract.js';
import type { Condition, Filter, Query, SortKey } from '../driver.js';
import type { Source } from '../source.js';
import { refuse } from '../support/refusals.js';
import { namesIn, readCount } from './arguments.js';
import { checkComparable, columnOf, singleRoute } from './columns.js';
import { conjunctsOf } from './conditions.js';
import { Reachable } from './reach.js';
import { readSearch } from './search.js';

const MAX_SORT_KEYS = 16;

/** A path within the record itself, whose values can be compared. */
export function comparablePath(source: Source, name: string, place: PathKey[]): Path {
  const route = routeOf(new Reachable(source), name, place);
  if (route.hops.length > 0) refuse(place, 'unknown', `${source.schema.label} has no such stored field.`);
  checkComparable(route, place);
  return route.path;
}

const reachable = (records: Source | Reachable): Reachable =>
  records instanceof Reachable ? records : new Reachable(records);

/** The tree of a `where`. It leaves out what confines the records themselves, but not those that it passes through. */
export function readWhere(
  records: Source | Reachable,
  where: unknown,
  options?: ConditionOptions,
): Condition {
  return parseConditionOn(reachable(records), where, { ...options, hidesSecrets: true });
}

/** The caller's filter within the source's own, or `undefined` if nothing can match. */
export function readFilter(
  records: Source | Reachable,
  options: CountOptions,
  { skipsUndefined = true }: Pick<ConditionOptions, 'skipsUndefined'> = {},
): Filter | undefined {
  const { where, convert } = options;
  const timeZone = readTimeZone(options.timeZone);
  const wanted =
    where === undefined ? [] : conjunctsOf(readWhere(records, where, { convert, timeZone, skipsUndefined }));
  const { conditions: found, search } = readSearch(reachable(records), options);
  const conditions = [...records.conditions, ...wanted, ...found];
  const isNever = (condition: Condition): boolean =>
    condition.operator === 'or' && condition.conditions.length === 0;
  return conditions.some(isNever) ? undefined : { conditions, search };
}

function readSort(records: Reachable, { sort, collate }: FindOptions<string>): SortKey[] {
  if (collate !== undefined && typeof collate !== 'boolean')
    refuse(['collate'], 'type', '"collate" is true or false.');
  const keys = new Map<string, SortKey>();
  for (const entry of namesIn('sort', sort)) {
    const descending = entry.startsWith('-');
    const name = descending ? entry.slice(1) : entry;
    if (keys.has(name)) continue;
    const column = columnOf(singleRoute(records, name, ['sort', name], 'sorted on'));
    const isCollated = collate && isText(column.path.field) && column.path.keys[0] !== 'id';
    keys.set(name, { ...column, descending, ...(isCollated && { collate }) });
    // The id that ends every order does not count.
    if (name === 'id') return [...keys.values()];
    if (keys.size > MAX_SORT_KEYS)
      refuse(['sort'], 'limit', `A query has at most ${MAX_SORT_KEYS} sort keys.`);
  }
  return [...keys.values(), { path: records.target.idPath, descending: false }];
}

/** As `readFilter`, with order and paging. */
export function readQuery(records: Source | Reachable, options: FindOptions<string>): Query | undefined {
  const filter = readFilter(records, options);
  const sort = readSort(reachable(records), options);
  const limit = readCount('limit', options.limit);
  const offset = readCount('offset', options.offset);
  if (!filter || limit === 0) return undefined;
  // Adding keys to a spread object is slow, and every read comes through here.
  return { conditions: filter.conditions, search: filter.search, sort, limit, offset };
}
