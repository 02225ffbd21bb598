import { memoize } from 'omnischema/fields';
import type { Node } from '../read/node.js';
import { evaluate } from './evaluate.js';
import { generateSource } from './generate.js';
import { Program, type Validator } from './program.js';

let isForbidden = false;

export function interpretedValidator(node: Node): Validator {
  return (value, levels) => evaluate(node, value, levels);
}

/** A generated check, or the interpreter where generated code is forbidden. */
export const fastestValidator: (node: Node) => Validator = memoize((node: Node) => {
  if (isForbidden) return interpretedValidator(node);
  const program = new Program();
  const source = generateSource(node, program);
  try {
    return program.run(source);
  } catch (error) {
    if (error instanceof SyntaxError) throw error;
    isForbidden = true;
    return interpretedValidator(node);
  }
});

/** The verdict on a value that a schema itself holds, or that is known to be shallow enough. */
export function accepts(node: Node, value: unknown): boolean {
  return evaluate(node, value, Infinity);
}
