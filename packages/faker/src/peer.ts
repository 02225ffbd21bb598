import { allLocales, base, en, Faker } from '@faker-js/faker';

/** A Faker of our own for one of Faker's locale names, such as `de_AT`; `undefined` if it has no such locale. */
export function createFaker(name: string): Faker | undefined {
  const known = [name, name.split('_')[0] ?? ''].filter((key) => Object.hasOwn(allLocales, key));
  if (known[0] !== name) return undefined;
  return new Faker({ locale: [...known.map((key) => allLocales[key as 'en']), en, base] });
}
