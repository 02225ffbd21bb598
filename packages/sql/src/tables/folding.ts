// `foldText` as SQL. Most text is ASCII, for which the engines' own `lower` does.
import once from 'lodash/once.js';
import { foldings } from 'omnischema/conditions';
import { literal, type SqlDialect } from '../sql-text.js';
import { FOLD } from '../values/sqlite-functions.js';
import { lowerSql } from './expressions.js';

type Folding = readonly [character: string, replacement: string];

const text = (value: string): string => literal(value, 'postgres');
const codeOf = (character: string): number => character.codePointAt(0) as number;
const isOneCharacter = (value: string): boolean => Array.from(value).length === 1;
/** Latin, Greek and Cyrillic letters lie below it. */
const END_OF_ALPHABETS = '\u2000';

/** A regular expression for any of the characters, which are in order. */
function classOf(characters: readonly string[]): string {
  const ranges: [first: string, last: string][] = [];
  for (const character of characters) {
    const range = ranges.at(-1);
    if (range && codeOf(range[1]) + 1 === codeOf(character)) range[1] = character;
    else ranges.push([character, character]);
  }
  return `[${ranges.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join('')}]`;
}

function replacing(entries: readonly Folding[]): (value: string) => string {
  const dropped = text(classOf(entries.filter(([, to]) => to === '').map(([from]) => from)));
  const swapped = entries.filter(([, to]) => isOneCharacter(to));
  const expanded = entries.filter(([, to]) => to !== '' && !isOneCharacter(to));
  const [from, to] = [0, 1].map((side) => text(swapped.map((entry) => entry[side]).join('')));
  return (value) =>
    expanded.reduce(
      (inner, [character, replacement]) => `replace(${inner}, ${text(character)}, ${text(replacement)})`,
      `translate(regexp_replace(${value}, ${dropped}, '', 'g'), ${from}, ${to})`,
    );
}

const lowerCaseFoldings = (): Folding[] => [...foldings()].filter(([from]) => from === from.toLowerCase());

const afterDecomposing = once(() =>
  replacing(lowerCaseFoldings().filter(([from]) => from === from.normalize('NFKD'))),
);

/** PostgreSQL 12 cannot decompose, so it is told the accented letters one by one. */
const withoutDecomposing = once(() =>
  replacing(
    lowerCaseFoldings().filter(
      ([from, to]) => from === from.normalize('NFKD') || (from < END_OF_ALPHABETS && isOneCharacter(to)),
    ),
  ),
);

function foldOnPostgres(value: string, canDecompose: boolean): string {
  if (!canDecompose) return withoutDecomposing()(lowerSql(value, 'postgres'));
  // Decomposed, an acute accent that was typed for an apostrophe would be a space.
  return afterDecomposing()(lowerSql(`normalize(replace(${value}, '´', ''''), NFKD)`, 'postgres'));
}

export function isAsciiSql(value: string, dialect: SqlDialect): string {
  const bytes = dialect === 'postgres' ? `octet_length(${value})` : `length(CAST(${value} AS BLOB))`;
  return `length(${value}) = ${bytes}`;
}

export function asciiLowerSql(value: string, dialect: SqlDialect): string {
  return dialect === 'postgres' ? `lower(${value} COLLATE "C")` : `lower(${value})`;
}

export function foldSql(value: string, dialect: SqlDialect, canDecompose = true): string {
  const folded = dialect === 'postgres' ? foldOnPostgres(value, canDecompose) : `${FOLD}(${value})`;
  return `CASE WHEN ${isAsciiSql(value, dialect)} THEN ${asciiLowerSql(value, dialect)} ELSE ${folded} END`;
}
