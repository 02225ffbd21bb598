import { asDataRule } from '../fields/spec.js';
import { nestedStep, type RecordRules, recordStep, subtypeStep } from '../runtime/record.js';
import { isEager, type ObjectField } from '../fields/field.js';
import { isRecordId } from '../runtime/identity.js';
import type { MessageParams } from '../issues/issue.js';
import { Problem, type Subject } from '../issues/problem.js';
import { isNotEmptyText, matches, oneOf } from '../runtime/checks.js';
import { judgeStep } from '../runtime/judge.js';
import { noValue, refusal } from '../runtime/presence.js';
import { recordRules } from '../runtime/rules.js';
import type { Step } from '../runtime/run.js';
import { sharingStep } from '../runtime/siblings.js';
import {
  keepStep,
  type KeyCase,
  matchesUnless,
  type UndeclaredStep,
  undeclaredStep,
  withheldStep,
} from '../runtime/undeclared.js';
import { cellStep, exemptStep, gateStep } from '../runtime/wrappers.js';
import type { Schema } from '../schema/schema.js';
import { type Call, type Cell, call, Deferred, Lookup, type Planned } from '../support/call.js';
import { cached } from '../support/objects.js';
import { currencyNamesWithin } from '../fields/currency.js';
import { planField } from './field.js';
import { building, changeMode, type Mode, type Plan, unknownPolicy } from './mode.js';
import { evaluationOrder, planSlot, planStoredKey, readsSiblings } from './slots.js';

/** What a view withholds never passes as an undeclared key, whatever the policy. */
function planWithheld(schema: Schema, rejects: boolean): Planned<KeyCase>[] {
  const { withheld, withheldPatterns, dropsWithheld } = schema.parts;
  const refusing = (subject: Subject, details?: MessageParams): Plan =>
    rejects && !dropsWithheld ? call(refusal, new Problem(subject, 'unknown', details)) : noValue;
  return [
    ...withheld.map((name) => {
      const label = schema.whole?.getField(name)?.label ?? name;
      return [call(oneOf, [name]), refusing({ name, label }, { withheld: true })] as const;
    }),
    ...withheldPatterns.map(
      ({ pattern, unless }) => [call(matchesUnless, pattern, unless), refusing(schema.root)] as const,
    ),
  ];
}

function planUndeclared(schema: Schema, mode: Mode, names: string[]): Call<UndeclaredStep> | undefined {
  const { patternFields, root } = schema;
  const policy = unknownPolicy(mode);
  if (policy === 'strip' && patternFields.length === 0) return undefined;
  const otherwise = {
    reject: call(refusal, new Problem(root, 'unknown')),
    keep: call(keepStep, root),
    strip: noValue,
  };
  return call(undeclaredStep, names, otherwise[policy], [
    ...planWithheld(schema, policy === 'reject'),
    ...patternFields.map(({ pattern, field }) => [call(matches, pattern), planField(field, mode)] as const),
  ]);
}

function planRules(schema: Schema): Call<RecordRules> | undefined {
  // A calculation is made only if every field passes.
  const isGiven = (name: string): boolean => !schema.getField(name)?.calculate;
  const rules = schema.rules.map((rule) =>
    typeof rule === 'function'
      ? { check: rule }
      : {
          check: asDataRule(rule)?.plan() ?? rule.check,
          needs: rule.fields.every(isGiven) ? rule.fields : undefined,
        },
  );
  return rules.length > 0 ? call(recordRules, schema.root, schema.fields, rules) : undefined;
}

function planFields(schema: Schema, outerMode: Mode): Plan {
  const shared = currencyNamesWithin(schema.root).filter((name) => schema.getField(name));
  const isOrdered = shared.length > 0 || schema.fields.some(readsSiblings);
  const readsResult = isOrdered || schema.rules.length > 0;
  const inheritedUnknown = schema.unknown ?? outerMode.inheritedUnknown;
  const mode = changeMode(readsResult ? building(outerMode) : outerMode, { inheritedUnknown });
  const slots = [
    ...schema.storedKeys.filter((name) => !schema.getField(name)).map(planStoredKey),
    ...(isOrdered ? evaluationOrder(schema) : schema.fields).map((field) =>
      planSlot(field, schema, mode, shared.includes(field.name)),
    ),
  ];
  const record = call(recordStep, {
    wrongType: new Problem(schema.root, 'type', { expected: 'Object' }),
    slots,
    undeclared: planUndeclared(
      schema,
      mode,
      slots.map(({ name }) => name),
    ),
    rules: planRules(schema),
    builds: mode.builds,
    readsResult,
  });
  return shared.length > 0 ? call(sharingStep, new Deferred<Step>(schema.label, () => record)) : record;
}

function planOwnRecord(schema: Schema, mode: Mode): Plan {
  if (!schema.judge) return planFields(schema, mode);
  const judged = call(judgeStep, schema.judge, mode.builds);
  const withheld = planWithheld(schema, true);
  return withheld.length > 0 ? call(withheldStep, withheld, judged) : judged;
}

/** Parses a whole record. That is never "no value": `null` is of the wrong type, like any other non-object. */
export function planRecord(schema: Schema, mode: Mode): Deferred<Step> {
  return cached(mode.entries, schema, () => {
    const own = new Deferred<Step>(schema.label, () => planOwnRecord(schema, mode));
    if (schema.db.inheritance !== 'single') return own;
    const find = (_type: string): Deferred<Step> | undefined => {
      const subtype = schema.kindOf({ _type });
      return subtype === schema ? undefined : planRecord(subtype, mode);
    };
    const subtypes = new Lookup<Cell<Step>>(find, () => [...schema.parts.catalogue.schemas.keys()]);
    return new Deferred<Step>(schema.label, () => call(subtypeStep, own, subtypes));
  });
}

export function planNested(field: ObjectField, mode: Mode): Plan {
  const create = (): Plan => {
    const { isReference, schema } = field;
    const wrongType = new Problem(field, 'type', { expected: isReference ? 'reference' : 'Object' });
    let plan = call(nestedStep, wrongType, planRecord(isReference ? schema.referenced : schema, mode));
    if (field.required === true)
      plan = call(gateStep, { passes: isNotEmptyText, problem: new Problem(field, 'required') }, plan);
    return isReference ? call(exemptStep, isRecordId, plan) : plan;
  };
  return isEager(field) ? create() : call(cellStep, new Deferred<Step>(field.name, create));
}
