import { isPlainObject, type PathKey, type Schema } from 'omnischema';
import { encodedField, isSecret, isWriteOnly, memoize } from 'omnischema/fields';
import type { CountOptions, FindOptions } from '../contract.js';
import type { Condition, Filter, Query, SortKey } from '../driver.js';
import type { Search } from './flat-contract.js';
import { refuse } from '../support/refusals.js';
import type { Source } from '../source.js';
import { isOfType, type Path, storedPaths } from '../tables/paths.js';
import { isComparable } from './conditions.js';
import { readCondition } from './where.js';

const MAX_SEARCH_LENGTH = 1000;
const MAX_SEARCH_TERMS = 20;
const MAX_SORT_KEYS = 16;
const MAX_CONDITIONS = 100;
const MAX_PATH_KEYS = 32;

/** The paths that an option lists. One path may stand for a list of one. */
export function namesIn(option: string, given: unknown): readonly string[] {
  const names: unknown[] = Array.isArray(given) ? given : given === undefined ? [] : [given];
  if (names.every((name) => typeof name === 'string')) return names;
  return refuse([option], 'type', `"${option}" is a list of paths.`);
}

export function comparablePath(source: Source, name: string, place: PathKey[]): Path {
  const path = source.pathOf(name);
  if (!path) refuse(place, 'unknown', `${source.schema.label} has no such stored field.`);
  if (path.keys.length > MAX_PATH_KEYS) refuse(place, 'limit', `A path has at most ${MAX_PATH_KEYS} parts.`);
  if (isComparable(path) && !isSecret(path.field)) return path;
  return refuse(place, 'type', `${path.field.label} cannot be filtered, sorted or searched.`);
}

function readWhere(source: Source, { where, convert }: CountOptions): Condition[] {
  if (where === undefined) return [];
  if (!isPlainObject(where)) refuse(['where'], 'type', '"where" is an object of paths and values.');
  const options = { ...source.schema.options, convert: convert === true };
  const conditions = Object.entries(where).flatMap(([name, given]) => {
    const place = ['where', name];
    return readCondition(comparablePath(source, name, place), given, place, options);
  });
  if (conditions.length <= MAX_CONDITIONS) return conditions;
  return refuse(['where'], 'limit', `A query has at most ${MAX_CONDITIONS} conditions.`);
}

const isText = ({ field }: Path): boolean =>
  isOfType(field, 'String') && isOfType(encodedField(field, 'stored'), 'String');

const isOpenText = (path: Path): boolean =>
  isText(path) &&
  isComparable(path) &&
  ![...path.steps, path.field].some((step) => step.ui.exclude || isWriteOnly(step));

const openTextPaths = memoize((schema: Schema) => [...storedPaths(schema)].filter(isOpenText));

function defaultSearchPaths({ kinds }: Source): Path[] {
  const paths = kinds.flatMap((kind) => openTextPaths(kind));
  return [...new Map(paths.map((path) => [JSON.stringify(path.keys), path])).values()];
}

function readSearch(source: Source, { search, searchFields }: CountOptions): Search | undefined {
  if (search === undefined) return undefined;
  if (typeof search !== 'string') refuse(['search'], 'type', '"search" is text.');
  const terms = [...new Set(search.slice(0, MAX_SEARCH_LENGTH).match(/\S+/g))];
  if (search.length > MAX_SEARCH_LENGTH || terms.length > MAX_SEARCH_TERMS) {
    refuse(
      ['search'],
      'limit',
      `A search has at most ${MAX_SEARCH_TERMS} words and ${MAX_SEARCH_LENGTH} characters.`,
    );
  }
  if (terms.length === 0) return undefined;
  if (searchFields === undefined) return { terms, paths: defaultSearchPaths(source) };
  const paths = namesIn('searchFields', searchFields).map((name) => {
    const place = ['searchFields', name];
    const path = comparablePath(source, name, place);
    return isText(path) ? path : refuse(place, 'type', `${path.field.label} is not text.`);
  });
  return { terms, paths };
}

/** The caller's filter within the source's own, or `undefined` if nothing can match. */
export function readFilter(source: Source, options: CountOptions): Filter | undefined {
  const conditions = [...source.conditions, ...readWhere(source, options)];
  const search = readSearch(source, options);
  return search?.paths.length === 0 ? undefined : { conditions, search };
}

function readSort(source: Source, sort: unknown): SortKey[] {
  const keys = new Map<string, SortKey>();
  for (const entry of [...namesIn('sort', sort), 'id']) {
    const descending = entry.startsWith('-');
    const name = descending ? entry.slice(1) : entry;
    const path = comparablePath(source, name, ['sort', name]);
    if (path.isMany)
      refuse(['sort', name], 'type', `${path.field.label} is in a list, so it cannot be sorted on.`);
    if (!keys.has(name)) keys.set(name, { path, descending });
    if (name === 'id') break;
  }
  // The id that ends every order does not count.
  if (keys.size <= MAX_SORT_KEYS + 1) return [...keys.values()];
  return refuse(['sort'], 'limit', `A query has at most ${MAX_SORT_KEYS} sort keys.`);
}

export function readCount(option: string, given: number | undefined): number | undefined {
  if (given === undefined || (Number.isSafeInteger(given) && given >= 0)) return given;
  return refuse([option], 'type', `"${option}" is a whole number, 0 or more.`);
}

/** As `readFilter`, with order and paging. */
export function readQuery(source: Source, options: FindOptions<string>): Query | undefined {
  const filter = readFilter(source, options);
  const sort = readSort(source, options.sort);
  const limit = readCount('limit', options.limit);
  const offset = readCount('offset', options.offset);
  return filter && limit !== 0 ? { ...filter, sort, limit, offset } : undefined;
}
