import { isDeepStrictEqual } from 'node:util';
import { referenceId } from 'omnischema';
import { isWriteOf, type StoreOptions } from 'omnischema/store';
import { Invoice, Product } from './schemas.js';

export const hooks = {
  beforeWrite(event) {
    if (!isWriteOf(Invoice, event) || event.action === 'remove') return undefined;
    if (event.action === 'create') return { seller: referenceId(event.user), ...event.next };
    const isSettled = event.previous.status !== 'draft';
    return isSettled && !isDeepStrictEqual(event.previous.lines, event.next.lines)
      ? [{ path: ['lines'], message: 'The lines of an issued invoice cannot change.' }]
      : undefined;
  },

  /** Issuing an invoice takes its goods out of stock: both or neither. A hook may do so where the seller may not. */
  async afterWrite(event) {
    if (!isWriteOf(Invoice, event) || event.action !== 'update') return;
    if (event.previous.status !== 'draft' || event.next.status === 'draft') return;
    const products = event.store.collection(Product);
    for (const { product, quantity } of event.next.lines)
      await products.update(product, (current) => ({ ...current, stock: current.stock - quantity }));
  },
} satisfies StoreOptions;
