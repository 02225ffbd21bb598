import { createIssue, type Field, type Issue, type Translate } from 'omnischema';
import { cached, childField, memoize } from 'omnischema/fields';
import type { Fault } from '../validate/report.js';

type Subject = Parameters<typeof createIssue>[0];

/** What a fault is about: its field, or failing that the nearest one. A key that the sender chose is never named. */
function subjectOf({ path, code }: Fault, root: Field): Subject {
  let field: Field | undefined = root;
  let subject: Subject = root;
  for (const key of code === 'unknown' ? path.slice(0, -1) : path) {
    field = field && childField(field, key);
    if (field && field.name !== '') subject = field;
  }
  const last = path.at(-1);
  return code === 'required' && subject.name !== last ? { label: String(last) } : subject;
}

/** English issues by subject and then by parameters, which are the same object each time that a keyword fails. */
const worded = memoize<Subject, WeakMap<object, Issue>>(() => new WeakMap());

function toIssue(fault: Fault, root: Field, translate: Translate | undefined): Issue {
  const { path, code, params } = fault;
  const subject = subjectOf(fault, root);
  if (translate || !params) return createIssue(subject, code, [...path], params, translate);
  const issue = cached(worded(subject), params, () => createIssue(subject, code, [], params));
  return { ...issue, path: [...path] };
}

/** Puts faults into the core's words. Several schemas may find the same fault, which is told once. */
export function toIssues(faults: readonly Fault[], root: Field, translate: Translate | undefined): Issue[] {
  const issues = faults.map((fault) => toIssue(fault, root, translate));
  if (issues.length === 1) return issues;
  return [...new Map(issues.map((issue) => [JSON.stringify([issue.path, issue.message]), issue])).values()];
}
