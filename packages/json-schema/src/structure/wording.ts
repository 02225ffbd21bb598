import { createIssue, type Field, type Issue, type PathKey, type Translate } from 'omnischema';
import type { Fault } from '../verdict/report.js';

function innerField(field: Field, key: PathKey, visited = new Set<unknown>()): Field | undefined {
  if (field.kind === 'list' || field.kind === 'map') return field.item;
  if (field.kind === 'tuple') return field.members[Number(key)];
  if (field.kind === 'object') {
    const { schema } = field;
    return (
      schema.getField(String(key)) ??
      schema.patternFields.find(({ pattern }) => pattern.test(String(key)))?.field
    );
  }
  if (field.kind === 'scalar' || visited.has(field.members)) return undefined;
  visited.add(field.members);
  for (const member of field.members) {
    const found =
      (typeof key === 'number') === (member.kind === 'list' || member.kind === 'tuple') &&
      innerField(member, key, visited);
    if (found) return found;
  }
  return undefined;
}

/** What an issue at a path is about: its field, or failing that the nearest key. */
function subjectAt(
  root: Field,
  path: readonly PathKey[],
): { readonly name?: string; readonly label: string } {
  let field: Field | undefined = root;
  let subject: { readonly name?: string; readonly label: string } = root;
  for (const key of path) {
    field = field && innerField(field, key);
    if (field && field.name !== '') subject = field;
  }
  return subject;
}

/** Puts faults into the core's words. Several schemas may find the same fault, which is told once. */
export function toIssues(faults: readonly Fault[], root: Field, translate: Translate | undefined): Issue[] {
  const issues = new Map<string, Issue>();
  for (const { path, code, params } of faults) {
    const subject = subjectAt(root, code === 'unknown' ? path.slice(0, -1) : path);
    const last = path.at(-1);
    // A missing key is the schema's own text. Any other key may be the sender's, and stays out of messages.
    const named = code === 'required' && subject.name !== last ? { label: String(last) } : subject;
    const issue = createIssue(named, code, [...path], params, translate);
    issues.set(JSON.stringify([path, issue.message]), issue);
  }
  return [...issues.values()];
}
