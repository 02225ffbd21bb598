import type { Keywords, Node } from '../read/node.js';
import { literal, type Program } from './program.js';

/** A value in generated code, which lies inside `depth` lists and objects of its function's argument. */
export interface Subject {
  readonly program: Program;
  readonly value: string;
  readonly depth: number;
  /** How many schemas are written in place around it. */
  readonly nesting: number;
}

const MOST_COMPARED_KEYS = 16;

export const refuseUnless = (condition: string): string => `if (!(${condition})) return false;`;
export const levelsAt = ({ depth }: Subject): string => (depth === 0 ? 'levels' : `levels - ${depth}`);
export const innerSubject = (at: Subject, value: string): Subject => ({ ...at, value, depth: at.depth + 1 });

export function call(node: Node, at: Subject): string {
  return `${at.program.functionFor(node)}(${at.value}, ${levelsAt(at)})`;
}

export function guardDepth({ depth }: Subject, lines: string[]): string[] {
  return lines.length > 0 ? [`if (levels <= ${depth}) throw TOO_DEEP;`, ...lines] : [];
}

export function property({ value }: Subject, name: string): string {
  const read = `${value}[${literal(name)}]`;
  return name in Object.prototype
    ? `(Object.hasOwn(${value}, ${literal(name)}) ? ${read} : undefined)`
    : read;
}

/** Inside `for … in`, engines answer this form of the question for free. */
export function isPresent(key: string, { value }: Subject): string {
  return `${value}[${key}] !== undefined && Object.prototype.hasOwnProperty.call(${value}, ${key})`;
}

/** An expression for whether `properties` or `patternProperties` speak of a key. */
export function declares(
  {
    properties,
    patternProperties = [],
  }: { properties?: Keywords['properties']; patternProperties?: Keywords['patternProperties'] },
  key: string,
  { program }: Subject,
): string {
  const tests = [
    ...(properties && properties.size > MOST_COMPARED_KEYS
      ? [`${program.constant(properties, 'properties')}.has(${key})`]
      : [...(properties?.keys() ?? [])].map((name) => `${key} === ${literal(name)}`)),
    ...patternProperties.map(([pattern]) => `${program.constant(pattern, 'pattern')}.test(${key})`),
  ];
  return tests.join(' || ') || 'false';
}
