// Conditions on text that is compared in lower case.
import once from 'lodash/once.js';
import type { DataRecord } from 'omnischema';
import { type Condition, type Path, valuesAt } from 'omnischema/store';
import { WITHOUT_CASE } from '../any-case.js';
import { storedPath } from '../indexes.js';
import type { TableAccess } from './documents.js';
import { estimateBytes } from './limits.js';
import { allOf, isAddressable, some, somePasses } from './paths.js';

const MAX_LOOKUP_BYTES = 6 * 2 ** 20;
/** Nested calls run twice as fast as a loop, but the depth of a command is limited. */
const MAX_NESTED_REPLACEMENTS = 8;
const FIRST_BEYOND_ASCII = 0x80;
const END_OF_CASED_PLANES = 0x20000;

/** The lower case of Σ depends on its place in a word. Its two forms are neighbours, so they can count as one. */
const FINAL_SIGMA = ['ς', 'σ'] as const;

/** Each capital beyond ASCII, with its lower case. */
const capitals = once(() => {
  const pairs: (readonly [string, string])[] = [FINAL_SIGMA];
  for (let code = FIRST_BEYOND_ASCII; code < END_OF_CASED_PLANES; code++) {
    const letter = String.fromCodePoint(code);
    if (letter.toLowerCase() !== letter) pairs.push([letter, letter.toLowerCase()]);
  }
  return pairs;
});

const codeOf = (text: string): number => text.codePointAt(0) as number;

/** `$toLower` knows only ASCII. Of the other capitals, those are replaced whose case changes how they compare. */
function lowerCaseExpression(value: unknown, operands: readonly string[]): unknown {
  const codes = Array.from(new Set(operands.join('')), codeOf);
  const replacements = capitals().filter(([capital, lower]) =>
    codes.some((code) => Math.sign(codeOf(capital) - code) !== Math.sign(codeOf(lower) - code)),
  );
  if (replacements.length <= MAX_NESTED_REPLACEMENTS) {
    return replacements.reduce<unknown>(
      (input, [find, replacement]) => ({ $replaceAll: { input, find, replacement } }),
      { $toLower: value },
    );
  }
  return {
    $reduce: {
      input: { $literal: replacements.map(([find, replacement]) => ({ find, replacement })) },
      initialValue: { $toLower: value },
      in: { $replaceAll: { input: '$$value', find: '$$this.find', replacement: '$$this.replacement' } },
    },
  };
}

/** The server compares each document that it reads, so it can stop at a query's limit. */
function compareInLowerCase(condition: Condition): DataRecord {
  const isList = 'values' in condition;
  const operands = (isList ? condition.values : [condition.value]).map((operand) =>
    String(operand).replaceAll(...FINAL_SIGMA),
  );
  return somePasses(condition.path, (value) => {
    const compared = [lowerCaseExpression(value, operands), { $literal: isList ? operands : operands[0] }];
    const operator = isList ? '$in' : `$${condition.operator}`;
    return { $cond: [{ $eq: [{ $type: value }, 'string'] }, { [operator]: compared }, false] };
  });
}

/**
 * A collation is needed to use the index, but would loosen every comparison of the query. So the documents and
 * spellings that match are looked up first. `undefined` if they are too many to name in a filter.
 */
async function lookUpSpellings(
  { collection, session }: TableAccess,
  path: Path,
  values: readonly unknown[],
  equalities: readonly DataRecord[],
): Promise<DataRecord | undefined> {
  const candidates = collection.find(allOf([some(path, { $in: values }), ...equalities]), {
    session,
    collation: WITHOUT_CASE,
    projection: path.keys.every(isAddressable) ? { [storedPath(path)]: 1 } : undefined,
  });
  const wanted = new Set(values);
  const spellings = new Set<unknown>();
  const ids: unknown[] = [];
  let bytes = 0;
  for await (const document of candidates) {
    const found = valuesAt(document, path).filter(
      (value) => typeof value === 'string' && wanted.has(value.toLowerCase()),
    );
    if (found.length === 0) continue;
    if (bytes > MAX_LOOKUP_BYTES) return undefined;
    bytes += estimateBytes([document._id, ...found]);
    for (const spelling of found) spellings.add(spelling);
    ids.push(document._id);
  }
  return { ...some(path, { $in: [...spellings] }), _id: { $in: ids } };
}

/** `equalities` are filters that the rest of the query demands, and that let a compound index be used. */
export async function matchInAnyCase(
  access: TableAccess,
  condition: Condition,
  equalities: readonly DataRecord[],
): Promise<DataRecord> {
  const found =
    'values' in condition && (await lookUpSpellings(access, condition.path, condition.values, equalities));
  return found || compareInLowerCase(condition);
}
