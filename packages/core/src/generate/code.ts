/** JavaScript source. Only `js` makes it, so schema text can enter it in no other way than as a string literal. */
export class Code {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

export type Fragment = Code | readonly Code[] | string | number;

/** Line and paragraph separators need no escape: they have been legal in string literals since ES2019. */
function sourceOf(fragment: Fragment): string {
  if (fragment instanceof Code) return fragment.source;
  if (typeof fragment === 'number') return String(fragment);
  if (typeof fragment === 'string') return JSON.stringify(fragment);
  return fragment.reduce((lines, { source }) => `${lines}\n${source}`, '');
}

/** Strings become literals, and lists of code become lines. */
export function js(template: TemplateStringsArray, ...fragments: Fragment[]): Code {
  let source = template[0] as string;
  for (let index = 0; index < fragments.length; index++) {
    source += sourceOf(fragments[index] as Fragment) + template[index + 1];
  }
  return new Code(source);
}
