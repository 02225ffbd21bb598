import type { Faker } from '@faker-js/faker';
import { requirePeer } from 'omnischema/peer';

type LocaleModule = { faker: Faker };

// Faker's main entry loads some seventy locales, which takes several times as long as loading one.
const english = requirePeer<LocaleModule>('@faker-js/faker/locale/en', import.meta.url);
const OwnFaker = english.faker.constructor as typeof Faker;

/** A Faker of our own for one of Faker's locale names, such as `de_AT`; `undefined` if it has no such locale. */
export function createFaker(name: string): Faker | undefined {
  try {
    const { faker } = requirePeer<LocaleModule>(`@faker-js/faker/locale/${name}`, import.meta.url);
    return new OwnFaker({ locale: faker.rawDefinitions });
  } catch (error) {
    if (((error as Error).cause as NodeJS.ErrnoException | undefined)?.code === 'MODULE_NOT_FOUND')
      return undefined;
    throw error;
  }
}
