import type { Calculation, RecordCheck, RecordRule } from '../fields/spec.js';
import { type DataRecord, isPlainObject } from '../support/objects.js';

// A view keeps its schema's rules and calculations, but they may look for a field that it lacks. Which fields a
// function reads is only known by watching it, and what it concludes from a missing one must not count.

/** What a calculation gives when it could not see its inputs: the given value stands. */
export const KEEP_INPUT = Symbol('keep input');

/** Whether a key that is absent from the data may be there in the whole record. */
export type IsUnseen = (key: string) => boolean;

function watching<Result>(
  look: (record: DataRecord, ...rest: unknown[]) => Result,
  isUnseen: IsUnseen,
  ifBlind: Result,
) {
  return (record: DataRecord, ...rest: unknown[]): Result => {
    let isBlind = false;
    const watch = (value: unknown): unknown => {
      if (!isPlainObject(value) && !Array.isArray(value)) return value;
      return new Proxy(value as DataRecord, {
        get(target, key) {
          isBlind ||= typeof key === 'string' && !(key in target) && isUnseen(key);
          return watch(Reflect.get(target, key));
        },
      });
    };
    try {
      const result = look(watch(record) as DataRecord, ...rest);
      return isBlind ? ifBlind : result;
    } catch (error) {
      if (isBlind) return ifBlind;
      throw error;
    }
  };
}

export function forgivingRule(rule: RecordRule, isUnseen: IsUnseen): RecordRule {
  const forgiving = (check: RecordCheck): RecordCheck => watching(check, isUnseen, true);
  return typeof rule === 'function' ? forgiving(rule) : { ...rule, check: forgiving(rule.check) };
}

export function forgivingCalculation(calculate: Calculation, isUnseen: IsUnseen): Calculation {
  return watching(calculate, isUnseen, KEEP_INPUT);
}
