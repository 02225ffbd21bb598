const IDENTIFIER = /^[\p{L}_$][\p{L}\d_$]*$/u;

/** The words that TypeScript refuses as the name of a type, or reads as something else where a type stands. */
const KEYWORDS = new Set(
  `abstract any arguments as asserts await bigint boolean break case catch class const continue debugger default
  delete do else enum eval export extends false finally for function globalThis if implements import in infer
  instanceof interface intrinsic is keyof let never new null number object package private protected public
  readonly return static string super switch symbol this throw true try type typeof undefined unique unknown var
  void while with yield`.split(/\s+/),
);

export function literal(value: string | number | boolean | null): string {
  return JSON.stringify(value).replace(/[\u2028\u2029]/g, (end) => `\\u${end.charCodeAt(0).toString(16)}`);
}

export function propertyKey(name: string): string {
  return IDENTIFIER.test(name) ? name : literal(name);
}

/** Joins the words of any text into a name that a type can have. */
export function typeName(text: string): string {
  const [first = 'Schema', ...rest] = text.match(/[\p{L}\d_$]+/gu) ?? [];
  const name = first + rest.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
  if (KEYWORDS.has(name)) return `${name}_`;
  return IDENTIFIER.test(name) ? name : `_${name}`;
}

/** A doc comment and its line end, or nothing. Text can neither close the comment nor begin a tag in it. */
export function docComment(paragraphs: readonly (string | undefined)[]): string {
  const text = paragraphs
    .filter(Boolean)
    .join('\n\n')
    .replaceAll('*/', '*\\/')
    .replace(/(?<!\w)@/g, '\\@');
  if (text === '') return '';
  const lines = text.split(/\r\n|[\n\r\u2028\u2029]/);
  if (lines.length === 1) return `/** ${lines[0]} */\n`;
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join('\n')}\n */\n`;
}

export function block(members: readonly string[]): string {
  return members.length === 0 ? '{}' : `{\n${members.join('\n').replace(/^/gm, '  ')}\n}`;
}

/** A type as the options of a union, which can be merged with others before they are joined. */
export type Options = readonly string[];

export function union(options: Options): string {
  const distinct = new Set(options);
  if (distinct.size > 1) distinct.delete('never');
  return distinct.has('unknown') ? 'unknown' : [...distinct].join(' | ') || 'never';
}

/** A union that can stand before `[]` or beside `&`. */
export function grouped(options: Options): string {
  const text = union(options);
  return options.includes(text) ? text : `(${text})`;
}
