import { getOwn, type MessageParams, type Translate } from 'omnischema';
import type { Content } from 'omnischema/html';
import { CATALOGUES, READER_CATALOGUES } from './catalogues.js';
import type { TextKey } from './en.js';

export interface Words {
  /** Such as `de`. `translate` is asked each time, as it may answer for the current request. */
  language(this: void): string;
  /** A `count` chooses between singular and plural, and is spelt in the admin's locale as `{number}`. */
  text(this: void, key: TextKey, params?: MessageParams): string;
  /** A text with markup in place of some parameters, such as a link within a sentence. */
  markup(this: void, key: TextKey, parts: Readonly<Record<string, Content>>): Content;
  /** The app's `translate`, completed by the texts of the file reader. */
  readonly translateReader: Translate;
}

const PARAMETER = /\{(\w+)\}/g;

const fill = (template: string, params: MessageParams): string =>
  template.replace(PARAMETER, (_, name: string) => String(params[name]));

/**
 * `translate` has the first word, and then the catalogue of its language. The catalogues lie here and not in
 * `omnischema/locales`, so that a form in a browser does not load them.
 */
export function createWords(translate: Translate | undefined, spellCount: (count: number) => string): Words {
  const language = (): string => translate?.('language', {}) ?? 'en';

  function knownLanguage(): keyof typeof CATALOGUES {
    const [wanted = ''] = language().split('-');
    return Object.hasOwn(CATALOGUES, wanted) ? (wanted as keyof typeof CATALOGUES) : 'en';
  }

  function templateOf(key: TextKey, count: unknown): string {
    const known = knownLanguage();
    const entry = CATALOGUES[known][key];
    if (typeof entry === 'string') return entry;
    const isSingular = count === 1 || (count === 0 && known === 'fr');
    return entry[isSingular ? 0 : 1];
  }

  function text(key: TextKey, given: MessageParams = {}): string {
    const params = typeof given.count === 'number' ? { ...given, number: spellCount(given.count) } : given;
    return translate?.(`admin.${key}`, params) ?? fill(templateOf(key, given.count), params);
  }

  function markup(key: TextKey, parts: Readonly<Record<string, Content>>): Content {
    const places = Object.fromEntries(Object.keys(parts).map((name) => [name, `{${name}}`]));
    return text(key, places)
      .split(PARAMETER)
      .map((piece, index) => (index % 2 === 0 ? piece : (getOwn(parts, piece) as Content)));
  }

  function readerText(key: string, params: MessageParams): string | undefined {
    const [plugin, name = ''] = key.split('.');
    const template = plugin === 'tabular' && getOwn(READER_CATALOGUES[knownLanguage()], name);
    return typeof template === 'string' ? fill(template, params) : undefined;
  }

  const translateReader: Translate = (key, params) => translate?.(key, params) ?? readerText(key, params);
  return { language, text, markup, translateReader };
}
