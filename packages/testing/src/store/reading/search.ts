import type { Cases } from '../support.js';
import { filled, finds, openShop } from './shop.js';

/** What is stored, and ways to type it. */
const SPELLINGS: readonly (readonly [stored: string, ...typed: string[]])[] = [
  ['Inés Muñoz', 'ines munoz', 'INÉS', 'Mun\u0303oz'],
  ['Zoe\u0308 Bronte', 'zoë brontë', 'zoe'],
  ['Großstraße', 'GROSSSTRASSE', 'ßst', 'sss'],
  ['Søren Łukasz Æbeltoft', 'soren lukasz aebeltoft', 'ebelt'],
  ['İstanbul Işık', 'istanbul isik', 'IŞIK'],
  ['O’Neill–Smith', "o'neill-smith", 'O´Neill', 'o`neill'],
  ['D`Arcy', "d'arcy"],
  ['Ｔｏｋｙｏ ｶﾞｽ', 'tokyo', 'ガス'],
  ['oﬃce co\u00ADop\u200Berative', 'office cooperative', 'fic'],
  ['ΟΔΥΣΣΕΎΣ Ёлкин', 'οδυσσευς', 'елкин'],
  ['‹½ Zoll›', "'1/2 zoll'"],
  ['한국', '\u1112\u1161\u11AB'],
  ['مُحَمَّد ٤٢', 'محمد', '42'],
];

/** A flat driver searches the record's own text in its own way, so only one that takes trees is held to these. */
export const foldingCases: Cases = {
  async 'search finds what looks the same, or differs only by the keyboard'(context) {
    const Entry = context.compile({ name: 'String' }, 'Entry');
    const entries = await filled(
      context,
      Entry,
      SPELLINGS.map(([name]) => ({ name })),
    );
    for (const [stored, ...typed] of SPELLINGS)
      for (const search of typed) await finds(entries, { search }, stored);
    for (const search of ['ssss', 'grosst', 'offfice']) await finds(entries, { search });
  },

  async 'the punctuation that separates or quotes words does not count'(context) {
    const Entry = context.compile({ name: 'String' }, 'Entry');
    const names = ['Inés Muñoz', 'C++ #12', 'C 12 100 net', '100% .NET 1,000', 'a@b.example', 'Why?'];
    const entries = await filled(
      context,
      Entry,
      names.map((name) => ({ name })),
    );
    const separated = [
      'Muñoz, Inés',
      'Muñoz,Inés',
      'Muñoz; Inés.',
      'Muñoz – Inés',
      'Muñoz / Inés',
      'Muñoz、Inés',
    ];
    const quoted = ['"Inés Muñoz"', "'Inés'", '„Inés“', '« Inés »', 'Muñoz (Inés)', '¿Inés?'];
    for (const search of [...separated, ...quoted]) await finds(entries, { search }, 'Inés Muñoz');
    for (const search of ['C++', '"C++",', '#12']) await finds(entries, { search }, 'C++ #12');
    for (const search of ['100%', '.net', '1,000']) await finds(entries, { search }, '100% .NET 1,000');
    await finds(entries, { search: '<a@b.example>' }, 'a@b.example');
    await finds(entries, { search: '?' }, 'Why?');
    for (const search of ['""', '000,1']) await finds(entries, { search });
  },

  async 'a phone number is found by its digits'(context) {
    const Contact = context.compile({ name: 'String', phone: 'Phone', others: ['Phone'] }, 'Contact');
    const contacts = await filled(context, Contact, [
      { name: 'Ada', phone: '(202) 555-0143' },
      { name: 'Bob', others: ['+442079460958'] },
    ]);
    for (const search of [
      '2025550143',
      '202.555.0143',
      '(202) 555-0143',
      'ada 5550',
      '"(202) 555-0143", Ada',
    ])
      await finds(contacts, { search }, 'Ada');
    for (const search of ['+44 20 7946 0958', '02079460958', '00442079460958'])
      await finds(contacts, { search }, 'Bob');
    await finds(contacts, { search: '2025550144' });
  },

  async 'a phone number is found with or without its calling code'(context) {
    const Contact = context.compile({ name: 'String', phone: 'Phone' }, 'Contact');
    const contacts = await filled(context, Contact, [
      { name: 'Ada', phone: '(202) 555-0143' },
      { name: 'Bob', phone: '+442079460958' },
      { name: 'Cy', phone: '020 7946 0111' },
    ]);
    await finds(contacts, { search: '+12025550143' }, 'Ada');
    for (const search of ['020 7946 0958', 'bob +44 (0)20 7946 0958', '"+44 (0) 20 7946 0958"', '+44'])
      await finds(contacts, { search }, 'Bob');
    for (const search of ['+44 20 7946 0111', '0044 20 7946 0111']) await finds(contacts, { search }, 'Cy');
    for (const search of ['+33 20 7946 0958', '+13125550143']) await finds(contacts, { search });
  },

  async 'a postal code is found without its separators'(context) {
    const Payer = context.compile({ name: 'String', zip: 'PostalCode' }, 'Payer');
    const payers = await filled(context, Payer, [
      { name: 'Ada', zip: '20500-0003' },
      { name: 'Bob', zip: 'SW1A 2AA' },
    ]);
    await finds(payers, { search: '205000003' }, 'Ada');
    await finds(payers, { search: 'sw1a2aa' }, 'Bob');
    await finds(payers, { search: '12' });
  },
};

export const searchCases: Cases = {
  async 'search goes through the references that searchFields names'(context) {
    const { orders, customers } = await openShop(context);
    await finds(orders, { search: 'acme' });
    await finds(orders, { search: 'cole', searchFields: ['customer.name'] }, 'D');
    await finds(orders, { search: 'acme gift', searchFields: ['tags', 'customer.name'] }, 'A');
    await finds(orders, { search: 'koln', searchFields: ['customer'] }, 'A', 'B');
    await finds(orders, { search: 'bolt', searchFields: ['lines.product.name'] }, 'A');
    await finds(customers, { search: 'gift', searchFields: ['orders.tags'] }, 'Acme');
  },

  async 'search finds an id, a long part of one, and a whole number'(context) {
    const Ticket = context.compile({ name: 'String', number: 'Integer' }, 'Ticket');
    const id = '65a1b2c3d4e5f60718293a4b';
    const tickets = await filled(context, Ticket, [
      { id, name: 'x', number: 12 },
      { name: 'y', number: 123 },
    ]);
    await finds(tickets, { search: id }, 'x');
    await finds(tickets, { search: id.slice(-10).toUpperCase(), searchFields: ['name', 'id'] }, 'x');
    await finds(tickets, { search: 'a1' });
    await finds(tickets, { search: 'A1B2C3D', searchFields: ['id'] }, 'x');
    await finds(tickets, { search: '12', searchFields: ['name', 'number'] }, 'x');
    await finds(tickets, { search: 'z', searchFields: ['number'] });
  },
};
