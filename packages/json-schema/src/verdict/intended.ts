import { flatten, type Node } from '../read/node.js';
import { assertionsOf } from './assertions.js';
import { isObject, propertyOf } from './values.js';

const passesAll = (node: Node, value: unknown, code: string): boolean =>
  flatten([node]).every((part) =>
    assertionsOf(part).every((assertion) => assertion.code !== code || assertion.passes(value as never)),
  );

/** Whether a value has the type that a schema asks for, and the tags, such as `kind: 'circle'`. */
function resembles(node: Node, value: unknown): boolean {
  if (!passesAll(node, value, 'type') && !(node.moment && value instanceof Date)) return false;
  return flatten([node]).every(({ keywords: { properties = [], anyOf, oneOf } }) => {
    if ((anyOf ?? oneOf)?.some((member) => resembles(member, value)) === false) return false;
    return [...properties].every(([name, property]) => {
      const given = isObject(value) ? propertyOf(value, name) : undefined;
      const isTag = flatten([property]).some(({ keywords }) => keywords.values?.length === 1);
      return given === undefined || !isTag || passesAll(property, given, 'enum');
    });
  });
}

function hasRequiredKeys(node: Node, value: unknown): boolean {
  const required = flatten([node]).flatMap(({ keywords }) => keywords.required ?? []);
  return isObject(value) && required.every((name) => propertyOf(value, name) !== undefined);
}

/** The one member of a union that a refused value was meant for. Its faults say more than "matches none". */
export function intendedMember(members: readonly Node[], value: unknown): Node | undefined {
  const similar = members.filter((member) => resembles(member, value));
  const likely = similar.length > 1 ? similar.filter((member) => hasRequiredKeys(member, value)) : similar;
  return likely.length === 1 ? likely[0] : undefined;
}
