import { compile, type Schema } from 'omnischema';
import { definePolicy, type PolicyRules, type Where } from 'omnischema/store';
import { test } from 'vitest';

interface User {
  id: string;
  isOwner: boolean;
}

const Customer = compile({ owner: 'String' }, 'Customer');
const Invoice = compile(
  { seller: 'String', status: { enum: ['draft', 'paid'] }, cost: 'Integer', customer: Customer },
  'Invoice',
);

declare const where: Where;
declare const rules: PolicyRules<typeof Invoice>;

test('a policy takes booleans, conditions and choices between them', () => {
  definePolicy(Invoice, ({ id, isOwner }: User) => ({
    read: isOwner || { $or: [{ seller: id }, { 'customer.owner': id }] },
    update: isOwner ? { status: { ne: 'paid' } } : { seller: id },
    remove: isOwner && where,
    fields: { cost: { read: isOwner } },
  }));
  definePolicy(Invoice, ({ isOwner }: User) =>
    isOwner ? { read: true, create: true } : { read: { cost: 0 } },
  );
  definePolicy(Invoice, () => rules);
  definePolicy(Invoice as Schema, () => ({ read: { any: 1 }, fields: { other: { read: false } } }));
});

test('what the schema does not allow is a compile error', () => {
  // @ts-expect-error no such path
  definePolicy(Invoice, ({ id, isOwner }: User) => ({ read: isOwner || { sellr: id } }));
  // @ts-expect-error no such status
  definePolicy(Invoice, () => ({ update: { status: 'sent' } }));
  // @ts-expect-error no such field
  definePolicy(Invoice, () => ({ fields: { cost: { read: false }, cots: { read: false } } }));
  // @ts-expect-error no such rule
  definePolicy(Invoice, () => ({ read: true, delete: true }));
});
