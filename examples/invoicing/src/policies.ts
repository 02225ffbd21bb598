import { definePolicy, type Stored } from 'omnischema/store';
import { Customer, Invoice, Organisation, Product, User } from './schemas.js';

export type Actor = Pick<Stored<typeof User>, 'id' | 'role' | 'organisation'>;

const isOwner = (user: Actor): boolean => user.role === 'owner';

/** What each user may do. The store enforces it, so neither the API nor the admin nor the page has a rule of its own. */
export const policies = [
  definePolicy(Organisation, (user: Actor) => ({ read: { id: user.organisation } })),
  definePolicy(User, (user: Actor) => ({
    read: true,
    create: isOwner(user),
    update: isOwner(user) || { id: user.id },
    fields: { role: { write: isOwner(user) } },
  })),
  definePolicy(Customer, (user: Actor) => ({
    read: true,
    create: true,
    update: true,
    remove: isOwner(user),
  })),
  definePolicy(Product, (user: Actor) => ({
    read: true,
    create: isOwner(user),
    update: isOwner(user),
    remove: isOwner(user),
    fields: { cost: { read: isOwner(user) } },
  })),
  definePolicy(Invoice, (user: Actor) => ({
    read: isOwner(user) || { seller: user.id },
    create: true,
    update: isOwner(user) ? { status: { ne: 'paid' } } : { status: 'draft' },
    remove: { status: 'draft' },
    purge: isOwner(user) && { status: 'draft' },
  })),
];
