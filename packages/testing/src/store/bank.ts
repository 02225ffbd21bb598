import assert from 'node:assert/strict';
import type { Schema } from 'omnischema';
import type { Store, StoreOptions } from 'omnischema/store';
import type { CaseContext } from './support.js';

interface Bank {
  readonly store: Store;
  readonly Account: Schema;
  readonly Entry: Schema;
  readonly add: (store: Store, id: string, amount: number) => Promise<unknown>;
  readonly balances: (store?: Store) => Promise<unknown[]>;
}

/** Two accounts, `a` and `b`, with 100 each. */
export async function openBank({ compile, open }: CaseContext, options?: StoreOptions): Promise<Bank> {
  const Account: Schema = compile({ balance: { type: 'Integer', validation: { min: 0 } } }, 'Account');
  const name = { type: 'String', db: { unique: true } } as const;
  const Entry: Schema = compile({ name, account: Account, tenant: 'String' }, 'Entry');
  const store = await open([Entry], options);
  await store.load({ Account: ['a', 'b'].map((id) => ({ id, balance: 100 })) });
  return {
    store,
    Account,
    Entry,
    add: (within, id, amount) =>
      within.collection(Account).update(id, ({ balance }) => ({ balance: Number(balance) + amount })),
    balances: async (within = store) =>
      (await within.collection(Account).find()).map(({ balance }) => balance),
  };
}

export const undo = new Error('Undo.');
export const undone = (operation: Promise<unknown>): Promise<void> =>
  assert.rejects(operation, (error) => error === undo);
