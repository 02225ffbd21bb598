import { createIssue, type Field, type Issue, type PathKey, type Translate } from 'omnischema';
import type { Fault } from '../verdict/report.js';

function innerField(field: Field, key: PathKey, visited?: Set<unknown>): Field | undefined {
  if (field.kind === 'list' || field.kind === 'map') return field.item;
  if (field.kind === 'tuple') return field.members[Number(key)];
  if (field.kind === 'object') {
    const { schema } = field;
    return (
      schema.getField(String(key)) ??
      schema.patternFields.find(({ pattern }) => pattern.test(String(key)))?.field
    );
  }
  if (field.kind === 'scalar' || visited?.has(field.members)) return undefined;
  const entered = (visited ?? new Set()).add(field.members);
  for (const member of field.members) {
    const found =
      (typeof key === 'number') === (member.kind === 'list' || member.kind === 'tuple') &&
      innerField(member, key, entered);
    if (found) return found;
  }
  return undefined;
}

export function fieldAt(root: Field, path: readonly PathKey[]): Field | undefined {
  return path.reduce<Field | undefined>((field, key) => field && innerField(field, key), root);
}

type Subject = Parameters<typeof createIssue>[0];

/** What a fault is about: its field, or failing that the nearest one. A key that the sender chose is never named. */
function subjectOf({ path, code }: Fault, root: Field): Subject {
  let field: Field | undefined = root;
  let subject: Subject = root;
  for (const key of code === 'unknown' ? path.slice(0, -1) : path) {
    field = field && innerField(field, key);
    if (field && field.name !== '') subject = field;
  }
  const last = path.at(-1);
  return code === 'required' && subject.name !== last ? { label: String(last) } : subject;
}

/** English issues by subject and then by parameters, which are the same object each time that a keyword fails. */
const worded = new WeakMap<Subject, WeakMap<object, Issue>>();

function toIssue(fault: Fault, root: Field, translate: Translate | undefined): Issue {
  const { path, code, params } = fault;
  const subject = subjectOf(fault, root);
  if (translate || !params) return createIssue(subject, code, [...path], params, translate);
  const known = worded.get(subject) ?? new WeakMap<object, Issue>();
  const issue = known.get(params) ?? createIssue(subject, code, [], params);
  worded.set(subject, known.set(params, issue));
  return { ...issue, path: [...path] };
}

/** Puts faults into the core's words. Several schemas may find the same fault, which is told once. */
export function toIssues(faults: readonly Fault[], root: Field, translate: Translate | undefined): Issue[] {
  const issues = faults.map((fault) => toIssue(fault, root, translate));
  if (issues.length === 1) return issues;
  return [...new Map(issues.map((issue) => [JSON.stringify([issue.path, issue.message]), issue])).values()];
}
