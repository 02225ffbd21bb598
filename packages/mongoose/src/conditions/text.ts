// The server changes the case of ASCII alone, and knows no Unicode normal forms. So it is sent tables.
import chunk from 'lodash/chunk.js';
import cloneDeepWith from 'lodash/cloneDeepWith.js';
import once from 'lodash/once.js';
import { foldings } from 'omnischema/conditions';

type Entry = readonly [character: string, replacement: string];

const BEYOND_ASCII = 0x80;
const END_OF_CASED_PLANES = 0x20000;
/** A table is searched in parts of this many characters. */
const PART_SIZE = 200;
const SEPARATOR = '\n';
/** The server takes patterns of 16 KiB. */
const MAX_PATTERN_BYTES = 16_000;
const MAX_QUOTED_BYTES = 150;

const codeOf = (character: string): number => character.codePointAt(0) as number;

function characterClass(entries: readonly Entry[]): string {
  const ranges: [string, string][] = [];
  for (const [character] of entries) {
    const last = ranges.at(-1);
    if (last && codeOf(last[1]) + 1 === codeOf(character)) last[1] = character;
    else ranges.push([character, character]);
  }
  return `[${ranges.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join('')}]`;
}

function replacementOf(character: string, entries: readonly Entry[]): unknown {
  const parts = chunk(entries, PART_SIZE).map((part) => ({
    case: { $lte: [character, part.at(-1)?.[0]] },
    // oxlint-disable-next-line unicorn/no-thenable -- the server's word
    then: `${SEPARATOR}${part.map((entry) => entry.join('')).join(SEPARATOR)}${SEPARATOR}`,
  }));
  const key = { $concat: [SEPARATOR, character] };
  const start = { $add: [{ $indexOfBytes: ['$$part', key] }, { $strLenBytes: key }] };
  const length = { $subtract: [{ $indexOfBytes: ['$$part', SEPARATOR, '$$start'] }, '$$start'] };
  return {
    $let: {
      vars: { part: { $switch: { branches: parts } } },
      in: { $let: { vars: { start }, in: { $substrBytes: ['$$part', '$$start', length] } } },
    },
  };
}

const validatorForms = new WeakMap<object, () => unknown>();

/**
 * Asked to create a collection that exists, the server quotes its validator and cuts long strings short, even within a
 * character. No driver can read such an answer, so they are written in pieces.
 */
function inPieces(text: string): unknown {
  const bytes = Buffer.byteLength(text);
  if (bytes <= MAX_QUOTED_BYTES || bytes === text.length || text.startsWith('$')) return text;
  const pieces = chunk(Array.from(text), Math.floor(MAX_QUOTED_BYTES / 4));
  return { $concat: pieces.map((piece) => ({ $literal: piece.join('') })) };
}

/** MongoDB 8.3 crashes when a validator evaluates `$replaceAll` or `$split`. This gives the slower way without them. */
export function forValidator(expression: unknown): unknown {
  return cloneDeepWith(expression, (node: unknown, key) => {
    if (key === '$literal') return node;
    if (typeof node === 'string') return inPieces(node);
    const form = validatorForms.get(node as object);
    return form && forValidator(form());
  });
}

/** Puts `$$text` together again from its runs of ASCII and its other characters. */
function rebuilt(changing: string, entries: readonly Entry[]): unknown {
  const pieces = {
    $regexFindAll: { input: { $toLower: '$$text' }, regex: `(${changing})|[\\x00-\\x7f]+|.`, options: 's' },
  };
  const isChanging = { $gt: [{ $first: '$$this.captures' }, null] };
  const piece = { $cond: [isChanging, replacementOf('$$this.match', entries), '$$this.match'] };
  return { $reduce: { input: pieces, initialValue: '', in: { $concat: ['$$value', piece] } } };
}

/** A change of text that goes character by character, and puts ASCII in lower case. */
export interface TextChange {
  /** A pattern for the characters beyond ASCII that change, if any do. */
  readonly changing: string | undefined;
  /** The expression for the changed text. `text` must give a string. */
  readonly apply: (text: unknown) => unknown;
}

/** `entries` are in the order of their code points, and no replacement would be changed again. */
function createChange(entries: readonly Entry[]): TextChange {
  if (entries.length === 0) return { changing: undefined, apply: (text) => ({ $toLower: text }) };
  const changing = characterClass(entries);
  const replaceFound = {
    $replaceAll: {
      input: '$$value',
      find: '$$found.match',
      replacement: replacementOf('$$found.match', entries),
    },
  };
  const replaceNext = {
    $let: {
      vars: { found: { $regexFind: { input: '$$value', regex: changing } } },
      in: { $cond: ['$$found', replaceFound, ['$$value']] },
    },
  };
  // Each round replaces one character everywhere, which takes far less time than finding every occurrence. Finished
  // text waits in a list for the rounds to end.
  const extraBytes = { $subtract: [{ $strLenBytes: '$$text' }, { $strLenCP: '$$text' }] };
  const rounds = { $range: [-1, { $min: [extraBytes, entries.length] }] };
  const round = { $cond: [{ $isArray: '$$value' }, '$$value', replaceNext] };
  const replaced = {
    $first: { $reduce: { input: rounds, initialValue: { $toLower: '$$text' }, in: round } },
  };
  validatorForms.set(replaced, () => rebuilt(changing, entries));
  const isAscii = { $eq: [{ $strLenBytes: '$$text' }, { $strLenCP: '$$text' }] };
  return {
    changing,
    apply: (text) => ({
      $let: { vars: { text }, in: { $cond: [isAscii, { $toLower: '$$text' }, replaced] } },
    }),
  };
}

const foldEntries = once(() => [...foldings()].filter(([character]) => codeOf(character) >= BEYOND_ASCII));

/** As `foldText`. */
export const folding = once(() => createChange(foldEntries()));

/** As much of `foldText` as decides whether the folded `text` occurs. */
export function foldingFor(text: string): TextChange {
  const wanted = new Set(text);
  const matters = ([, replacement]: Entry): boolean => {
    for (const character of replacement) if (wanted.has(character)) return true;
    return replacement === '';
  };
  const entries = foldEntries().filter(matters);
  return Buffer.byteLength(characterClass(entries)) > MAX_PATTERN_BYTES ? folding() : createChange(entries);
}

/** The lower case of Σ depends on its place in a word. Its two forms are neighbours, so they can count as one. */
export const withOneSigma = (text: string): string => text.replaceAll('ς', 'σ');

/** As `toLowerCase`, followed by `withOneSigma`. */
export const lowerCasing = once(() => {
  const entries: Entry[] = [];
  for (let code = BEYOND_ASCII; code < END_OF_CASED_PLANES; code++) {
    const letter = String.fromCodePoint(code);
    const lower = withOneSigma(letter.toLowerCase());
    if (lower !== letter) entries.push([letter, lower]);
  }
  return createChange(entries);
});

/** A pattern for text that has these digits, whatever stands between them. */
export const digitsPattern = (digits: string): string => digits.split('').join('[^0-9]*');
