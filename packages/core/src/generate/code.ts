/** JavaScript source. Only this file makes it, so schema text enters it only as a literal or as a checked name. */
export class Code {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

export type Literal = string | number | boolean | null | undefined;
export type Fragment = Code | readonly Code[] | Literal;

export const isLiteral = (value: unknown): value is Literal =>
  value === null || ['string', 'number', 'boolean', 'undefined'].includes(typeof value);

function sourceOf(fragment: Fragment): string {
  if (fragment instanceof Code) return fragment.source;
  // Without "<", the source cannot end a script element that it is pasted into.
  if (typeof fragment === 'string')
    return JSON.stringify(fragment).replace(/[<\u2028\u2029]/g, escapeCharacter);
  if (isLiteral(fragment)) return Object.is(fragment, -0) ? '-0' : String(fragment);
  return fragment.map(({ source }) => source).join('\n');
}

const escapeCharacter = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Values become literals, and lists of code become lines. */
export function js(template: TemplateStringsArray, ...fragments: Fragment[]): Code {
  return new Code(template.reduce((source, part, index) => source + sourceOf(fragments[index - 1]) + part));
}

export function join(parts: readonly Fragment[], separator: ', ' | ' || ' | ' && ' = ', '): Code {
  return new Code(parts.map(sourceOf).join(separator));
}

/** A pattern's source has its slashes and line ends escaped already. */
export const regExpLiteral = ({ source, flags }: RegExp): Code => new Code(`/${source}/${flags}`);

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

/** A name where the language also takes a string: in an object literal, an import or an export. */
export function nameOrString(name: string): Code {
  return IDENTIFIER.test(name) ? new Code(name) : js`${name}`;
}

/** The key of an object literal. There a plain `__proto__` would set the prototype. */
export function keyOf(name: string): Code {
  return name === '__proto__' ? js`[${name}]` : nameOrString(name);
}

export function memberOf(object: Code, name: string): Code {
  return IDENTIFIER.test(name) ? js`${object}.${new Code(name)}` : js`${object}[${name}]`;
}

/** Hands out identifiers that say what they hold, each once. */
export class Names {
  readonly #taken: Set<string>;

  constructor(reserved: Iterable<string> = []) {
    this.#taken = new Set(reserved);
  }

  get count(): number {
    return this.#taken.size;
  }

  /** `create('first name', 'Value')` gives `firstNameValue`. The role keeps it from being a keyword. */
  create(hint: string, role: string): Code {
    const words = `${hint.slice(0, 40)} ${role}`.match(/[A-Za-z][A-Za-z\d]*/g) ?? [];
    const stem = words
      .map((word, index) =>
        word.replace(/^./, (first) => (index ? first.toUpperCase() : first.toLowerCase())),
      )
      .join('');
    let name = stem;
    for (let count = 2; this.#taken.has(name); count++) name = stem + count;
    this.#taken.add(name);
    return new Code(name);
  }
}

const isIf = ({ source }: Code): boolean => source.startsWith('if (');

/** Statements where the language takes one. Braces are left out only where no `else` could go astray. */
export function block(statements: readonly Code[]): Code {
  const [only] = statements;
  const isBare =
    only &&
    statements.length === 1 &&
    (only.source.startsWith('{') || !(isIf(only) || only.source.includes('\n')));
  return isBare ? only : js`{\n${statements}\n}`;
}

export function ifElse(condition: Code, then: readonly Code[], otherwise: readonly Code[] = []): Code[] {
  if (otherwise.length === 0) return then.length === 0 ? [] : [js`if (${condition}) ${block(then)}`];
  if (then.length === 0) return ifElse(js`!(${condition})`, otherwise);
  const [first] = otherwise as [Code];
  const head = js`if (${condition}) ${block(then)}`;
  const tail = otherwise.length === 1 && isIf(first) ? first : block(otherwise);
  return [head.source.endsWith('}') ? js`${head} else ${tail}` : js`${head}\nelse ${tail}`];
}

/** Indents by the brackets that end and begin lines. Literals never span lines, so none of theirs count. */
export function indent({ source }: Code): string {
  let level = 0;
  const lines = source.split('\n').map((line) => {
    if (/^[\]})]/.test(line)) level--;
    const indented = line && '  '.repeat(level) + line;
    if (/[[{(]$/.test(line)) level++;
    return indented;
  });
  return lines.join('\n');
}
