import { createIssue, getOwn, type Issue, type PathKey } from 'omnischema';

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

const REASON_KEYS = ['message', 'error', 'detail'];
/** What else the body of an error may hold. With any other key, a `message` may as well tell of success. */
const ERROR_KEYS = [...REASON_KEYS, 'issues', 'errors', 'code', 'title', 'type'];

/**
 * Why `onSubmit` refused a record, or `undefined` if it did not. The answer may be the saved record, whose own
 * fields say nothing about the outcome, whatever their names.
 */
export function refusalIn(
  outcome: unknown,
  sent: unknown,
  isField: (name: string) => unknown,
): Issue[] | undefined {
  const issues = issuesIn(outcome);
  if (issues.length > 0) return issues;
  const answer = Object(outcome) as Record<string, unknown>;
  const keys = Object.keys(answer);
  const own = (name: string): unknown => (isField(name) ? undefined : answer[name]);
  const reasons = issuesIn(REASON_KEYS.map((name) => ({ message: answer[name] || undefined }))).slice(0, 1);
  const status = own('status') ?? own('statusCode');
  const isOk = own('ok') ?? own('success') ?? (typeof status === 'number' ? status < 400 : undefined);
  if (isOk !== undefined) return isOk ? undefined : reasons;
  if (outcome instanceof Error || status === 'error') return reasons;
  const isErrorBody = keys.every((key) => ERROR_KEYS.includes(key));
  const isEcho = keys.every((key) => answer[key] === getOwn(Object(sent) as object, key));
  return reasons.length > 0 && isErrorBody && !isEcho ? reasons : undefined;
}
