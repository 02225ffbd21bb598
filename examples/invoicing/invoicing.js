import { createIssue, ValidationError } from 'omnischema';
import { NotFoundError } from 'omnischema/store';
import { AuditEntry, Invoice, Product } from './schemas.js';

const PAYMENT_TERM_MS = 30 * 24 * 60 * 60 * 1000;

/** The options to open the store with. An audit entry is written in the transaction of the write that it records. */
export const hooks = {
  async afterWrite({ action, schema, next, user, store }) {
    if (schema !== Invoice || action === 'remove') return;
    const { organisation, number, status } = next;
    await store
      .collection(AuditEntry)
      .create({ organisation, invoice: number, action, status, user: user?.name });
  },
};

/** Marks a draft as sent and takes its goods out of stock: both or neither. `send` hears of it after the commit. */
export function postInvoice(store, id, send) {
  return store.transaction(async (tx) => {
    const draft = await tx.collection(Invoice).get(id);
    if (!draft) throw new NotFoundError('There is no such invoice.');
    if (draft.status !== 'draft') {
      const message = `Invoice ${draft.number} has been posted already.`;
      throw new ValidationError([createIssue(Invoice, 'rule', ['status'], { message })]);
    }
    const due = new Date(Date.now() + PAYMENT_TERM_MS).toISOString().slice(0, 10);
    const invoice = await tx.collection(Invoice).update(id, { status: 'sent', due });
    for (const { product, quantity } of invoice.lines) {
      await tx
        .collection(Product)
        .update(product, (current) => ({ ...current, stock: current.stock - quantity }));
    }
    tx.afterCommit(() => send(invoice));
    return invoice;
  });
}
