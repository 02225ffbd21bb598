import type { Row, Transaction } from 'omnischema/store';
import type { AdminContext } from '../admin-context.js';
import { type Posted, postedText } from '../form/posted.js';
import { TICKET } from '../repeats/ticket.js';
import { isRefusal, reasonOf } from '../show/refusals.js';
import { SHOWN } from './buttons.js';
import { keyOf, meetingIds } from './offers.js';
import { loadRecords, type Task } from './task.js';

/** Undoes an action, and says which record stood in its way. */
export class Refusal extends Error {
  readonly record: Row;

  constructor(record: Row, reason: string) {
    super(reason);
    this.record = record;
  }
}

/** The task's records, if each is still as the page showed it, and may have the action. */
async function checkedRecords(context: AdminContext, task: Task, posted: Posted): Promise<Row[]> {
  const { records, offered } = await loadRecords(context, task);
  for (const record of records) {
    if (postedText(posted, SHOWN + record.id) !== String(record._version))
      throw new Refusal(record, context.text('changedMeanwhile'));
    if (!offered.includes(record)) throw new Refusal(record, context.text('actionUnmet'));
  }
  return records;
}

async function runFor(
  context: AdminContext,
  { action }: Task,
  store: Transaction,
  shown: Row,
  input: unknown,
): Promise<void> {
  const refuse = (reason: string): never => {
    throw new Refusal(shown, reason);
  };
  // The action may have changed this record while it ran for another.
  const record = await store.collection(action.schema).get(shown.id);
  if (!record || (await meetingIds(context, store, action, [record])).size === 0)
    return refuse(context.text('actionUnmet'));
  try {
    await action.run({ record, input, store, request: context.request, refuse });
  } catch (error) {
    if (isRefusal(error)) refuse(reasonOf(context, error));
    throw error;
  }
}

/**
 * Runs an action for all the records or for none. The form's ticket is claimed in the same transaction, so of two
 * requests that bring it, in whichever processes, only one calls `run`.
 */
export async function runOnce(
  context: AdminContext,
  task: Task,
  posted: Posted,
  input: unknown,
): Promise<'done' | 'repeated' | Refusal> {
  const ticket = postedText(posted, TICKET);
  try {
    return await (await context.store()).transaction(async (store) => {
      if (ticket && !(await store.claim(`admin:${keyOf(task.action)}:${ticket}`))) return 'repeated';
      for (const record of await checkedRecords(context, task, posted))
        await runFor(context, task, store, record, input);
      return 'done';
    });
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}
