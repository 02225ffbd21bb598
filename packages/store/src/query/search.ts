import type { Schema } from 'omnischema';
import {
  anyOf,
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
import { findings, PART_OF_ID, readWords, WHOLE_NUMBER, type Word } from './search-words.js';

const MAX_SEARCH_FIELDS = 500;

/** The paths that are searched in the records at the end of some hops. */
interface Searched {
  readonly hops: readonly Hop<Table>[];
  readonly records: Reachable;
  readonly paths: Map<string, Path>;
  namesId?: boolean;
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
  function add(hops: readonly Hop<Table>[], paths: readonly Path[]): Searched {
    const key = JSON.stringify(hops.map(({ named }) => named.keys));
    const last = (hops.at(-1)?.to ?? records) as Reachable;
    const place = cached(places, key, (): Searched => ({ hops, records: last, paths: new Map() }));
    for (const path of paths) place.paths.set(JSON.stringify(path.keys), path);
    return place;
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
      add(hops, [path]).namesId ||= path.keys[0] === 'id';
    } else {
      refuse(place, 'type', `${path.field.label} is not text.`);
    }
  }
  return [...places.values()];
}

/** An id that people do not read as words, and that the caller did not ask for. */
const isOpaqueId = ({ records, namesId }: Searched, path: Path): boolean =>
  path.keys[0] === 'id' && !namesId && !(records.schema.getField('id') && isOpenText(path));

/** A flat driver has a search of its own for the record's text, which spares reading the whole table. */
function flatSearch(words: readonly Word[], [place, ...others]: readonly Searched[]): Filter | undefined {
  if (!place || others.length > 0 || place.hops.length > 0 || !isFlat(place.records.source.engine.driver))
    return undefined;
  const all = [...place.paths.values()];
  const paths = all.filter((path) => isText(path.field) && !isOpaqueId(place, path));
  const hasNumbers = all.some(({ field }) => !isText(field));
  const mayBeNumberOrId = ({ folded }: Word): boolean =>
    PART_OF_ID.test(folded) || (hasNumbers && WHOLE_NUMBER.test(folded));
  return paths.length === 0 || words.some(mayBeNumberOrId)
    ? undefined
    : { conditions: [], search: { terms: words.map(({ typed }) => typed), paths } };
}

/** Each word of the search is found at one of the searched paths. */
export function readSearch(
  records: Reachable,
  { search, searchFields }: Pick<CountOptions, 'search' | 'searchFields'>,
): Filter {
  const words = search === undefined ? [] : readWords(search);
  if (words.length === 0) return { conditions: [] };
  const places = searchedPlaces(records, searchFields);
  const foundIn = (place: Searched, word: Word): Condition[] => {
    const ways = [...place.paths.values()].flatMap((path) => findings(path, word, isOpaqueId(place, path)));
    return ways.length === 0 ? [] : [through(place.hops, anyOf(ways))];
  };
  return (
    flatSearch(words, places) ?? {
      conditions: words.map((word) => anyOf(places.flatMap((place) => foundIn(place, word)))),
    }
  );
}
