import { type DataRecord, type Issue, isPlainObject, type Schema } from 'omnischema';
import type { HookIssue, WriteEvent } from '../contract.js';
import type { Engine } from '../engine.js';

/** A record always has more keys than this, its `id` at least, so a field named `issues` is never mistaken. */
function isRefusal(verdict: unknown): verdict is { issues: HookIssue[] } {
  return (
    isPlainObject(verdict) &&
    Array.isArray(verdict.issues) &&
    Object.keys(verdict).every((key) => key === 'issues' || key === 'success')
  );
}

function isIssue(value: unknown): value is HookIssue {
  const { message, path = [] } = Object(value) as Partial<HookIssue>;
  return typeof message === 'string' && Array.isArray(path);
}

/** What is meant as a refusal but is no list of issues: what a rule would return, or an error that was not thrown. */
function isMiswritten(verdict: unknown, schema: Schema): boolean {
  if (!isPlainObject(verdict))
    return verdict === false || typeof verdict === 'string' || verdict instanceof Error;
  return 'message' in verdict && !('id' in verdict) && !schema.getField('message');
}

/** What `beforeWrite` makes of a write: its issues, and the record as it now stands. */
export async function askHook(
  engine: Engine,
  event: WriteEvent,
): Promise<{ issues: Issue[]; next: DataRecord | undefined }> {
  const verdict = await engine.beforeWrite(event);
  const refusal = isRefusal(verdict)
    ? verdict.issues
    : Array.isArray(verdict)
      ? (verdict as HookIssue[])
      : undefined;
  if (refusal ? !refusal.every(isIssue) : isMiswritten(verdict, event.schema)) {
    throw new TypeError(
      "beforeWrite returns nothing, a record, or a list of issues such as [{ path: ['name'], message: 'Taken.' }].",
    );
  }
  return {
    issues: (refusal ?? []).map((issue) => ({ path: [], code: 'rule', params: {}, ...issue })),
    next: !refusal && isPlainObject(verdict) ? verdict : event.next,
  };
}
