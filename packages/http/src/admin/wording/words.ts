import { getOwn, type MessageParams, type Translate } from 'omnischema';
import type { Content } from 'omnischema/html';

/** Texts with their parameters in braces. A text that is given a `count` may have a singular and a plural. */
export type Catalogue<Key extends string> = Readonly<
  Record<Key, string | readonly [one: string, other: string]>
>;

export type Catalogues<Key extends string> = Readonly<Record<'en' | 'de' | 'fr' | 'es', Catalogue<Key>>>;

export interface Words<Key extends string> {
  /** Such as `de`. `translate` is asked each time, as it may answer for the current request. */
  language(this: void): string;
  /** A `count` chooses between singular and plural, and is spelt in the admin's locale as `{number}`. */
  text(this: void, key: Key, params?: MessageParams): string;
  /** A text with markup in place of some parameters, such as a link within a sentence. */
  markup(this: void, key: Key, parts: Readonly<Record<string, Content>>): Content;
}

interface Voice {
  readonly translate?: Translate | undefined;
  readonly spellCount: (count: number) => string;
}

const PARAMETER = /\{(\w+)\}/g;

/**
 * `translate` has the first word, and then the catalogue of its language. The catalogues lie here and not in
 * `omnischema/locales`, so that a form in a browser does not load them.
 */
export function createWords<Key extends string>(
  catalogues: Catalogues<Key>,
  { translate, spellCount }: Voice,
): Words<Key> {
  const language = (): string => translate?.('language', {}) ?? 'en';

  function templateOf(key: Key, count: unknown): string {
    const [wanted = ''] = language().split('-');
    const known = Object.hasOwn(catalogues, wanted) ? (wanted as keyof typeof catalogues) : 'en';
    const entry: Catalogue<Key>[Key] = catalogues[known][key];
    if (typeof entry === 'string') return entry;
    const isSingular = count === 1 || (count === 0 && known === 'fr');
    return entry[isSingular ? 0 : 1];
  }

  function text(key: Key, given: MessageParams = {}): string {
    const params = typeof given.count === 'number' ? { ...given, number: spellCount(given.count) } : given;
    return (
      translate?.(`admin.${key}`, params) ??
      templateOf(key, given.count).replace(PARAMETER, (_, name: string) => String(params[name]))
    );
  }

  function markup(key: Key, parts: Readonly<Record<string, Content>>): Content {
    const places = Object.fromEntries(Object.keys(parts).map((name) => [name, `{${name}}`]));
    return text(key, places)
      .split(PARAMETER)
      .map((piece, index) => (index % 2 === 0 ? piece : (getOwn(parts, piece) as Content)));
  }

  return { language, text, markup };
}
