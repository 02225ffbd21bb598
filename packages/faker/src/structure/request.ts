import type { Faker } from '@faker-js/faker';
import type { DataRecord, Field, Parser, PathKey, Schema } from 'omnischema';
import { MockError } from '../mock-error.js';
import type { Uniqueness } from './uniqueness.js';

/** What the records of one call share. */
export interface Call {
  readonly faker: Faker;
  readonly uniqueness: Uniqueness;
  /** In a data set, the ids that a reference to a schema may take. */
  readonly idsOf?: ((schema: Schema) => readonly unknown[]) | undefined;
}

/** The making of one record or other value. */
export interface Job extends Call {
  readonly parser: Parser;
  readonly label: string;
  readonly index: number;
  /** Where each object and list of the draft was made, so that an issue's path leads back to a field. */
  readonly origins: Map<unknown, ValueRequest>;
  /** How many values have been made, discarded ones included. */
  made: number;
}

/** Where a value is wanted, and on what terms. */
export interface ValueRequest {
  readonly job: Job;
  readonly field: Field;
  readonly parent: ValueRequest | undefined;
  readonly key: PathKey | undefined;
  /** The record that the value goes into. */
  readonly owner: { readonly schema: Schema; readonly draft: DataRecord } | undefined;
  readonly overrides: DataRecord | undefined;
  /** The probability that an optional field is filled. */
  readonly fill: number;
  /** How many more references in a row become records. */
  readonly depth: number;
  readonly nesting: number;
  /** About how many values may be made here. With none left, only what is required is. */
  readonly room: number;
  readonly attempt: number;
  /** In an imported schema not all fields need go together, so one that cannot be filled is left out. */
  readonly isLoose: boolean;
}

const DEEPEST_OPTIONAL = 30;
const LOOSE_EFFORT = 20_000;

/** Retries inside retries multiply in a large imported schema. Past a point, the rest is made as small as it can be. */
export function isHurried({ isLoose, job }: ValueRequest): boolean {
  return isLoose && job.made > LOOSE_EFFORT;
}

export function isImported(field: Field): boolean {
  return !!field.judge || field.presence === 'exact' || (field.kind === 'object' && !!field.schema.judge);
}

/** The request for a part. A union's member has no key. */
export function inside(
  parent: ValueRequest,
  field: Field,
  key: PathKey | undefined,
  room: number,
  owner = parent.owner,
): ValueRequest {
  const nesting = parent.nesting + 1;
  return {
    job: parent.job,
    field,
    parent,
    key,
    owner,
    overrides: undefined,
    fill: parent.fill,
    depth: parent.depth,
    nesting,
    room: nesting > DEEPEST_OPTIONAL || isHurried(parent) ? 0 : room,
    attempt: parent.attempt,
    isLoose: parent.isLoose || isImported(field),
  };
}

export function pathOf({ parent, key }: ValueRequest): PathKey[] {
  return [...(parent ? pathOf(parent) : []), ...(key === undefined ? [] : [key])];
}

export function refuse(
  request: ValueRequest,
  reason: string,
  below: readonly PathKey[] = [],
  Kind = MockError,
): never {
  throw new Kind(request.job.label, [...pathOf(request), ...below], reason);
}

export function chance({ job }: ValueRequest, probability: number): boolean {
  return probability >= 1 || job.faker.number.float() < probability;
}
