import type { Schema } from 'omnischema';
import type { Row } from 'omnischema/store';
import { noSuchPath } from '../../protocol/problem.js';
import type { AdminContext } from '../admin-context.js';
import type { AdminAction } from '../options.js';
import { checkTickCount } from '../show/table.js';
import { ACTION } from './buttons.js';
import { actionsOf, keyOf, offeredFor } from './offers.js';

/** An action, and the records that it was asked for. */
export interface Task {
  readonly schema: Schema;
  readonly action: AdminAction;
  readonly ids: readonly string[];
}

export async function readTask(
  context: AdminContext,
  schema: Schema,
  given: readonly string[],
): Promise<Task> {
  const action = actionsOf(context, schema).find((one) => keyOf(one) === context.query.get(ACTION));
  if (!action) throw noSuchPath();
  const ids = [...new Set(given)];
  checkTickCount(context, ids);
  for (const id of ids) await context.must('read', schema, id);
  return { schema, action, ids };
}

/** A task's records as they are now, and those of them for which its action may run. */
export async function loadRecords(
  context: AdminContext,
  { schema, action, ids }: Task,
): Promise<{ records: Row[]; offered: Row[] }> {
  const records: Row[] = [];
  for (const id of ids) records.push(await context.load('read', schema, id));
  return { records, offered: await offeredFor(context, schema, action, records) };
}
