import { memoize } from 'omnischema/fields';
import { createNode, inPlaceParts, innerParts, type Keywords, type Node } from '../read/node.js';
import { block, type Program } from './program.js';

// What is left for `unevaluated…` depends on which branches passed. Generated code keeps that in one number: a
// bit for each schema that looks inside the value, or -1 for a failure, which `|` carries along.

const BITS = 30;
const NOT_OWN = [
  'allOf',
  'anyOf',
  'oneOf',
  'not',
  'condition',
  'dependents',
  'unevaluatedItems',
  'unevaluatedProperties',
];

/** A schema that evaluates keys or items, provided that a test in generated code holds. */
export interface Evaluator {
  readonly keywords: Keywords;
  readonly hasPassed?: string;
}

/** Statements that leave a schema's marks in a variable. */
interface Marks {
  readonly lines: string[];
  readonly name: string;
}

interface Surroundings {
  readonly program: Program;
  /** An expression for the verdict of a schema on the value. */
  readonly call: (node: Node) => string;
  /** An expression for whether the value has a property. */
  readonly has: (name: string) => string;
}

export const hasUnevaluated = ({ keywords }: Node): boolean =>
  !!(keywords.unevaluatedItems ?? keywords.unevaluatedProperties);
const looksInside = (node: Node): boolean =>
  innerParts(node).length > 0 || inPlaceParts(node).some(looksInside);

/** A schema less all that it applies to the same value. A new one each time would make a cycle's code endless. */
export const ownPart: (node: Node) => Node = memoize(({ keywords, location }: Node) =>
  createNode(
    Object.fromEntries(Object.entries(keywords).filter(([name]) => !NOT_OWN.includes(name))),
    location,
  ),
);

/** Whether bits can tell what a schema evaluates. They cannot for `contains`, which picks items one by one. */
export function canBeMarked(root: Node): boolean {
  const applied = [root];
  for (const node of applied) {
    const { contains, unevaluatedItems, unevaluatedProperties } = node.keywords;
    const isOtherKind =
      !unevaluatedItems !== !root.keywords.unevaluatedItems ||
      !unevaluatedProperties !== !root.keywords.unevaluatedProperties;
    if (applied.length > BITS || contains?.evaluates || (hasUnevaluated(node) && isOtherKind)) return false;
    if (node === root || !hasUnevaluated(node)) applied.push(...inPlaceParts(node).filter(looksInside));
  }
  return true;
}

/** Checks all that `root` applies to the same value, and gives the schemas that may have evaluated parts of it. */
export function writeMarks(
  root: Node,
  { program, call, has }: Surroundings,
): { lines: string[]; evaluators: Evaluator[] } {
  const marked: Keywords[] = [];

  function choice(members: readonly Node[], isExclusive: boolean, target: string): string[] {
    const [count, union] = [program.variable('matches'), program.variable('marks')];
    return [
      `let ${count} = 0, ${union} = 0;`,
      ...members
        .map(marksOf)
        .flatMap(({ lines, name }) => [
          ...lines,
          ...block(`if (${name} >= 0)`, [`${count}++;`, `${union} |= ${name};`]),
        ]),
      `${target} |= ${count} ${isExclusive ? '=== 1' : '> 0'} ? ${union} : -1;`,
    ];
  }

  function combinations(
    { allOf = [], anyOf, oneOf, not, condition, dependents = [] }: Keywords,
    target: string,
  ): string[] {
    const apply = (node: Node | undefined): string[] => {
      const marks = node && marksOf(node);
      return marks ? [...marks.lines, `${target} |= ${marks.name};`] : [];
    };
    const test = condition && marksOf(condition.test);
    const steps = [
      ...allOf.map(apply),
      anyOf ? choice(anyOf, false, target) : [],
      oneOf ? choice(oneOf, true, target) : [],
      not ? [`if (${call(not)}) ${target} = -1;`] : [],
      test
        ? [
            ...test.lines,
            ...block(`if (${test.name} >= 0)`, [`${target} |= ${test.name};`, ...apply(condition.met)]),
            ...block(`if (${test.name} < 0)`, apply(condition.unmet)),
          ]
        : [],
      ...dependents.map(([name, node]) => block(`if (${has(name)})`, apply(node))),
    ];
    return steps.flatMap((lines) => block(`if (${target} >= 0)`, lines));
  }

  function marksOf(node: Node): Marks {
    const name = program.variable('marks');
    if (!looksInside(node)) return { name, lines: [`const ${name} = ${call(node)} ? 0 : -1;`] };
    const bit = 1 << (marked.push(node.keywords) - 1);
    if (hasUnevaluated(node)) return { name, lines: [`const ${name} = ${call(node)} ? ${bit} : -1;`] };
    return {
      name,
      lines: [`let ${name} = ${call(ownPart(node))} ? ${bit} : -1;`, ...combinations(node.keywords, name)],
    };
  }

  const all = program.variable('marks');
  const lines = [`let ${all} = 0;`, ...combinations(root.keywords, all), `if (${all} < 0) return false;`];
  const branches = marked.map((keywords, index) => ({
    keywords,
    hasPassed: `(${all} & ${1 << index}) !== 0`,
  }));
  return { lines, evaluators: [{ keywords: ownPart(root).keywords }, ...branches] };
}
