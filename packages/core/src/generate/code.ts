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
  if (typeof fragment !== 'object') return JSON.stringify(fragment);
  return fragment.map(({ source }) => source).join('\n');
}

/** Strings become literals, and lists of code become lines. */
export function js(template: TemplateStringsArray, ...fragments: Fragment[]): Code {
  let source = template[0] as string;
  for (let index = 0; index < fragments.length; index++) {
    source += sourceOf(fragments[index] as Fragment) + template[index + 1];
  }
  return new Code(source);
}

let isForbidden = false;

/** The values that generated code uses: checks, problems and steps. It gets them as data, never as source. */
export class Scope {
  /** How many more keys of nested records the function has room to parse itself. */
  room: number;
  readonly #names = new Map<unknown, Code>();

  constructor(room: number) {
    this.room = room;
  }

  /** The name under which the code can reach a value. `role` must be an identifier of ours. */
  bind(role: string, value: unknown): Code {
    let name = this.#names.get(value);
    if (name === undefined) this.#names.set(value, (name = new Code(`${role}${this.#names.size}`)));
    return name;
  }

  /** The value of an expression, or `undefined` where code generation is forbidden. */
  evaluate(expression: () => Code): unknown {
    if (isForbidden) return undefined;
    const { source } = expression();
    // Constants, unlike parameters, let the engine inline what they hold. Brackets make it compile at once.
    const constants = [...this.#names.values()].map((name, index) => `${name.source} = values[${index}]`);
    try {
      // oxlint-disable-next-line typescript/no-implied-eval
      const create = new Function(
        'values',
        `'use strict';\nconst ${constants.join(', ')};\nreturn (${source});`,
      );
      return create([...this.#names.keys()]);
    } catch (error) {
      if (error instanceof SyntaxError) throw error;
      isForbidden = true;
      return undefined;
    }
  }
}
