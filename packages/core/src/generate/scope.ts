import { Code } from './code.js';

let isForbidden = false;

/** The values that generated code uses: checks, problems and steps. It gets them as data, never as source. */
export class Scope {
  /** How many more keys of nested records the function has room to parse itself. */
  room: number;
  readonly #values: unknown[] = [];
  readonly #names = new Map<unknown, Code>();
  #constants = 'values = given';

  constructor(room: number) {
    this.room = room;
  }

  /** A constant that holds a value, which the engine can then inline. `role` must be an identifier of ours. */
  bind(role: string, value: unknown): Code {
    let name = this.#names.get(value);
    if (name === undefined) {
      this.#names.set(value, (name = new Code(role + this.#values.length)));
      this.#constants += `, ${name.source} = ${this.lookUp(value).source}`;
    }
    return name;
  }

  /** An expression for a value that only rare paths need. It compiles faster than a constant. */
  lookUp(value: unknown): Code {
    return new Code(`values[${this.#values.push(value) - 1}]`);
  }

  /** The value of an expression, or `undefined` where code generation is forbidden. */
  evaluate(expression: () => Code): unknown {
    if (isForbidden) return undefined;
    const { source } = expression();
    try {
      // The brackets make the engine compile the function at once, rather than read it twice.
      // oxlint-disable-next-line typescript/no-implied-eval
      return new Function('given', `'use strict';\nconst ${this.#constants};\nreturn (${source});`)(
        this.#values,
      );
    } catch (error) {
      if (error instanceof SyntaxError) throw error;
      isForbidden = true;
      return undefined;
    }
  }
}
