import type { Faker } from '@faker-js/faker';
import { createFaker } from '#peer/faker';

/** Stands in for today, so that a seed gives the same records on any day. */
const TODAY = '2025-01-01T00:00:00Z';

/** A Faker is slow to make, so each is used again. One that is in use is not here, as an override may mock too. */
const idle = new Map<string, Faker>();

function fakerFor(locale: string): Faker {
  const [language = '', ...rest] = /^[a-z]{2,3}(?:[-_][a-z\d]+)*$/i.test(locale) ? locale.split(/[-_]/) : [];
  const faker = language && (createFaker([language, ...rest].join('_')) ?? createFaker(language));
  if (!faker) throw new RangeError(`Faker has no locale "${locale}". Use one such as "en", "de" or "pt-BR".`);
  faker.setDefaultRefDate(TODAY);
  return faker;
}

/** Lends a seeded Faker. The application's own instance and its seed are never touched. */
export function withFaker<Result>(
  locale: string,
  seed: number | string | undefined,
  use: (faker: Faker) => Result,
): Result {
  const faker = idle.get(locale) ?? fakerFor(locale);
  idle.delete(locale);
  // Seeding by spelling makes 7 and "7" from a command line the same seed, and 0.1 and 0.2 different ones.
  if (seed === undefined) faker.seed();
  else faker.seed(Array.from(`#${seed}`, (character) => character.codePointAt(0) ?? 0));
  try {
    return use(faker);
  } finally {
    idle.set(locale, faker);
  }
}
