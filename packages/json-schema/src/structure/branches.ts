import { flatten, type Node } from '../read/node.js';
import { given } from './parts.js';
import type { Property } from './structure.js';

/** Schemas that apply to a record only in some cases. */
export interface Branch {
  readonly parts: readonly Node[];
  /** Set if the branch applies exactly when a property has one of some values. */
  readonly when: Property['when'];
}

/** The members of one `anyOf` or `oneOf`. */
export type Choice = readonly Node[];

export function choicesOf(parts: readonly Node[]): Choice[] {
  return [...given(parts, 'oneOf'), ...given(parts, 'anyOf')];
}

export function namesOf(parts: readonly Node[]): string[] {
  return given(parts, 'properties').flatMap((properties) => [...properties.keys()]);
}

export function declarationsOf(parts: readonly Node[], name: string): Node[] {
  return given(parts, 'properties').flatMap((properties) => properties.get(name) ?? []);
}

function tagOf(parts: readonly Node[], field: string): Property['when'] {
  const [is] = given(flatten(declarationsOf(parts, field)), 'values');
  return is?.length && is.every((value) => typeof value !== 'object') ? { field, is } : undefined;
}

const requires = (parts: readonly Node[], name: string): boolean =>
  given(parts, 'required').some((names) => names.includes(name));

function choiceBranches(choice: Choice, outer: readonly Node[]): Branch[] {
  const members = choice.map((member) => flatten([member]));
  const tag = namesOf(members[0] ?? []).find((name) =>
    members.every((parts) => tagOf(parts, name) && requires([...parts, ...outer], name)),
  );
  return members.map((parts) => ({ parts, when: tag === undefined ? undefined : tagOf(parts, tag) }));
}

function conditionBranches(
  { keywords: { condition, dependents = [] } }: Node,
  outer: readonly Node[],
): Branch[] {
  const always = [condition?.unmet, ...dependents.map(([, node]) => node)];
  const branches: Branch[] = always.flatMap((node) =>
    node ? [{ parts: flatten([node]), when: undefined }] : [],
  );
  if (!condition?.met) return branches;
  const test = flatten([condition.test]);
  const [name, ...others] = namesOf(test);
  const isTagTest = name !== undefined && others.length === 0 && requires([...test, ...outer], name);
  return [{ parts: flatten([condition.met]), when: isTagTest ? tagOf(test, name) : undefined }, ...branches];
}

/** The branches of some parts' conditions and of some choices, and the branches of those in turn. */
export function branchesOf(parts: readonly Node[], choices: readonly Choice[]): Branch[] {
  const directly = (inner: readonly Node[], innerChoices: readonly Choice[]): Branch[] => [
    ...innerChoices.flatMap((choice) => choiceBranches(choice, parts)),
    ...inner.flatMap((part) => conditionBranches(part, parts)),
  ];
  const branches = directly(parts, choices);
  const unfolded = new Set(parts);
  for (const { parts: inner, when } of branches) {
    const fresh = inner.filter((part) => !unfolded.has(part));
    for (const part of fresh) unfolded.add(part);
    branches.push(
      ...directly(fresh, choicesOf(fresh)).map((branch) => ({ ...branch, when: branch.when ?? when })),
    );
  }
  return branches;
}
