import { type DataRecord, isPlainObject, type ParseResult, type Schema } from 'omnischema';
import type { AfterWriteEvent, HookIssue, Write, WriteContext } from '../contract.js';
import type { Engine } from '../engine.js';
import { copyOf } from '../records/copy.js';
import type { Source } from '../source.js';
import type { Atomicity } from '../transactions/coordinator.js';

/** A record always has more keys than this, its `id` at least, so a field named `issues` is never mistaken. */
function isRefusal(answer: unknown): answer is { issues: HookIssue[] } {
  return (
    isPlainObject(answer) &&
    Array.isArray(answer.issues) &&
    Object.keys(answer).every((key) => key === 'issues' || key === 'success')
  );
}

function isIssue(value: unknown): value is HookIssue {
  const { message, path = [] } = Object(value) as Partial<HookIssue>;
  return typeof message === 'string' && Array.isArray(path);
}

/** What is meant as a refusal but is no list of issues: what a rule would return, or an error that was not thrown. */
function isMiswritten(answer: unknown, schema: Schema): boolean {
  if (!isPlainObject(answer))
    return answer === false || typeof answer === 'string' || answer instanceof Error;
  return 'message' in answer && !('id' in answer) && !schema.getField('message');
}

function eventOf<Kind extends Write>({ schema, context }: Source, write: Kind): Kind & WriteContext {
  return {
    ...write,
    schema: schema.kindOf(write.next ?? write.previous),
    user: context.user,
    store: context.hookStore,
  };
}

/** What `beforeWrite` makes of a write: its issues, or the record as it now stands. */
export async function beforeWrite(source: Source, write: Write): Promise<ParseResult<DataRecord>> {
  const { engine } = source;
  const event = eventOf(source, write);
  const answer = await engine.callBack(() => engine.options.beforeWrite?.(event));
  const refusal = isRefusal(answer)
    ? answer.issues
    : Array.isArray(answer)
      ? (answer as HookIssue[])
      : undefined;
  if (refusal ? !refusal.every(isIssue) : isMiswritten(answer, event.schema)) {
    throw new TypeError(
      "beforeWrite returns nothing, a record, or a list of issues such as [{ path: ['name'], message: 'Taken.' }].",
    );
  }
  if (refusal?.length) {
    return {
      success: false,
      issues: refusal.map((issue) => ({ path: [], code: 'rule', params: {}, ...issue })),
    };
  }
  return {
    success: true,
    data: !refusal && isPlainObject(answer) ? answer : (write.next ?? write.previous),
  };
}

/** The hook gets copies, as the record also goes back to the caller. */
export async function afterWrite(source: Source, write: Write): Promise<void> {
  await source.engine.options.afterWrite?.(eventOf(source, copyOf(write)) as AfterWriteEvent);
}

/** What the hooks and history ask of a write: one transaction with either, and a savepoint if one is open anyway. */
export function atomicityOf(
  { options, transactions }: Engine,
  sources: readonly Source[],
): Atomicity | undefined {
  if (options.afterWrite || (options.beforeWrite && transactions.frame))
    return { feature: 'afterWrite', isolation: 'snapshot' };
  if (!sources.some(({ table }) => table.schema.db.history)) return undefined;
  return { feature: '"db.history"', isolation: options.beforeWrite ? 'snapshot' : 'committed' };
}
