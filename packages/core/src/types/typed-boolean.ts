import type { ParseOptions } from '../runtime/options.js';
import { fold } from '../support/fold.js';
import { memoiseByText } from '../support/objects.js';

// Words alternate between true and false. Each language has those that its spreadsheets write, then yes and no.
const EVERYWHERE = 'true false yes no on off 1 0 t f y n';
const BY_LANGUAGE: Partial<Record<string, string>> = {
  cs: 'pravda nepravda ano ne',
  da: 'sand falsk ja nej',
  de: 'wahr falsch ja nein j n ein aus',
  es: 'verdadero falso si no',
  fi: 'tosi epatosi kylla ei',
  fr: 'vrai faux oui non',
  it: 'vero falso si no',
  nb: 'sann usann ja nei',
  nl: 'waar onwaar ja nee',
  pl: 'prawda fałsz tak nie',
  pt: 'verdadeiro falso sim nao',
  ru: 'истина ложь да нет',
  sv: 'sant falskt ja nej',
};

const wordsOf = /* @__PURE__ */ memoiseByText((locale) => {
  const words = `${EVERYWHERE} ${BY_LANGUAGE[locale.toLowerCase().replace(/-.*/, '')] ?? EVERYWHERE}`;
  return new Map(words.split(' ').map((word, index) => [word, index % 2 === 0]));
});

/** A boolean in English, in the locale's language or as `translate` words Yes and No. Other text is handed on. */
export function readTypedBoolean(text: string, { locale = 'en', translate }: ParseOptions): boolean | string {
  // What programs write is spared two look-ups.
  if (text === 'true' || text === 'false') return text === 'true';
  const words = wordsOf(locale);
  const exact = words.get(text);
  if (exact !== undefined) return exact;
  const word = fold(text);
  const means = (label: string): boolean => fold(translate?.('option', { label }) ?? label) === word;
  return words.get(word) ?? (means('Yes') || (means('No') ? false : text));
}
