const BEYOND_ASCII = /[^\0-\x7F]/gu;

/** Accents, the optional vowel marks of Hebrew and Arabic, and what is invisible. Other scripts' marks are letters. */
const IGNORED =
  // oxlint-disable-next-line no-misleading-character-class -- Each mark is meant by itself.
  /[\u{300}-\u{36F}\u{1AB0}-\u{1AFF}\u{1DC0}-\u{1DFF}\u{20D0}-\u{20FF}\u{FE20}-\u{FE2F}\u{591}-\u{5BD}\u{5BF}\u{5C1}\u{5C2}\u{5C4}\u{5C5}\u{5C7}\u{64B}-\u{65F}\u{670}\u{FE00}-\u{FE0F}\u{AD}\u{61C}\u{640}\u{200B}-\u{200F}\u{202A}-\u{202E}\u{2060}-\u{2069}\u{FEFF}]/gu;

/** What Unicode does not decompose, by what another keyboard types for it. */
const STAND_INS: readonly (readonly [typed: string, characters: string])[] = [
  ["'", '‘’‚‛‹›′ʹʻʼ´׳'],
  ['"', '“”„‟«»״'],
  ['-', '‐‒–—―−־'],
  ['/', '⁄∕'],
  ['ae', 'æ'],
  ['d', 'đð'],
  ['h', 'ħ'],
  ['i', 'ı'],
  ['l', 'ł'],
  ['n', 'ŋ'],
  ['o', 'ø'],
  ['oe', 'œ'],
  ['ss', 'ß'],
  ['t', 'ŧ'],
  ['th', 'þ'],
  ['σ', 'ς'],
  ['\u064A', '\u06CC\u0649'],
  ['\u0643', '\u06A9'],
];

/** The zeros of the Arabic, Persian, Devanagari, Bengali and Thai digits. */
const ZEROS = [0x660, 0x6f0, 0x966, 0x9e6, 0xe50];

function standIn(character: string): string {
  const code = character.charCodeAt(0);
  const zero = ZEROS.find((first) => code >= first && code < first + 10);
  if (zero) return String(code - zero);
  return STAND_INS.find(([, characters]) => characters.includes(character))?.[0] ?? character;
}

const foldCharacter = (character: string): string =>
  standIn(character).normalize('NFKD').toLowerCase().replace(IGNORED, '').replace(BEYOND_ASCII, standIn);

const folded = /* @__PURE__ */ new Map<string, string>();
const MOST_REMEMBERED = 10_000;

function remembered(character: string): string {
  let result = folded.get(character);
  if (result === undefined) {
    if (folded.size === MOST_REMEMBERED) folded.clear();
    folded.set(character, (result = foldCharacter(character)));
  }
  return result;
}

/**
 * Text as search, `contains`, `startsWith` and `collate` see it: without case, accents, ligatures or typographic
 * punctuation. Each code point is folded by itself, so a database can do the same from `foldings()`. Of ASCII, only A to
 * Z change. Folding twice changes nothing more.
 *
 * @example
 * foldText('Inés O’Neill-Straße'); // "ines o'neill-strasse"
 */
export function foldText(text: string): string {
  return text.replace(BEYOND_ASCII, remembered).toLowerCase();
}

const END_OF_FOLDED_PLANES = 0x30000;
let table: Map<string, string> | undefined;

/** Every code point that `foldText` changes, with what it becomes: nothing, one code point or several. */
export function foldings(): ReadonlyMap<string, string> {
  if (table) return table;
  table = new Map();
  const changeable = /[\p{Changes_When_NFKC_Casefolded}\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}]/u;
  for (let code = 0; code < END_OF_FOLDED_PLANES; code++) {
    const character = String.fromCodePoint(code);
    const result = changeable.test(character) ? foldCharacter(character) : character;
    if (result !== character) table.set(character, result);
  }
  return table;
}
