import { subtypeStep } from '../runtime/record.js';
import { cellStep } from '../runtime/wrappers.js';
import { argsOf, Deferred } from '../support/call.js';
import { dryRun, type Site } from './site.js';

/** Each variable takes room on the stack, at each of the 500 levels that a record which contains itself may have. */
const MOST_VARIABLES = 110;

/** Only a schema that is given by name or function, or a subtype, can lead back to an enclosing one. */
function mayRecur(planned: unknown, seen = new Set<unknown>()): boolean {
  if (Object.isFrozen(planned) || seen.has(planned)) return false;
  seen.add(planned);
  if (argsOf(planned, cellStep) ?? argsOf(planned, subtypeStep)) return true;
  const parts = planned instanceof Deferred ? [planned.plan] : Object.values(planned as object);
  return parts.some((part) => mayRecur(part, seen));
}

/** False if the code for a plan could overflow the stack, which its step does not. */
export function fitsStack(plan: unknown, site: Site): boolean {
  return !mayRecur(plan) || dryRun([plan], site).names.count <= MOST_VARIABLES;
}
