import { Hono } from 'hono';
import { memoize } from 'omnischema/fields';
import { createApp } from 'omnischema/http';
import type { Store } from 'omnischema/store';
import { actions } from './actions.js';
import { createAssets } from './assets.js';
import { layout } from './layout.js';
import { Customer, Invoice, Product, User } from './schemas.js';
import { createSignIn } from './sign-in.js';

/** The sign-in page, the React page, the API and the admin. */
export async function createInvoicing(store: Store, secret: string): Promise<Hono> {
  const signIn = createSignIn(store, secret);
  const userOf = memoize(signIn.userOf);

  const office = createApp({
    title: 'Invoicing',
    schemas: [Invoice, Customer, Product, User],
    authorize: async (request) =>
      (await userOf(request)) !== null || Response.redirect(new URL('/sign-in', request.url)),
    async store(request) {
      const user = await userOf(request);
      if (!user) throw new Error('Nobody is signed in.');
      return store.scoped({ organisation: user.organisation }).as(user);
    },
    admin: { actions, users: User, columns: { Invoice: ['customer', 'status', 'due', 'total', 'seller'] } },
  });

  const page = layout(
    'Invoicing',
    '<div id="root"></div><script type="module" src="/assets/main.js"></script>',
  );
  return new Hono()
    .route('/', await createAssets())
    .route('/', signIn.routes)
    .get('/', async (c) => ((await userOf(c.req.raw)) ? c.html(page) : c.redirect('/sign-in')))
    .route('/', office);
}
