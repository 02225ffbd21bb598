import type { Body, Predicate } from '../parse/mode.js';
import { plainRecord } from '../parse/object.js';
import type { ObjectPlan } from '../parse/object-plan.js';
import { runRecordRules } from '../parse/rules.js';
import { type Code, js } from './code.js';
import { Scope } from './scope.js';
import type { Place } from './place.js';
import { emitRecord, KEYS_PER_FUNCTION } from './record.js';

// Both give `undefined` where code generation is forbidden, or would not pay.

/** The engine takes more than linear time over a wider literal, and the interpreter is then as fast. */
const WIDEST_RECORD = 800;

function outermost({ mode, slots, looksAtValues }: ObjectPlan, giveUp?: Code): Place {
  const scope = new Scope(KEYS_PER_FUNCTION - slots.length);
  return { scope, mode, value: js`record`, key: js`undefined`, level: 0, giveUp, isLookedAt: looksAtValues };
}

const isNotPlain = (): Code =>
  js`typeof record !== 'object' || record === null || record.constructor !== Object`;

export function generateBody(plan: ObjectPlan): Body | undefined {
  if (plan.slots.length > WIDEST_RECORD) return undefined;
  const place = outermost(plan);
  const { scope } = place;
  const schema = scope.bind('schema', plan.schema);
  return scope.evaluate(
    () => js`function parseRecord(record, run, depth) {
if ((${isNotPlain()}) && !(record = ${scope.bind('plainRecord', plainRecord)}(record, ${schema}, run))) return undefined;
const start = run.issues.length;
${emitRecord(plan, place)}
${plan.schema.rules.length > 0 ? js`${scope.bind('runRules', runRecordRules)}(${schema}, record, run, start);` : []}
return record;
}`,
  ) as Body | undefined;
}

/** `otherwise` judges whatever is not a plain object. */
export function generatePredicate(plan: ObjectPlan, otherwise: Predicate): Predicate | undefined {
  if (plan.slots.length > KEYS_PER_FUNCTION) return undefined;
  const place = outermost(plan, js`return false;`);
  return place.scope.evaluate(
    () => js`function acceptsRecord(record, run, depth) {
if (${isNotPlain()}) return ${place.scope.bind('otherwise', otherwise)}(record, run, depth);
${emitRecord(plan, place)}
return true;
}`,
  ) as Predicate | undefined;
}
