import type { Schema } from 'omnischema';
import {
  among,
  anyOf,
  foldText,
  type Hop,
  hopAt,
  isComparable,
  isOfType,
  isText,
  type Path,
  routeOf,
  through,
} from 'omnischema/conditions';
import { cached, codecOf, isReference, isWriteOnly, memoize } from 'omnischema/fields';
import type { CountOptions } from '../contract.js';
import type { Condition, Filter } from '../driver.js';
import { refuse } from '../support/refusals.js';
import { storedPaths } from '../tables/paths.js';
import type { Table } from '../tables/tables.js';
import { namesIn } from './arguments.js';
import { checkComparable } from './columns.js';
import { isFlat } from './flat-driver.js';
import type { Reachable } from './reach.js';

const MAX_SEARCH_LENGTH = 1000;
const MAX_SEARCH_TERMS = 20;
const MAX_SEARCH_FIELDS = 500;
/** A shorter run of hex digits would turn up in many ids by chance. */
const PART_OF_ID = /^[\da-f-]{8,}$/;
const WHOLE_NUMBER = /^#?-?\d+$/;
const PHONE_NUMBER = /^[\d()+./-]*\d[\d()+./-]*$/;
/** The zeros that lead a whole number depend on where it is dialled from. */
const DIALLING_PREFIX = /^0{1,2}(?=\d{7})/;
const APOSTROPHES = ["'", '`'];

/** The paths that are searched in the records at the end of some hops. */
interface Searched {
  readonly hops: readonly Hop<Table>[];
  readonly records: Reachable;
  readonly paths: Map<string, Path>;
}

const isOpenText = (path: Path): boolean =>
  isText(path.field) &&
  isComparable(path) &&
  ![...path.steps, path.field].some((step) => step.ui.exclude || isWriteOnly(step));

const openTextNames = memoize((schema: Schema) =>
  [...storedPaths(schema)].filter(isOpenText).map(({ keys }) => keys.join('.')),
);

function defaultPaths(records: Reachable): Path[] {
  const names = new Set(records.source.kinds.flatMap((kind) => openTextNames(kind)));
  const texts = [...names].flatMap((name) => records.pathOf(name) ?? []).filter(({ field }) => isText(field));
  return [...texts, ...[records.pathOf('id') ?? []].flat()];
}

const isWholeNumber = ({ field }: Path): boolean => isOfType(field, 'Integer') && !codecOf(field, 'stored');

function searchedPlaces(records: Reachable, searchFields: unknown): Searched[] {
  const places = new Map<string, Searched>();
  function add(hops: readonly Hop<Table>[], paths: readonly Path[]): void {
    const key = JSON.stringify(hops.map(({ named }) => named.keys));
    const last = (hops.at(-1)?.to ?? records) as Reachable;
    const place = cached(places, key, () => ({ hops, records: last, paths: new Map() }));
    for (const path of paths) place.paths.set(JSON.stringify(path.keys), path);
  }
  if (searchFields === undefined) add([], defaultPaths(records));
  const names = namesIn('searchFields', searchFields);
  if (names.length > MAX_SEARCH_FIELDS)
    refuse(['searchFields'], 'limit', `A search names at most ${MAX_SEARCH_FIELDS} fields.`);
  for (const name of names) {
    const place = ['searchFields', name];
    const route = routeOf(records, name, place);
    const { hops, path } = route;
    checkComparable(route, place);
    if (route.endsInForeignKey) {
      add(hops, defaultPaths(route.records as Reachable));
    } else if (isReference(path.field)) {
      // Naming the target's id checks that the reference may be followed, and that the path is not too long.
      routeOf(records, `${name}.id`, place);
      const hop = hopAt(route.records, path.keys.join('.'), place) as Hop<Table>;
      add([...hops, hop], defaultPaths(hop.to as Reachable));
    } else if (isText(path.field) || isWholeNumber(path)) {
      add(hops, [path]);
    } else {
      refuse(place, 'type', `${path.field.label} is not text.`);
    }
  }
  return [...places.values()];
}

/** An id that people do not read as words. */
const isOpaqueId = ({ schema }: Reachable, path: Path): boolean =>
  path.keys[0] === 'id' && !(schema.getField('id') && isOpenText(path));

/** The ways in which a word can be found at a path. */
function findings(records: Reachable, path: Path, word: string): Condition[] {
  const text = foldText(word);
  if (!isText(path.field)) {
    const number = WHOLE_NUMBER.test(text) ? Number(text.replace('#', '')) : NaN;
    return Number.isSafeInteger(number) ? [among(path, [number])] : [];
  }
  if (isOpaqueId(records, path) && !PART_OF_ID.test(text)) return [among(path, [word])];
  if (isOfType(path.field, 'Phone') && PHONE_NUMBER.test(text))
    return [{ operator: 'containsDigits', path, text: text.replace(/\D/g, '').replace(DIALLING_PREFIX, '') }];
  const spellings = new Set(APOSTROPHES.map((apostrophe) => text.replace(/['`]/g, apostrophe)));
  return [...spellings.add(text)].map((spelling) => ({ operator: 'contains', path, text: spelling }));
}

function readWords(search: unknown): string[] {
  if (typeof search !== 'string') refuse(['search'], 'type', '"search" is text.');
  const words = [...new Set(search.slice(0, MAX_SEARCH_LENGTH).match(/\S+/g))];
  if (search.length <= MAX_SEARCH_LENGTH && words.length <= MAX_SEARCH_TERMS)
    return words.filter((word) => foldText(word) !== '');
  const message = `A search has at most ${MAX_SEARCH_TERMS} words and ${MAX_SEARCH_LENGTH} characters.`;
  return refuse(['search'], 'limit', message);
}

/** A flat driver has a search of its own for the record's text, which spares reading the whole table. */
function flatSearch(words: readonly string[], [place, ...others]: readonly Searched[]): Filter | undefined {
  if (!place || others.length > 0 || place.hops.length > 0 || !isFlat(place.records.source.engine.driver))
    return undefined;
  const all = [...place.paths.values()];
  const paths = all.filter((path) => isText(path.field) && !isOpaqueId(place.records, path));
  const hasNumbers = all.some(({ field }) => !isText(field));
  const mayBeNumberOrId = (word: string): boolean =>
    PART_OF_ID.test(word.toLowerCase()) || (hasNumbers && WHOLE_NUMBER.test(word));
  return paths.length === 0 || words.some(mayBeNumberOrId)
    ? undefined
    : { conditions: [], search: { terms: words, paths } };
}

/** Each word of the search is found at one of the searched paths. */
export function readSearch(
  records: Reachable,
  { search, searchFields }: Pick<CountOptions, 'search' | 'searchFields'>,
): Filter {
  const words = search === undefined ? [] : readWords(search);
  if (words.length === 0) return { conditions: [] };
  const places = searchedPlaces(records, searchFields);
  const foundIn = (place: Searched, word: string): Condition[] => {
    const ways = [...place.paths.values()].flatMap((path) => findings(place.records, path, word));
    return ways.length === 0 ? [] : [through(place.hops, anyOf(ways))];
  };
  return (
    flatSearch(words, places) ?? {
      conditions: words.map((word) => anyOf(places.flatMap((place) => foundIn(place, word)))),
    }
  );
}
