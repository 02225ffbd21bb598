import type { Schema } from 'omnischema';
import type { Stored, Write, WriteEvent } from './contract.js';
import { descendsFrom } from './tables/tables.js';

/**
 * True if a hook's event is about this schema or one of its subtypes. Its records then have that schema's type.
 *
 * @example
 * const afterWrite = (event: AfterWriteEvent) => {
 *   if (isWriteOf(Invoice, event) && event.action === 'create') console.log(event.next.total);
 * };
 */
export function isWriteOf<Of extends Schema<unknown>, Event extends WriteEvent>(
  schema: Of,
  event: Event,
): event is Event & Write<Stored<Of>> {
  return descendsFrom(event.schema, schema);
}
