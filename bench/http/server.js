// One contender's server, in a process of its own. It sends its parent the port and the id of one record.
import { serve as serveByHand } from '@hono/node-server';
import { Hono } from 'hono';
import { compile } from 'omnischema';
import { createApp, serve } from 'omnischema/http';
import { openNedbStore } from 'omnischema/nedb';
import { definePolicy } from 'omnischema/store';
import { z } from 'zod';

const Contact = compile(
  {
    firstName: 'FirstName',
    lastName: { type: 'LastName', required: true },
    email: 'Email',
    birthdate: 'Date',
    age: { type: 'Integer', validation: { min: 13, max: 110 } },
    tags: ['String'],
    address: compile({ street: 'StreetAddress', city: 'City' }),
    ownerId: { type: 'Integer', ui: { exclude: true } },
  },
  'Contacts',
);

/** The least that does the same job: it checks the input, hides the internal field and sends an ETag. */
function byHand(contacts) {
  const input = z.strictObject({
    firstName: z.string().optional(),
    lastName: z.string().min(1),
    email: z.email().optional(),
    birthdate: z.iso.date().optional(),
    age: z.int().min(13).max(110).optional(),
    tags: z.array(z.string()).default([]),
    address: z.strictObject({ street: z.string().optional(), city: z.string().optional() }).optional(),
  });
  const send = ({ ownerId: _hidden, ...record }, status) =>
    new Response(JSON.stringify({ ...record, birthdate: record.birthdate?.toISOString().slice(0, 10) }), {
      status,
      // Plain headers take the Node adapter's fastest path, which `context.json` with an ETag would leave.
      headers: { 'content-type': 'application/json', etag: `"${record._version}"` },
    });
  return new Hono()
    .get('/api/Contacts/:id', async (context) => {
      const record = await contacts.get(context.req.param('id'));
      return record ? send(record, 200) : context.notFound();
    })
    .post('/api/Contacts', async (context) => {
      const { data, error } = input.safeParse(await context.req.json());
      return error ? context.json(error.issues, 422) : send(await contacts.create(data), 201);
    });
}

const [contender, sample] = process.argv.slice(2);
const policy = definePolicy(Contact, (user) => ({
  read: true,
  create: user.role === 'editor',
  fields: { age: { write: user.role === 'editor' } },
}));
const store = await openNedbStore(
  'nedb://memory',
  [Contact],
  contender === 'asUser' ? { policies: [policy] } : {},
);
const contacts = store.collection(Contact);
const { id } = await contacts.create({ ...JSON.parse(sample), ownerId: 1 });
const report = ({ port }) => process.send({ port, id });
process.once('disconnect', () => process.exit());

if (contender === 'theirs') {
  serveByHand({ fetch: byHand(contacts).fetch, port: 0, hostname: '127.0.0.1' }, report);
} else {
  // Each request has a user object of its own, as it has when that comes from a session.
  const given = contender === 'asUser' ? () => store.as({ id: 'ada', role: 'editor' }) : store;
  report(await serve(createApp({ store: given, schemas: [Contact], authorize: () => true }), { port: 0 }));
}
