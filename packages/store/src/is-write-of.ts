import type { Schema } from 'omnischema';
import type { Stored, Write, WriteContext } from './contract.js';
import { descendsFrom } from './tables/tables.js';

type EventWith<Data, Acting> = Write<Data> & WriteContext & { readonly store: Acting };

/**
 * True if a hook's event is about this schema or one of its subtypes. Its records then have that schema's type.
 *
 * @example
 * const afterWrite = (event: AfterWriteEvent) => {
 *   if (isWriteOf(Invoice, event) && event.action === 'create') console.log(event.next.total);
 * };
 */
export function isWriteOf<Of extends Schema<unknown>, Acting>(
  schema: Of,
  event: EventWith<unknown, Acting>,
): event is EventWith<Stored<Of>, Acting> {
  return descendsFrom(event.schema, schema);
}
