import { cached } from '../support/objects.js';
import { Code } from './code.js';

let isForbidden = false;

/** The values that generated code uses: checks, problems and steps. It gets them as data, never as source. */
export class Scope {
  /** How many more keys of nested records the function has room to parse itself. */
  room: number;
  readonly #values: unknown[] = [];
  readonly #names = new Map<unknown, Code>();

  constructor(room: number) {
    this.room = room;
  }

  /** A name for a value, which the engine can then inline. `role` must be an identifier of ours. */
  bind(role: string, value: unknown): Code {
    return cached(this.#names, value, () => new Code(role + this.#names.size));
  }

  /** An expression for a value that only rare paths need. It compiles faster than a name. */
  lookUp(value: unknown): Code {
    return new Code(`values[${this.#values.push(value) - 1}]`);
  }

  /** The value of an expression, or `undefined` where code generation is forbidden. */
  evaluate(expression: () => Code): unknown {
    if (isForbidden) return undefined;
    const { source } = expression();
    // Parameters compile faster than constants, which are checked for being initialised at each use.
    const parameters = Array.from(this.#names.values(), (name) => name.source);
    try {
      // The brackets make the engine compile the function at once, rather than read it twice.
      // oxlint-disable-next-line typescript/no-implied-eval
      const create = new Function(`values, ${parameters.join()}`, `'use strict';\nreturn (${source});`);
      return create(this.#values, ...this.#names.keys());
    } catch (error) {
      if (error instanceof SyntaxError) throw error;
      isForbidden = true;
      return undefined;
    }
  }
}
