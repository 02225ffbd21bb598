import { type Schema, ValidationError } from 'omnischema';
import type { Row, Store } from 'omnischema/store';
import { familyOf, nameOf } from '../../resources/families.js';
import type { AdminContext } from '../admin-context.js';
import type { AdminAction } from '../options.js';

/** The actions that some records on a schema's pages may have: its own, its subtypes' and its parents'. */
export function actionsOf(context: AdminContext, schema: Schema): AdminAction[] {
  return context.admin.actions.filter((action) => {
    const owner = context.whole(action.schema);
    return familyOf(schema).includes(owner) || familyOf(owner).includes(schema);
  });
}

/** An action's name in an address. A position would mean another action once the application has changed. */
export const keyOf = ({ schema, label }: AdminAction): string => `${nameOf(schema)}:${label}`;

/** The ids of those records that meet an action's condition. The database decides, so it may follow references. */
export async function meetingIds(
  context: AdminContext,
  store: Store,
  { schema, when }: AdminAction,
  records: readonly Row[],
): Promise<Set<Row['id']>> {
  const where = { $and: [{ id: { in: records.map(({ id }) => id) } }, when ?? {}] };
  try {
    const found = await store
      .collection(schema)
      .find({ where, select: ['id'], timeZone: context.admin.timeZone });
    return new Set(found.map(({ id }) => id));
  } catch (error) {
    // The condition was checked at the start, so it names a field that this user may not read.
    if (error instanceof ValidationError) return new Set();
    throw error;
  }
}

/** Those of some records for which the request may run an action. */
export async function offeredFor(
  context: AdminContext,
  schema: Schema,
  action: AdminAction,
  records: readonly Row[],
): Promise<Row[]> {
  const meeting = await meetingIds(context, await context.store(), action, records);
  const met = records.filter(({ id }) => meeting.has(id));
  return context.allowedAmong(action.needs ?? 'update', schema, met);
}
