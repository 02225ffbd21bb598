import type { Field, Schema, UnionField } from 'omnischema';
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
    const inner =
      field.kind === 'object'
        ? [...field.schema.fields, ...field.schema.patternFields.map((entry) => entry.field)]
        : innerFields(field);
    for (const member of inner) pending.push(member);
  }
  return shared;
}

/** TypeScript refuses a union that is its own member. For such a one, this gives the other members it reaches. */
export function membersOfLoop({ members }: UnionField): Field[] | undefined {
  const unions = new Set([members]);
  const others: Field[] = [];
  let isLoop = false;
  for (const list of unions) {
    for (const member of list) {
      if (member.kind === 'union') unions.add(member.members);
      else others.push(member);
      isLoop ||= member.kind === 'union' && member.members === members;
    }
  }
  return isLoop ? others : undefined;
}
