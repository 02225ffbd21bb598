import type { Schema } from 'omnischema';
import type { Stored, Write, WriteEvent } from './contract.js';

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
  for (let kind: Schema | undefined = event.schema; kind; kind = kind.parentSchema)
    if (kind.collectionName === schema.collectionName) return true;
  return false;
}
