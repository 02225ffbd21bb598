import { STORED_KEYS } from '../fields/storage.js';
import { emptyList, nullStep, nullValue, presenceStep, refusal } from '../runtime/presence.js';
import type { Slot } from '../runtime/record.js';
import { scalarStep } from '../runtime/scalar.js';
import { convertStep } from '../runtime/wrappers.js';
import { argsOf, type Planned } from '../support/call.js';
import { setOwn } from '../support/objects.js';
import { type Code, ifElse, join, js, keyOf, memberOf } from './code.js';
import { constantDefault } from './scalar.js';
import { refer, type Site } from './site.js';

/** A key of a record, and the variable that holds its value. */
export interface Member extends Planned<Slot> {
  readonly value: Code;
}

/** The part of a field's plan that takes `undefined` and `null`. */
export function missingStepOf(plan: unknown): unknown {
  const converted = argsOf(plan, convertStep);
  return converted
    ? missingStepOf(converted[1])
    : (argsOf(plan, scalarStep)?.[0].missing ?? argsOf(plan, presenceStep)?.[0]);
}

/** True if a step for "no value" either refuses or gives a value. */
function leavesNoGap(missing: unknown): boolean {
  if (missing === emptyList || missing === nullValue || argsOf(missing, refusal)) return true;
  return argsOf(missing, nullStep)?.every(leavesNoGap) ?? constantDefault(missing) !== undefined;
}

const alwaysHasValue = ({ step }: Member): boolean => leavesNoGap(missingStepOf(step));
const isSeldomThere = ({ name, isOptional }: Member): boolean =>
  isOptional && [...STORED_KEYS, '_id'].includes(name);

export function emitStore({ name, value }: Member, data: Code, site: Site): Code {
  return name in Object.prototype
    ? js`${refer(setOwn, site)}(${data}, ${name}, ${value});`
    : js`${memberOf(data, name)} = ${value};`;
}

/** A literal builds an object much faster than a store for each key, and serves when every field has a value. */
export function emitResult(members: readonly Member[], data: Code, site: Site): Code[] {
  const literal = (listed: readonly Member[]): Code =>
    listed.length === 0
      ? js`${data} = {};`
      : js`${data} = {\n${listed.map(({ name, value }) => js`${keyOf(name)}: ${value},`)}\n};`;
  const complete = [literal(members.filter((member) => !isSeldomThere(member)))];
  const doubtful = members.filter((member) => !alwaysHasValue(member));
  if (doubtful.length === 0) return complete;

  // The fields before the first doubt still fit a literal.
  const certain = members.indexOf(doubtful[0] as Member);
  const stores = members.slice(certain).flatMap((member) => {
    const store = [emitStore(member, data, site)];
    return alwaysHasValue(member) ? store : ifElse(js`${member.value} !== undefined`, store);
  });
  const incomplete = [literal(members.slice(0, certain)), ...stores];
  if (site.frame.scope.isCompact) return incomplete;
  const doubts = doubtful.map(
    (member) => js`${member.value} ${isSeldomThere(member) ? js`!==` : js`===`} undefined`,
  );
  return ifElse(join(doubts, ' || '), incomplete, complete);
}
