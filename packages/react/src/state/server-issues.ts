import { createIssue, type Issue, type PathKey } from 'omnischema';

/** An issue as a server may send it. Without a path it is about the whole record. */
export interface ServerIssue {
  readonly path?: string | readonly PathKey[] | undefined;
  readonly message: string;
}

export function splitPath(path: ServerIssue['path']): PathKey[] {
  return typeof path === 'string' ? (path ? path.split('.') : []) : [...(path ?? [])];
}

function isServerIssue(item: unknown): item is ServerIssue {
  return typeof (item as Partial<ServerIssue> | null | undefined)?.message === 'string';
}

/** The issues in a list, or in what carries one: a 422 response's body, a `ValidationError`, a failed parse. */
export function issuesIn(outcome: unknown): Issue[] {
  const list: unknown = Array.isArray(outcome) ? outcome : (Object(outcome) as { issues?: unknown }).issues;
  if (!Array.isArray(list)) return [];
  return list
    .filter(isServerIssue)
    .map(({ path, message }) => createIssue({ label: '' }, 'rule', splitPath(path), { message }));
}
