import { ValidationError } from 'omnischema';
import { ConflictError, ForbiddenError, NotFoundError, type Row } from 'omnischema/store';
import type { AdminContext } from '../admin-context.js';
import type { AdminAction } from '../options.js';
import { meetingIds } from './offers.js';

/** Undoes an action, and says which record stood in its way. */
export class Refusal extends Error {
  readonly record: Row;

  constructor(record: Row, reason: string) {
    super(reason);
    this.record = record;
  }
}

/** What the store says to the user. Any other error is the application's, and may hold secrets. */
function reasonOf(error: unknown): string | undefined {
  if (error instanceof ValidationError) return error.issues.map(({ message }) => message).join(' ');
  const isRefusal =
    error instanceof ConflictError || error instanceof ForbiddenError || error instanceof NotFoundError;
  return isRefusal ? error.message : undefined;
}

/** Runs an action for all the records or for none, if they are still at the versions that they have here. */
export async function runForAll(
  context: AdminContext,
  action: AdminAction,
  records: readonly Row[],
  input: unknown,
): Promise<Refusal | undefined> {
  const { request, text } = context;
  let current = records[0] as Row;
  try {
    await (await context.store()).transaction(async (store) => {
      const collection = store.collection(action.schema);
      for (current of records) {
        const stored = await collection.get(current.id);
        if (stored?._version !== current._version) throw new Refusal(current, text('actionStale'));
      }
      for (current of records) {
        const refuse = (reason: string): never => {
          throw new Refusal(current, reason);
        };
        // The action may have changed this record while it ran for another.
        const record = await collection.get(current.id);
        const isMet = record && (await meetingIds(context, store, action, [record])).size > 0;
        await action.run({
          record: isMet ? record : refuse(text('actionUnmet')),
          input,
          store,
          request,
          refuse,
        });
      }
    });
    return undefined;
  } catch (error) {
    if (error instanceof Refusal) return error;
    const reason = reasonOf(error);
    if (reason === undefined) throw error;
    return new Refusal(current, reason);
  }
}
