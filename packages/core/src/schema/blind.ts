import type { RecordRule } from '../fields/spec.js';
import { cached, isPlainObject } from '../support/objects.js';

// A view keeps its schema's rules and calculations, but they may look for a field that it lacks. Which fields a
// function reads is only known by watching it, and what it concludes from a missing one must not count.

export { KEEP_INPUT } from '../fields/field.js';

/** The names that may be there in the whole record, although the data lacks them. */
export type Unseen = () => ReadonlySet<string>;

/** `look`, except that it gives `ifBlind` where its result may depend on something unseen. */
export function forgiving<Look extends (value: never, ...rest: never[]) => unknown>(
  look: Look,
  unseen: Unseen,
  ifBlind: unknown,
): Look {
  return ((value: never, ...rest: never[]) => {
    if (unseen().size === 0) return look(value, ...rest);
    let isBlind = false;
    const notice = (target: object, key: string | symbol): void => {
      isBlind ||= !(key in target) && unseen().has(key as string);
    };
    const watcher: ProxyHandler<object> = {
      get: (target, key) => (notice(target, key), watch(Reflect.get(target, key))),
      has: (target, key) => (notice(target, key), key in target),
      ownKeys(target) {
        if (!Array.isArray(target)) for (const key of unseen()) notice(target, key);
        return Reflect.ownKeys(target);
      },
    };
    // One proxy for each object, so that rows can be compared by identity.
    const proxies = new Map<object, object>();
    const watch = (part: unknown): unknown =>
      isPlainObject(part) || Array.isArray(part)
        ? cached(proxies, part, () => new Proxy(part, watcher))
        : part;
    try {
      const result = look(watch(value) as never, ...rest);
      return isBlind ? ifBlind : result;
    } catch {
      // If the fault is the function's own, it shows when the whole record is parsed.
      return ifBlind;
    }
  }) as Look;
}

export function forgivingRule(rule: RecordRule, unseen: Unseen): RecordRule {
  return typeof rule === 'function'
    ? forgiving(rule, unseen, true)
    : { ...rule, check: forgiving(rule.check, unseen, true) };
}
