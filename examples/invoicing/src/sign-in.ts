import { Hono } from 'hono';
import { csrf } from 'hono/csrf';
import { getIronSession, type IronSession } from 'iron-session';
import { compile, createIssue } from 'omnischema';
import { readForm } from 'omnischema/forms';
import { renderForm } from 'omnischema/html';
import { hashPassword, type Store, verifyPassword } from 'omnischema/store';
import { layout } from './layout.js';
import type { Actor } from './policies.js';
import { User } from './schemas.js';

const Credentials = compile({
  email: { type: 'Email', required: true },
  password: { type: 'Password', required: true },
});
const WRONG = createIssue(Credentials, 'rule', ['password'], {
  message: 'The email or the password is wrong.',
});

/** Checked for an unknown email, so that the time of the answer does not tell who has an account. */
const DECOY_HASH = await hashPassword('');

export interface SignIn {
  readonly routes: Hono;
  /** The user is read anew for each request, so a change of role holds at once. */
  userOf(this: void, request: Request): Promise<Actor | null>;
}

/** The cookie holds only the user's id, sealed with `secret`. So every process that has the secret knows the user. */
export function createSignIn(store: Store, secret: string): SignIn {
  const users = store.collection(User);
  const sessionOf = (
    request: Request,
    response = new Response(),
  ): Promise<IronSession<{ userId?: string }>> =>
    getIronSession(request, response, {
      cookieName: 'session',
      password: secret,
      ttl: 8 * 60 * 60,
      cookieOptions: { secure: process.env.NODE_ENV === 'production' },
    });
  const page = (options: Parameters<typeof renderForm>[1]): string =>
    layout('Sign in', `<h1>Sign in</h1>${renderForm(Credentials, { ...options, submitLabel: 'Sign in' })}`);

  const routes = new Hono()
    .get('/sign-in', (c) => c.html(page({})))
    .post('/sign-in', csrf(), async (c) => {
      const { success, data, issues, submitted } = readForm(Credentials, await c.req.formData());
      if (!success) return c.html(page({ issues, submitted }), 422);
      const user = await users.findOne({ where: { email: data.email } });
      const isRight = await verifyPassword(data.password, user?.password ?? DECOY_HASH);
      if (!user || !isRight) return c.html(page({ issues: [WRONG], submitted }), 422);
      const response = c.redirect('/', 303);
      const session = await sessionOf(c.req.raw, response);
      session.userId = user.id;
      await session.save();
      return response;
    })
    .post('/sign-out', csrf(), async (c) => {
      const response = c.redirect('/sign-in', 303);
      (await sessionOf(c.req.raw, response)).destroy();
      return response;
    });

  async function userOf(request: Request): Promise<Actor | null> {
    const { userId } = await sessionOf(request);
    return userId === undefined ? null : users.get(userId, { select: ['role', 'organisation'] });
  }

  return { routes, userOf };
}
