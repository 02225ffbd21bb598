import type { DataRecord } from 'omnischema';
import type { Collection, GetOptions, Where } from 'omnischema/store';
import { IDS, type Name, NUMBERS, type Pick, STATUSES, WORDS } from './twins.js';

const [CUSTOMERS, PRODUCTS] = [IDS.Customer, IDS.Product];
const PEOPLE = ['ada', 'ada', 'bo'];

/** For each schema, paths to ask about and values to try there. Some are hidden, or lead to hidden records. */
const PATHS: Readonly<Record<Name, Readonly<Record<string, readonly unknown[]>>>> = {
  Supplier: { name: WORDS },
  Product: {
    name: WORDS,
    isListed: [true, false],
    cost: NUMBERS,
    supplier: IDS.Supplier,
    'supplier.name': WORDS,
  },
  Customer: {
    name: WORDS,
    owner: PEOPLE,
    note: WORDS,
    favourite: PRODUCTS,
    'favourite.name': WORDS,
    'favourite.cost': NUMBERS,
  },
  Invoice: {
    name: WORDS,
    seller: PEOPLE,
    status: STATUSES,
    total: NUMBERS,
    cost: NUMBERS,
    note: WORDS,
    customer: CUSTOMERS,
    'customer.name': WORDS,
    'customer.owner': ['ada', 'bo', 'cy'],
    'customer.note': WORDS,
    'customer.favourite.name': WORDS,
    'lines.product.name': WORDS,
  },
};

const LINKS: Readonly<Record<Name, readonly string[]>> = {
  Supplier: ['name'],
  Product: ['supplier'],
  Customer: ['invoices', 'favourite', 'invoices.copies', 'favourite.supplier'],
  Invoice: ['customer', 'copies', 'lines.product', 'customer.invoices'],
};

const ACTIONS = ['read', 'update', 'remove', 'restore', 'purge', 'history'] as const;

/** Makes the arguments of calls on one collection. */
export class Questions {
  readonly name: Name;
  readonly pick: Pick;

  constructor(pick: Pick) {
    this.name = pick([
      'Invoice',
      'Invoice',
      'Invoice',
      'Invoice',
      'Customer',
      'Customer',
      'Product',
      'Supplier',
    ] as const);
    this.pick = pick;
  }

  id = (): string => this.pick(IDS[this.name]);
  path = (): string => this.pick(Object.keys(PATHS[this.name]));
  link = (): string => this.pick(LINKS[this.name]);

  where(name = this.name, depth = 0): Where {
    const { pick } = this;
    const inner = (of = name): Where => this.where(of, depth + 1);
    const shape = depth < 2 ? pick(['path', 'path', 'path', 'not', 'or', 'list']) : 'path';
    if (shape === 'not') return { $not: inner() };
    if (shape === 'or') return { $or: [inner(), inner()] };
    const quantifier = pick(['some', 'every', 'none']);
    if (shape === 'list' && name === 'Customer') return { invoices: { [quantifier]: inner('Invoice') } };
    if (shape === 'list' && name === 'Invoice') return { copies: { [quantifier]: inner('Customer') } };
    const [path, values] = pick(Object.entries(PATHS[name]));
    const value = pick(values);
    return { [path]: pick([value, null, { ne: value }, { gte: value }, { in: [value] }]) };
  }

  filter(): DataRecord {
    const { pick } = this;
    const search = pick(WORDS);
    const deleted =
      this.name === 'Invoice' || this.name === 'Customer' ? pick([undefined, 'only', 'include']) : undefined;
    return {
      deleted,
      ...pick([
        {},
        { where: this.where() },
        { where: this.where() },
        { search },
        { search, searchFields: [this.path()] },
      ]),
    };
  }

  query(): DataRecord {
    const { pick } = this;
    const sort = [pick(['', '-']) + this.path()];
    return {
      ...this.filter(),
      ...pick([{}, { sort }, { sort, limit: 2 }, { populate: [this.link()] }, { select: [this.path()] }]),
    };
  }

  /** One of the schema's own fields, with a value. */
  patch(): DataRecord {
    const [name, values] = this.pick(
      Object.entries(PATHS[this.name]).filter(([path]) => !path.includes('.')),
    );
    return { [name]: this.pick(values) };
  }

  input(): DataRecord {
    const own = {
      Supplier: {},
      Product: {},
      Customer: { owner: 'ada' },
      Invoice: { seller: 'ada', status: 'draft' },
    };
    return { ...own[this.name], ...this.patch() };
  }
}

async function allOf(records: AsyncIterable<unknown>): Promise<unknown[]> {
  const all: unknown[] = [];
  for await (const record of records) all.push(record);
  return all;
}

/** `fresh` is an id that no record has. */
type Call = (collection: Collection, ask: Questions, fresh: string) => Promise<unknown>;

export const READS: Readonly<Record<string, Call>> = {
  get: (collection, ask) =>
    collection.get(
      ask.id(),
      ask.pick<GetOptions<string>>([{}, { populate: [ask.link()] }, { deleted: 'include' }]),
    ),
  find: (collection, ask) => collection.find(ask.query()),
  findOne: (collection, ask) => collection.findOne(ask.query()),
  count: (collection, ask) => collection.count(ask.filter()),
  page: (collection, ask) => collection.page({ ...ask.query(), limit: 2 }),
  stream: async (collection, ask) => allOf(collection.stream(ask.query())),
  aggregate: (collection, ask) =>
    collection.aggregate({
      ...ask.filter(),
      by: { key: ask.path() },
      values: { value: ask.pick(['count' as const, { max: ask.path() }]) },
    }),
  populateLimit: (collection, ask) =>
    collection.find({
      populate: [ask.link()],
      populateLimit: ask.pick(NUMBERS),
      populateSizeLimit: ask.pick([90, 110, 300, 320]),
    }),
  can: (collection, ask) => collection.can(ask.pick(ACTIONS), ask.id()),
  permitted: (collection, ask) => collection.permitted(ask.pick(ACTIONS), IDS[ask.name]),
  canCreate: (collection, ask) => collection.can('create', ask.input()),
  history: (collection, ask) => collection.history(ask.id()),
  previewRemoval: (collection, ask) => collection.previewRemoval([ask.id(), ask.id()]),
};

export const WRITES: Readonly<Record<string, Call>> = {
  create: (collection, ask, id) => collection.create({ id, ...ask.input() }),
  createMany: (collection, ask, id) =>
    collection.createMany([{ id, ...ask.input() }], { dryRun: ask.pick([true, false]) }),
  update: (collection, ask) =>
    collection.update(ask.id(), ask.patch(), { version: ask.pick([undefined, undefined, 1]) }),
  replace(collection, ask) {
    const patch = ask.patch();
    return collection.update(ask.id(), (seen) => ({
      ...seen,
      ...patch,
      name: Object.keys(seen).sort().join(),
    }));
  },
  upsert: (collection, ask, id) => collection.upsert({ id: ask.pick([id, 'a1']) }, ask.input()),
  updateMany: (collection, ask) => collection.updateMany({ where: ask.where() }, ask.patch()),
  remove: (collection, ask) => collection.remove(ask.id()),
  removeMany: (collection, ask) => collection.removeMany({ where: { id: ask.id(), ...ask.where() } }),
  restore: (collection, ask) => collection.restore(ask.id()),
  purge: (collection, ask) => collection.purge(ask.id()),
};
