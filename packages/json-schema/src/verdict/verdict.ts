import type { Node } from '../read/node.js';
import { evaluate } from './evaluate.js';
import { generateSource } from './generate.js';
import { Program, type Verdict } from './program.js';

const generated = new WeakMap<Node, Verdict>();
let isForbidden = false;

export function interpretedVerdict(node: Node): Verdict {
  return (value, levels) => evaluate(node, value, levels);
}

/** A generated check, or the interpreter where generated code is forbidden. */
export function fastestVerdict(node: Node): Verdict {
  let verdict = generated.get(node);
  if (!verdict && !isForbidden) {
    const program = new Program();
    const source = generateSource(node, program);
    try {
      generated.set(node, (verdict = program.run(source)));
    } catch (error) {
      if (error instanceof SyntaxError) throw error;
      isForbidden = true;
    }
  }
  return verdict ?? interpretedVerdict(node);
}

/** The verdict on a value that a schema itself holds, or that is known to be shallow enough. */
export function accepts(node: Node, value: unknown): boolean {
  return evaluate(node, value, Infinity);
}
