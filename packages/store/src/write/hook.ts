import { type DataRecord, type Issue, isPlainObject } from 'omnischema';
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
  return {
    issues: (refusal ?? []).map((issue) => ({ path: [], code: 'rule', params: {}, ...issue })),
    next: !refusal && isPlainObject(verdict) ? verdict : event.next,
  };
}
