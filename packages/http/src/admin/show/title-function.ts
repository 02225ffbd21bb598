// What a `recordTitle` function makes its titles of, as seen by giving it two made-up records.
import type { DataRecord, Field, Schema } from 'omnischema';
import { memoize } from 'omnischema/fields';
import { familyOf } from '../../resources/families.js';

export interface TitleParts {
  /** The names of the fields that it reads. */
  readonly names: readonly string[];
  /** What it puts into every title, such as `Invoice` or `INV-`. */
  readonly words: readonly string[];
}

/** The two records differ in every value, so that no month or status passes for a fixed word. */
function sampleOf(field: Field | undefined, number: 1 | 2): unknown {
  if (field?.kind === 'list') return [];
  if (field?.kind !== 'scalar') return String(number);
  if (field.enumValues) return field.enumValues.at(1 - number);
  const samples: DataRecord = {
    Number: number,
    Boolean: number === 1,
    Date: new Date(2000, number, number, 8 * number),
  };
  return samples[field.type.jsType] ?? String(number);
}

function partsOf(kind: Schema): TitleParts {
  const { recordTitle } = kind;
  const names: string[] = [];
  if (typeof recordTitle !== 'function') return { names, words: [] };
  const wordsOf = (number: 1 | 2): string[] => {
    const get = (_: object, key: string | symbol): unknown => {
      names.push(String(key));
      return sampleOf(kind.getField(String(key)), number);
    };
    try {
      return String(recordTitle(new Proxy({}, { get })) ?? '').match(/[^\s\d]+/g) ?? [];
    } catch {
      return [];
    }
  };
  const [first, second] = [wordsOf(1), wordsOf(2)];
  return { names, words: first.filter((word) => second.includes(word)) };
}

export const titleParts = memoize((schema: Schema): TitleParts => {
  const parts = familyOf(schema).map(partsOf);
  return { names: parts.flatMap(({ names }) => names), words: parts.flatMap(({ words }) => words) };
});
