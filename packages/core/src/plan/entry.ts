import { type Field, isEager } from '../fields/field.js';
import { fieldsWithin } from '../fields/tree.js';
import type { Step } from '../runtime/run.js';
import { inputStep } from '../runtime/siblings.js';
import { call, Deferred } from '../support/call.js';

/** A schema that is not defined yet, and a subtype, may turn out to have a calculation. */
const mayCalculate = (field: Field): boolean =>
  field.calculate !== undefined ||
  !isEager(field) ||
  (field.kind === 'object' && field.schema.db.inheritance === 'single');

/** Where a call to `parse` or `is` begins. */
export function planEntry(root: Field, plan: Deferred<Step>): Deferred<Step> {
  return fieldsWithin(root, isEager).some(mayCalculate)
    ? new Deferred<Step>(plan.name, () => call(inputStep, plan))
    : plan;
}
