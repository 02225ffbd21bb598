import type { Faker } from '@faker-js/faker';
import { Types } from 'omnischema';
import { type FakerRule, USUAL_ATTEMPTS } from './rule.js';

/** RFC 2606 keeps these for examples. */
const DOMAINS = ['example.com', 'example.org', 'example.net'];
/** The numbers that payment providers publish for tests. */
const TEST_CARDS = [
  '4242424242424242',
  '4111111111111111',
  '4012888888881881',
  '5555555555554444',
  '5105105105105100',
  '378282246310005',
  '371449635398431',
  '6011111111111117',
];
const AREA_CODES = [202, 206, 212, 213, 303, 305, 312, 404, 415, 503, 512, 602, 617, 702, 713, 808];
const DIGITS = Array.from('0123456789');

export const firstName: FakerRule<string> = (faker, { person }) => faker.person.firstName(person.sex);
export const lastName: FakerRule<string> = (faker, { person }) => faker.person.lastName(person.sex);

export const fullName: FakerRule<string> = (faker, context) => {
  const known = context.attempt === 0 ? context.person : {};
  return `${known.firstName ?? firstName(faker, context)} ${known.lastName ?? lastName(faker, context)}`;
};

function asciiLetters(name: string): string {
  return name
    .toLowerCase()
    .replaceAll('ß', 'ss')
    .normalize('NFKD')
    .replace(/[^a-z\d]/g, '');
}

/** Faker can spell other scripts in Latin letters. Its `username` has had two names, but `email` only one. */
function latinName(faker: Faker, names: { firstName?: string; lastName?: string }): string {
  return faker.internet.email(names).split('@')[0] as string;
}

export const userName: FakerRule<string> = (faker, context) => {
  const { person, attempt } = context;
  const names = [person.firstName ?? firstName(faker, context), person.lastName ?? lastName(faker, context)];
  const parts = names.map(asciiLetters);
  const stem = parts.includes('')
    ? latinName(faker, { firstName: names[0], lastName: names[1] }).toLowerCase()
    : parts.join(faker.helpers.arrayElement(['.', '.', '_', '']));
  return attempt === 0 ? stem : stem + faker.number.int(attempt < USUAL_ATTEMPTS ? 99 : 999_999);
};

/** Shortens or lengthens the free part of an address, so that the whole is within the field's bounds. */
function fitted(free: string, fixedLength: number, faker: Faker, { min = 0, max = Infinity }): string {
  const missing = Math.max(0, min - fixedLength - free.length);
  const padded = missing > 0 ? free + faker.string.alpha({ length: missing, casing: 'lower' }) : free;
  return padded.slice(0, Math.max(0, max - fixedLength)).replace(/[._]$/, 'x');
}

export const email: FakerRule<string> = (faker, context) => {
  const domain = `@${faker.helpers.arrayElement(DOMAINS)}`;
  return fitted(userName(faker, context), domain.length, faker, context.field.validation as object) + domain;
};

export const hostName: FakerRule<string> = (faker) =>
  `${asciiLetters(faker.word.noun()) || 'www'}.${faker.helpers.arrayElement(DOMAINS)}`;

export const url: FakerRule<string> = (faker, { field, attempt }) => {
  const { protocols = ['https'] } = field.validation;
  const protocol = protocols.includes('https') ? 'https' : faker.helpers.arrayElement(protocols);
  const domain = faker.helpers.arrayElement(DOMAINS);
  const start = protocol === 'mailto' ? 'mailto:' : `${protocol}://${domain}/`;
  const end = protocol === 'mailto' ? `@${domain}` : '';
  const word = (asciiLetters(faker.word.noun()) || 'page') + (attempt === 0 ? '' : faker.number.int(999_999));
  return start + fitted(word, start.length + end.length, faker, field.validation as object) + end;
};

/** North America keeps 555-0100 to 555-0199 for fiction, in every area. */
export const phone: FakerRule<string> = (faker, { attempt }) => {
  const area =
    attempt === 0 ? faker.helpers.arrayElement(AREA_CODES) : faker.number.int({ min: 201, max: 989 });
  const line = `01${faker.string.numeric(2)}`;
  const usual = `+1 ${area}-555-${line}`;
  if (attempt < USUAL_ATTEMPTS) return usual;
  return faker.helpers.arrayElement([
    `${usual} x${faker.number.int(99_999)}`,
    `+1${area}555${line}`,
    `(${area}) 555-${line}`,
    `${area}-555-${line}`,
    `${area}555${line}`,
    `555-${line}`,
  ]);
};

/** When the published numbers run out, more are made under their prefixes. */
export const cardNumber: FakerRule<string | undefined> = (faker, { attempt }) => {
  const published = faker.helpers.arrayElement(TEST_CARDS);
  if (attempt < USUAL_ATTEMPTS) return published;
  const body = published.slice(0, 8) + faker.string.numeric(published.length - 9);
  return DIGITS.map((digit) => body + digit).find((number) => Types.CreditCardNumber.fromString(number));
};

/** It has each kind of character that password rules ask for. */
export const password: FakerRule<string> = (faker, { field }) => {
  const { min = 0, max = Infinity } = field.validation as { min?: number; max?: number };
  const length = Math.min(Math.max(min, 14), max);
  const kinds = [
    faker.string.alpha({ casing: 'upper' }),
    faker.string.alpha({ casing: 'lower' }),
    faker.string.numeric(),
    faker.string.fromCharacters('!#$%&*?@'),
  ];
  return (kinds.join('') + faker.string.alphanumeric(length)).slice(0, length);
};
