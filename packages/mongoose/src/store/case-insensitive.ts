import type { DataRecord } from 'omnischema';
import { type Membership, someValue } from 'omnischema/conditions';
import { WITHOUT_CASE } from '../any-case.js';
import { allOf, anyOf, dottedName, noValueAt } from '../conditions/filter.js';
import { storedKeys } from '../values/names.js';
import type { TableAccess } from './access.js';
import { estimateBytes } from './limits.js';

const MAX_LOOKUP_BYTES = 6 * 2 ** 20;

/**
 * A filter for text that is compared in lower case. A collation is needed to use the index, but would loosen every
 * comparison of the query. So the documents and spellings that match are looked up first. `undefined` if they are too
 * many to name in a filter.
 *
 * @param equalities Filters that the rest of the query demands, and that let a compound index be used.
 */
export async function lookUpSpellings(
  { collection, session }: TableAccess,
  { path, values, orEmpty }: Membership,
  equalities: readonly DataRecord[],
): Promise<DataRecord | undefined> {
  const name = dottedName(path);
  if (name === undefined) return undefined;
  const candidates = collection.find(allOf([{ [name]: { $in: values } }, ...equalities]), {
    session,
    collation: WITHOUT_CASE,
    projection: { [name]: 1 },
  });
  const keys = storedKeys(path);
  const wanted = new Set(values);
  const spellings = new Set<unknown>();
  const ids: unknown[] = [];
  let bytes = 0;
  const note = (value: unknown): boolean => {
    if (typeof value !== 'string' || !wanted.has(value.toLowerCase())) return false;
    spellings.add(value);
    bytes += estimateBytes([value]);
    return true;
  };
  for await (const document of candidates) {
    if (bytes > MAX_LOOKUP_BYTES) return undefined;
    if (!someValue(document, keys, note)) continue;
    bytes += estimateBytes([document._id]);
    ids.push(document._id);
  }
  const found = { [name]: { $in: [...spellings] }, _id: { $in: ids } };
  return anyOf(orEmpty ? [found, noValueAt(name, path)] : [found]);
}
