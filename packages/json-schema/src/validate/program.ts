import { cached } from 'omnischema/fields';
import type { Node } from '../read/node.js';
import { evaluate } from './evaluate.js';
import { dateText } from '../read/formats.js';
import { countCodePoints, findRepeat, isObject, TOO_DEEP } from '../values.js';

/** The verdict on a value that may nest `levels` deep. Past that it throws `TOO_DEEP`. */
export type Validator = (value: unknown, levels: number) => boolean;

/** What generated code may call by name. */
const HELPERS = { countCodePoints, evaluate, findRepeat, isObject, dateText, TOO_DEEP };

/** Text from a schema enters generated code only through this, or as a constant. */
export const literal = (text: string): string => JSON.stringify(text);

export function block(head: string, body: readonly string[]): string[] {
  return body.length === 0 ? [] : [`${head} {`, ...body.map((line) => `  ${line}`), '}'];
}

/** The functions and constants of one generated check. */
export class Program {
  readonly #constants = new Map<unknown, string>();
  readonly #functions = new Map<Node, string>();
  #variables = 0;

  constant(value: unknown, stem: string): string {
    return cached(this.#constants, value, () => `${stem}${this.#constants.size}`);
  }

  variable(stem: string): string {
    return `${stem}${++this.#variables}`;
  }

  /** The name of the function that checks a schema, which will be written in its turn. */
  functionFor(node: Node): string {
    return cached(this.#functions, node, () => `check${this.#functions.size}`);
  }

  /** Writes every function that `root` needs, with `writeBody`, and gives the source. */
  write(root: Node, writeBody: (node: Node) => string[]): string {
    const entry = this.functionFor(root);
    const functions: string[] = [];
    // The map grows as functions call others, and iteration follows it.
    for (const [node, name] of this.#functions)
      functions.push(
        block(`const ${name} = (value, levels) =>`, [...writeBody(node), 'return true;']).join('\n'),
      );
    const constants = [...this.#constants.values()].map(
      (name, index) => `const ${name} = constants[${index}];`,
    );
    const helpers = `const { ${Object.keys(HELPERS).join(', ')} } = helpers;`;
    return [helpers, ...constants, ...functions, `return ${entry};`].join('\n');
  }

  /** Throws `EvalError` where a content security policy forbids generated code. */
  run(source: string): Validator {
    // oxlint-disable-next-line typescript/no-implied-eval -- Generating the check is the point.
    return new Function('helpers', 'constants', source)(HELPERS, [...this.#constants.keys()]) as Validator;
  }
}
