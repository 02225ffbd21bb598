import type { Faker } from '@faker-js/faker';
import type { DataRecord, ScalarField } from 'omnischema';
import { memoize } from 'omnischema/fields';

/** What a rule may look at. */
export interface FakerContext {
  readonly field: ScalarField;
  /** The record's place in its call, from 0. */
  readonly index: number;
  /** The siblings made so far: overrides, then sex and names, then the rest as declared. */
  readonly record: Readonly<DataRecord>;
  /** Whom the record is about, as far as its fields say. */
  readonly person: Person;
  /** How many values have been refused here, by the field or as repeats. A rule can then range more widely. */
  readonly attempt: number;
}

export interface Person {
  readonly sex?: 'female' | 'male' | undefined;
  readonly firstName?: string | undefined;
  readonly lastName?: string | undefined;
  /** The field that holds the whole name. */
  readonly nameField?: string | undefined;
}

/** Proposes a value. It is asked again if the field refuses that. Draw from `faker` alone, or seeds will not repeat. */
export type FakerRule<Value = unknown> = (faker: Faker, context: FakerContext) => Value;

/** So many values are drawn from what is usual before the less usual is tried. */
export const USUAL_ATTEMPTS = 8;

/** A name as lower-case words: `dateOfBirth` is "date of birth". */
export function wordsOf(name: string): string {
  return name.replace(/(?<=[a-z\d])(?=[A-Z])|[_-]/g, ' ').toLowerCase();
}

/** Finds what a field's name suggests. Patterns see the name's words. */
export function byName<Hint>(hints: readonly [RegExp, Hint][]): (field: ScalarField) => Hint | undefined {
  return memoize(({ name }: ScalarField) => hints.find(([pattern]) => pattern.test(wordsOf(name)))?.[1]);
}
