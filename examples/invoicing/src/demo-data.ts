import { mockMany } from 'omnischema/faker';
import type { Store } from 'omnischema/store';
import { Customer, Invoice, Organisation, Product, User } from './schemas.js';

export const DEMO_PASSWORD = 'analytical engine';

const DAY_MS = 24 * 60 * 60 * 1000;
const GOODS = { Cog: 19.99, Lever: 45, 'Punched card': 0.8, Spring: 7.5 };

/** An organisation with two users and a quarter's invoices. */
export function addDemoData(store: Store): Promise<void> {
  return store.transaction(async (tx) => {
    const { id: organisation } = await tx.collection(Organisation).create({ name: 'Analytical Engines' });
    const password = DEMO_PASSWORD;
    const sellers = await tx.collection(User).createMany([
      { organisation, firstName: 'Olive', email: 'owner@example.com', password, role: 'owner' },
      { organisation, firstName: 'Sam', email: 'seller@example.com', password },
    ]);
    const customers = await tx
      .collection(Customer)
      .createMany(mockMany(Customer, 6, { seed: 1, overrides: { organisation } }));
    const products = await tx.collection(Product).createMany(
      Object.entries(GOODS).map(([name, price]) => ({
        organisation,
        name,
        sku: name.slice(0, 3),
        price,
        cost: Math.floor(price / 2),
        stock: 100,
      })),
    );
    await tx.collection(Invoice).createMany(
      Array.from({ length: 18 }, (_, index) => {
        const daysAgo = 88 - 5 * index;
        const day = (offset: number): string =>
          new Date(Date.now() + offset * DAY_MS).toISOString().slice(0, 10);
        const product = products[index % products.length];
        return {
          organisation,
          customer: customers[(index + Math.floor(index / 7)) % customers.length],
          seller: sellers[index % sellers.length],
          status: index < 8 ? 'paid' : index < 16 ? 'issued' : 'draft',
          date: day(-daysAgo),
          due: day(30 - daysAgo),
          lines: [{ product, quantity: index + 1, price: product.price }],
        };
      }),
    );
  });
}
