import { createIssue, type Issue, type PathKey, referenceId } from 'omnischema';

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

/**
 * Why `onSubmit` refused a record, or `undefined` if it did not. An answer such as `{ message }` is a refusal too,
 * unless it says that it succeeded, or is a record: the one that was sent may well have a field of that name.
 */
export function refusalIn(outcome: unknown, isField: (name: string) => unknown): Issue[] | undefined {
  const issues = issuesIn(outcome);
  const answer = Object(outcome) as Record<string, unknown>;
  const own = (name: string): unknown => (isField(name) ? undefined : answer[name]);
  const isOk =
    own('ok') ??
    own('success') ??
    (typeof own('status') === 'number' ? Number(answer.status) < 400 : undefined);
  if (issues.length > 0) return issues;
  if (isOk ?? referenceId(answer) !== undefined) return undefined;
  const said = issuesIn(['message', 'error', 'detail'].map((name) => ({ message: own(name) })));
  return said.length > 0 || isOk === false ? said.slice(0, 1) : undefined;
}
