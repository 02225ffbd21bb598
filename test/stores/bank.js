import { createRegistry } from 'omnischema';

const { compile } = createRegistry();
const sequence = { type: 'Integer', db: { sequence: true } };

export const Account = compile(
  { balance: { type: 'Integer', required: true, validation: { min: 0 } } },
  'Account',
);
export const Transfer = compile(
  { number: sequence, from: Account, to: Account, amount: 'Integer' },
  'Transfer',
);

export const Tag = compile({}, 'Tag');
export const Post = compile(
  {
    tag: Tag,
    tags: [Tag],
    rows: [compile({ tag: Tag })],
    byTopic: { map: Tag },
    owner: { type: Account, db: { onDelete: 'cascade' } },
    owners: { map: Account, db: { onDelete: 'cascade' } },
  },
  'Post',
);
export const Member = compile(
  {
    tenant: 'String',
    email: { type: 'Email', db: { unique: { per: 'tenant' } } },
    aliases: [{ type: 'String', db: { unique: true } }],
  },
  'Member',
);

const OPENERS = {
  nedb: async () => (await import('omnischema/nedb')).openNedbStore,
  mongodb: async () => (await import('omnischema/mongoose')).openMongoStore,
  postgres: async () => (await import('omnischema/sql')).openSqlStore,
  sqlite: async () => (await import('omnischema/sql')).openSqlStore,
};

export async function openBank(url) {
  const open = await OPENERS[url.split(':')[0]]();
  return open(url, [Account, Transfer, Post, Member]);
}
