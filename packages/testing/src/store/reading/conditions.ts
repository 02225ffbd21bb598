import type { Where } from 'omnischema/store';
import { type Cases, refused } from '../support.js';
import { ACME, filled, finds, openShop } from './shop.js';

export const conditionCases: Cases = {
  async '$or, $and and $not join conditions, and $not is the exact complement'(context) {
    const { orders } = await openShop(context);
    const has = (where: Where, names: string): Promise<void> => finds(orders, { where }, ...names.split(''));
    await has({ $or: [{ status: 'paid' }, { total: { gt: 1 } }] }, 'BC');
    await has({ $and: [{ status: 'sent' }, { $not: { total: { gt: 1 } } }] }, 'A');
    await has({ $not: { total: { gt: 0.1 } } }, 'AE');
    await has({ $not: { $or: [{ status: 'sent' }, { tags: 'rush' }] } }, 'DE');
    await has({ status: { notIn: ['sent', 'paid'] } }, 'DE');
    await has({ status: { notIn: ['sent', null] } }, 'BD');
    await has({ $or: [] }, '');
    await has({ $not: { $or: [] }, $and: [] }, 'ABCDE');
    await has({ $not: {} }, '');
  },

  async 'contains and startsWith fold text, and take it literally'(context) {
    const { customers } = await openShop(context);
    await finds(customers, { where: { name: { contains: 'OL' } } }, 'Côle');
    await finds(customers, { where: { name: { startsWith: 'á' } } }, 'Acme');
    await finds(customers, { where: { 'address.city': { startsWith: 'kol' } } }, 'Acme');
    await finds(customers, { where: { $not: { country: { contains: 'd' } } } }, 'bauer', 'Côle');
    await finds(customers, { where: { country: { contains: '' } } }, 'Acme', 'bauer');
    for (const contains of ['%', '_', '.', '\\', '[a]', '\0'])
      await finds(customers, { where: { name: { contains } } });
  },

  async 'a path goes through references, and has no value where they lead nowhere'(context) {
    const { orders, customers } = await openShop(context);
    const has = (where: Where, names: string): Promise<void> => finds(orders, { where }, ...names.split(''));
    await has({ 'customer.country': 'DE' }, 'AB');
    await has({ 'customer.country': { ne: 'DE' } }, 'CDE');
    await has({ 'customer.country': null }, 'DE');
    await has({ 'customer.country': { in: ['AT', null] } }, 'CDE');
    await has({ 'customer.email': 'BUY@acme.example', 'customer.name': { gt: 'B' } }, 'C');
    await has({ 'customer.region.name': 'Europe' }, 'AB');
    await has({ 'customer.address.city': { contains: 'koln' } }, 'AB');
    await has({ 'customer.likes.price': { gt: 1 } }, 'AB');
    await has({ 'lines.product.name': 'Nut' }, 'A');
    await has({ 'customer.orders.status': 'paid' }, 'AB');
    await finds(customers, { where: { 'orders.total': { gt: 1 } } }, 'bauer');
    await finds(customers, { where: { address: null } }, 'bauer', 'Côle');
  },

  async 'some, every and none look at one item at a time'(context) {
    const { orders, customers } = await openShop(context);
    const has = (where: Where, names: string): Promise<void> => finds(orders, { where }, ...names.split(''));
    await has({ 'lines.sku': 'X', 'lines.quantity': { gt: 2 } }, 'AB');
    await has({ lines: { some: { sku: 'X', quantity: { gt: 2 } } } }, 'B');
    await has({ lines: { every: { shipped: { gte: 1 } } } }, 'ACDE');
    await has({ lines: { none: { product: null } } }, 'ACDE');
    await has({ lines: { some: {} } }, 'AB');
    await has({ lines: { some: { 'product.price': { lt: 1 }, quantity: 5 } } }, 'A');
    await has({ tags: { every: 'rush' } }, 'BCDE');
    await has({ tags: { some: { gt: 'h', lt: 'q' } } }, '');
    await has({ 'customer.likes': { some: { name: 'Nut' }, none: { name: 'Bolt' } } }, 'C');
    await finds(customers, { where: { likes: { every: { price: { lt: 1 } } } } }, 'bauer', 'Côle');
    await finds(customers, { where: { orders: { some: { status: 'sent', total: { lt: 1 } } } } }, 'Acme');
    await finds(customers, { where: { orders: { every: { status: 'sent' } } } }, 'bauer');
    await finds(
      customers,
      { where: { orders: { none: { lines: { some: { sku: 'Y' } } } } } },
      'bauer',
      'Côle',
    );
  },

  async 'a field is compared with another, if both have a value'(context) {
    const { orders } = await openShop(context);
    const has = (where: Where, names: string): Promise<void> => finds(orders, { where }, ...names.split(''));
    await has({ paid: { lt: { field: 'total' } } }, 'B');
    await has({ paid: { field: 'total' } }, 'A');
    await has({ paid: { ne: { field: 'total' } } }, 'BCDE');
    await has({ $not: { total: { gte: { field: 'paid' } } } }, 'CDE');
    await has({ lines: { some: { shipped: { lt: { field: 'quantity' } } } } }, 'A');
  },

  async 'a day is a whole day, and a moment has a day, in the time zone'(context) {
    const { orders } = await openShop(context);
    const timeZone = 'Europe/Berlin';
    await finds(orders, { where: { at: { lte: '2025-03-31' } } }, 'A', 'B', 'C');
    await finds(orders, { where: { at: { lte: '2025-03-31' } }, timeZone }, 'A', 'C');
    await finds(orders, { where: { at: { gt: '2025-03-30' } } }, 'A', 'B');
    await finds(orders, { where: { at: '2025-03-31' } }, 'A', 'B');
    await finds(
      orders,
      { where: { at: { in: ['2025-04-01', '2025-03-30', null] } }, timeZone },
      'B',
      'C',
      'D',
      'E',
    );
    await finds(orders, { where: { at: { ne: '2025-03-31' } }, timeZone }, 'B', 'C', 'D', 'E');
    await finds(orders, { where: { at: { gte: '0001-01-01', lte: '9999-12-31' } }, timeZone }, 'A', 'B', 'C');
    const lateEvening = new Date('2025-03-31T22:30:00Z');
    await finds(orders, { where: { due: { lt: lateEvening } }, timeZone: 'UTC' }, 'C');
    await finds(orders, { where: { due: { lt: lateEvening } }, timeZone }, 'A', 'C');
    await finds(orders, { where: { due: new Date('2025-03-31') }, timeZone: 'America/New_York' }, 'A');
    await finds(orders, { where: { due: '2025-03-31T10:20:30Z' } }, 'A');
  },

  async 'a date-time field is compared with a date field by its day in the time zone'(context) {
    const dates = { due: 'Date', at: 'DateTime' } as const;
    const Bill = context.compile({ name: 'String', ...dates, parts: [context.compile(dates)] }, 'Bill');
    const times = {
      A: '2025-03-31T14:00:00Z',
      B: '2025-03-31T22:30:00Z',
      C: '2025-03-30T22:30:00Z',
      D: undefined,
    };
    const bills = await filled(
      context,
      Bill,
      Object.entries(times).map(([name, at]) => ({
        name,
        due: '2025-03-31',
        at,
        parts: [{ due: '2025-03-31', at }],
      })),
    );
    const answers: [Where, inUtc: string, inBerlin: string][] = [
      [{ at: { field: 'due' } }, 'AB', 'AC'],
      [{ at: { gt: { field: 'due' } } }, '', 'B'],
      [{ due: { gt: { field: 'at' } } }, 'C', ''],
      [{ $not: { due: { gte: { field: 'at' } } } }, 'D', 'BD'],
      [{ parts: { some: { at: { lte: { field: 'due' } } } } }, 'ABC', 'AC'],
    ];
    for (const [where, inUtc, inBerlin] of answers) {
      await finds(bills, { where }, ...inUtc.split(''));
      await finds(bills, { where, timeZone: 'Europe/Berlin' }, ...inBerlin.split(''));
    }
  },

  async 'a reference to a subtype, and one with a numeric id, are followed'(context) {
    const { compile, open } = context;
    const Animal = compile({ name: 'String' }, { name: 'Animal', db: { inheritance: 'single' } });
    const Dog = compile({ breed: 'String' }, 'Dog', Animal);
    const Vet = compile({ id: { type: 'Integer', required: true }, name: 'String' }, 'Vet');
    const Visit = compile({ name: 'String', animal: Animal, vet: Vet }, 'Visit');
    const store = await open([Animal, Dog, Vet, Visit]);
    const rex = await store.collection(Dog).create({ name: 'Rex', breed: 'Pug' });
    const tom = await store.collection(Animal).create({ name: 'Tom' });
    await store.collection(Vet).create({ id: 7, name: 'Vera' });
    await store.collection(Visit).create({ name: 'first', animal: rex.id });
    await store.collection(Visit).create({ name: 'second', animal: tom.id, vet: 7 });
    const visits = store.collection(Visit) as never;
    await finds(visits, { where: { 'animal.breed': 'Pug' } }, 'first');
    await finds(visits, { where: { 'animal._type': 'Animal' } }, 'second');
    await finds(visits, { where: { 'vet.name': 'Vera' } }, 'second');
  },

  async 'a bad condition is refused with its place'(context) {
    const { orders } = await openShop(context);
    const refuses = (where: Where, issue: string): Promise<void> => refused(orders.find({ where }), issue);
    await refuses({ $or: [{ name: 'A' }, { nope: 1 }] }, 'where.$or.1.nope unknown');
    await refuses({ $or: { name: 'A' } }, 'where.$or type');
    await refuses({ $not: [] }, 'where.$not type');
    await refuses({ 'customer.nope': 1 }, 'where.customer.nope unknown');
    await refuses({ lines: { some: { nope: 1 } } }, 'where.lines.some.nope unknown');
    await refuses({ customer: { some: { id: ACME } } }, 'where.customer.some type');
    await refuses({ total: { contains: '1' } }, 'where.total.contains type');
    await refuses({ total: { gt: { field: 'name' } } }, 'where.total.gt.field type');
    await refuses({ name: { field: 'customer.name' } }, 'where.name.field type');
    await refuses(
      { 'customer.orders.customer.region.name': 'x' },
      'where.customer.orders.customer.region.name limit',
    );
    await refuses({ $or: Array.from({ length: 101 }, () => ({ name: 'A' })) }, 'where limit');
    await refused(orders.find({ timeZone: 'Mars/Olympus' }), 'timeZone type');
  },

  async 'the largest condition that is allowed is answered'(context) {
    const Note = context.compile({ name: 'String', tags: ['String'] }, 'Note');
    const notes = await filled(context, Note, [{ name: 'a', tags: ['x'] }, { name: 'b' }]);
    let where: Where = { tags: { contains: 'x' } };
    for (let depth = 0; depth < 10; depth++)
      where = {
        name: { ne: 'c' },
        $or: [where, ...Array.from({ length: 8 }, (_, index) => ({ name: `n${index}` }))],
      };
    await finds(notes, { where }, 'a');
    await refused(notes.find({ where: { $and: [where] } }), `where.$and.0${'.$or.0'.repeat(9)}.$or limit`);
  },
};
