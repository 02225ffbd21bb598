// The words of a search, and the ways in which one can be found at a path.
import { allOf, among, foldText, isOfType, isText, not, type Path } from 'omnischema/conditions';
import type { Condition } from '../driver.js';
import { refuse } from '../support/refusals.js';

const MAX_SEARCH_LENGTH = 1000;
const MAX_SEARCH_TERMS = 20;
/** A shorter run of hex digits would turn up in many ids by chance. */
export const PART_OF_ID = /^[\da-f-]{8,}$/;
export const WHOLE_NUMBER = /^#?-?\d+$/;
const GROUPED_DIGITS = /^[()+./-]*\d[\d()+./-]*$/;
/** The calling codes of one digit and of two. All others have three. */
const CALLING_CODE = /^(?:[17]|2[07]|3[0-469]|4[013-9]|5[1-8]|6[0-6]|8[1246]|9[0-58]|\d{3})/;
const SHORTEST_PHONE_NUMBER = 7;
const SHORTEST_POSTAL_CODE = 5;
/** As in Britain, Canada and the Netherlands, where a space precedes the last two or three characters. */
const LETTERED_POSTAL_CODE = /^(?=.*\d)(?=.*[a-z])[a-z\d]{5,7}$/;
/** A comma between digits belongs to the number. */
const SEPARATOR = /[\s;；؛、，،]|(?<!\d),|,(?!\d)/;
/** Quotes, brackets and the marks of a sentence around a word, or a divider that stands alone. `.NET` keeps its dot. */
const PUNCTUATION =
  /^[\p{Pd}/|·•]+$|^[\p{Quotation_Mark}\p{Ps}<`¿¡]+|[\p{Quotation_Mark}\p{Pe}>`\p{Terminal_Punctuation}…]+$/gu;

export interface Word {
  readonly typed: string;
  readonly folded: string;
  /** If it is a group of digits: it and the groups around it, which may be one number. */
  readonly number: string | undefined;
}

function numberAround(words: readonly string[], index: number): string | undefined {
  const isGroup = (at: number): boolean => GROUPED_DIGITS.test(words[at] ?? '');
  if (!isGroup(index)) return undefined;
  let [start, end] = [index, index + 1];
  while (isGroup(start - 1)) start--;
  while (isGroup(end)) end++;
  return words.slice(start, end).join('');
}

function wordsOf(pieces: readonly string[], trim: (piece: string) => string): Word[] {
  // Brackets mean something in a phone number, as in "+44 (0) 20".
  const groups = pieces
    .map((piece) => foldText(piece))
    .map((text) => (GROUPED_DIGITS.test(text) ? text : trim(text)));
  const all = pieces.map(trim);
  return [...new Set(all)]
    .map((typed) => ({ typed, folded: foldText(typed), number: numberAround(groups, all.indexOf(typed)) }))
    .filter((word) => word.folded !== '');
}

export function readWords(search: unknown): Word[] {
  if (typeof search !== 'string') refuse(['search'], 'type', '"search" is text.');
  const text = search.slice(0, MAX_SEARCH_LENGTH);
  const bare = wordsOf(text.split(SEPARATOR).filter(Boolean), (piece) => piece.replace(PUNCTUATION, ''));
  // Whoever types nothing but punctuation is looking for it.
  const words = bare.length > 0 ? bare : wordsOf(text.split(/\s+/), (piece) => piece);
  if (search.length > MAX_SEARCH_LENGTH || words.length > MAX_SEARCH_TERMS) {
    const message = `A search has at most ${MAX_SEARCH_TERMS} words and ${MAX_SEARCH_LENGTH} characters.`;
    refuse(['search'], 'limit', message);
  }
  return words;
}

const digitsOf = (text: string): string => text.replace(/\D/g, '');
const hasDigits = (path: Path, text: string): Condition => ({ operator: 'containsDigits', path, text });

/** A whole phone number, however it was written down: what leads it depends on where it is dialled from. */
function asDialled(path: Path, number: string): Condition[] {
  const digits = digitsOf(number.replace(/(?<=\d)\(0\)/, '')).replace(/^0{1,2}/, '');
  if (digits.length < SHORTEST_PHONE_NUMBER) return [];
  const national = /^\(?(?:\+|00)/.test(number) ? digits.replace(CALLING_CODE, '') : '';
  if (national.length < SHORTEST_PHONE_NUMBER) return [hasDigits(path, digits)];
  const lacksCallingCode = not<Path, never>({ operator: 'startsWith', path, text: '+' });
  return [
    hasDigits(path, digits),
    // In a list, the calling code might be that of another number.
    allOf([...(path.isMany ? [] : [lacksCallingCode]), hasDigits(path, national)]),
  ];
}

function spellingsOf({ field }: Path, text: string): string[] {
  const withApostrophes = ["'", '`'].map((apostrophe) => text.replace(/['`]/g, apostrophe));
  const gaps = isOfType(field, 'PostalCode') && LETTERED_POSTAL_CODE.test(text) ? [-2, -3] : [];
  const spaced = gaps.map((gap) => `${text.slice(0, gap)} ${text.slice(gap)}`);
  return [...new Set([text, ...withApostrophes, ...spaced])];
}

/** The ways in which a word can be found at a path. `isOpaque` is for an id that people do not read as words. */
export function findings(path: Path, { typed, folded, number }: Word, isOpaque: boolean): Condition[] {
  const { field } = path;
  if (!isText(field)) {
    const value = WHOLE_NUMBER.test(folded) ? Number(folded.replace('#', '')) : NaN;
    return Number.isSafeInteger(value) ? [among(path, [value])] : [];
  }
  if (isOpaque && !PART_OF_ID.test(folded)) return [among(path, [typed])];
  if (number !== undefined) {
    const digits = digitsOf(folded);
    if (isOfType(field, 'Phone')) return [hasDigits(path, digits), ...asDialled(path, number)];
    if (isOfType(field, 'PostalCode') && digits.length >= SHORTEST_POSTAL_CODE)
      return [hasDigits(path, digits)];
  }
  return spellingsOf(path, folded).map((text) => ({ operator: 'contains', path, text }));
}
