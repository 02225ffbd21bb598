import type { Field, Schema, UnionField } from 'omnischema';
import { fieldsWithin } from 'omnischema/fields';
import { innerFields } from '../support/parts.js';

/** What can be reached twice, or from itself: a schema, or the members of a union. */
export type Shareable = Schema<unknown> | readonly Field[];

function shareableOf(field: Field): Shareable | undefined {
  if (field.kind === 'object') return field.schema;
  return field.kind === 'union' ? field.members : undefined;
}

/** The parts that more than one place uses. They need a name, or cycles and repeats would never end. */
export function findShared(roots: readonly Field[]): Set<Shareable> {
  const seen = new Set<Shareable>();
  const shared = new Set<Shareable>();
  const pending = [...roots];
  for (const field of pending) {
    const part = shareableOf(field);
    if (part && seen.has(part)) {
      shared.add(part);
      continue;
    }
    if (part) seen.add(part);
    for (const inner of innerFields(field)) pending.push(inner);
  }
  return shared;
}

/** TypeScript refuses a union that is its own member. For such a one, this gives the other members it reaches. */
export function membersOfLoop(union: UnionField): Field[] | undefined {
  const reached = union.members.flatMap((member) => fieldsWithin(member, ({ kind }) => kind === 'union'));
  const isLoop = reached.some((field) => field.kind === 'union' && field.members === union.members);
  return isLoop
    ? [...new Set([...union.members, ...reached])].filter(({ kind }) => kind !== 'union')
    : undefined;
}
