import type { Attributes } from 'omnischema/forms';

/** Markup that is safe to put in a page. Only `html`, `attributes` and `unsafeHtml` make it. */
export class Html {
  readonly #markup: string;

  /** @internal */
  constructor(markup: string) {
    this.#markup = markup;
  }

  toString(): string {
    return this.#markup;
  }
}

/** What may stand in a template. Booleans, `null` and `undefined` write nothing. */
export type Content = Html | string | number | boolean | null | undefined | readonly Content[];

const ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};
const ATTRIBUTE_NAME = /^[a-z_:@][\w:.@-]*$/i;

const escape = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => ESCAPES[character] as string);

const htmlName = (name: string): string => (name === 'className' ? 'class' : name.toLowerCase());

function write(content: Content): string {
  if (content instanceof Html) return content.toString();
  if (Array.isArray(content)) return content.map(write).join('');
  return content === undefined || content === null || typeof content === 'boolean'
    ? ''
    : escape(String(content));
}

/**
 * A template that escapes all it is given, except other fragments. Put attribute values in quotes.
 *
 * @example
 * String(html`<p>${'Q&A'}</p>`); // '<p>Q&amp;A</p>'
 */
export function html(parts: TemplateStringsArray, ...contents: Content[]): Html {
  return new Html(parts.reduce((markup, part, index) => markup + write(contents[index - 1]) + part));
}

/**
 * Writes attributes, each after a space. `true` writes the name alone; `false` and `undefined` write nothing.
 *
 * @example
 * String(html`<input${attributes({ name: 'age', required: true })}>`); // '<input name="age" required>'
 */
export function attributes(given: Attributes): Html {
  let markup = '';
  // Of two spellings of one name a browser would keep the first, though the later one is the override.
  const byName = new Map(Object.entries(given).map(([name, value]) => [htmlName(name), value]));
  for (const [name, value] of byName) {
    if (value === undefined || value === null || value === false) continue;
    if (!ATTRIBUTE_NAME.test(name))
      throw new TypeError(`${JSON.stringify(name)} cannot be the name of an HTML attribute.`);
    markup += value === true ? ` ${name}` : ` ${name}="${escape(String(value))}"`;
  }
  return new Html(markup);
}

/** Takes text as markup, unescaped. Never give it anything that a user wrote. */
export function unsafeHtml(markup: string): Html {
  return new Html(markup);
}
