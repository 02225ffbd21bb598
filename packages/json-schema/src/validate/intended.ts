import type { DataRecord } from 'omnischema';
import { flatten, type Node } from '../read/node.js';
import { assertionsOf } from './assertions.js';
import { isObject, keysOf, propertyOf } from '../values.js';

const passesAll = (node: Node, value: unknown, code: string): boolean =>
  flatten([node]).every((part) =>
    assertionsOf(part).every((assertion) => assertion.code !== code || assertion.passes(value as never)),
  );

/** Whether a value has the type that a schema asks for, and the tags, such as `kind: 'circle'`. */
function resembles(node: Node, value: unknown): boolean {
  if (!passesAll(node, value, 'type') && !(node.dateType && value instanceof Date)) return false;
  return flatten([node]).every(({ keywords: { properties = [], anyOf, oneOf } }) => {
    if ((anyOf ?? oneOf)?.some((member) => resembles(member, value)) === false) return false;
    return [...properties].every(([name, property]) => {
      const given = isObject(value) ? propertyOf(value, name) : undefined;
      const isTag = flatten([property]).some(({ keywords }) => keywords.values?.length === 1);
      return given === undefined || !isTag || passesAll(property, given, 'enum');
    });
  });
}

/** How well a record suits a schema: all its required keys count for more than any number of declared ones. */
function affinity(node: Node, record: DataRecord): number {
  const parts = flatten([node]).map(({ keywords }) => keywords);
  const keys = keysOf(record);
  const missing = parts.flatMap(({ required = [] }) => required.filter((name) => !keys.includes(name)));
  const declared = keys.filter((key) => parts.some(({ properties }) => properties?.has(key)));
  const inner = parts
    .flatMap(({ anyOf = [], oneOf = [] }) => [...anyOf, ...oneOf])
    .map((member) => affinity(member, record));
  return declared.length - missing.length * (keys.length + 1) + (inner.length > 0 ? Math.max(...inner) : 0);
}

export interface Intention {
  readonly member: Node;
  /** No other member could have been meant. */
  readonly isSure: boolean;
}

/** The member of a union that a refused value was meant for. Its faults say more than "matches none". */
export function intendedMember(members: readonly Node[], value: unknown): Intention | undefined {
  const similar = members.filter((member) => resembles(member, value));
  if (similar.length === 1) return { member: similar[0] as Node, isSure: true };
  if (similar.length === 0 || !isObject(value)) return undefined;
  const scores = similar.map((member) => affinity(member, value));
  return { member: similar[scores.indexOf(Math.max(...scores))] as Node, isSure: false };
}
