import type { Field } from '../fields/field.js';
import { canonicalText } from '../runtime/identity.js';
import { alternativesOf, childField } from '../fields/tree.js';
import { KEEP_INPUT } from '../runtime/siblings.js';
import { type DataRecord, isPlainObject, setOwn } from '../support/objects.js';

// A projection keeps its schema's rules and calculations, but their data lacks some fields. What a function concludes
// from an absent field must not count. Everything else must, so it is set aside only on evidence: it asks for such a
// field by name, or it copies the record and then uses, or answers differently for, a stand-in for that field.

type Callback = (value: never, ...rest: never[]) => unknown;
type Outcome = { readonly value: unknown } | { readonly error: unknown };

/** Receives the copy of a record, with the names of the fields that it lacks. */
type Decorator = (record: DataRecord, absent: string[]) => object;

/** A copy of parsed data, in which each record that lacks fields has been through `decorate`. */
function decorated(field: Field | undefined, value: unknown, decorate: Decorator): unknown {
  if (!field || field.kind === 'scalar') return value;
  if (Array.isArray(value))
    return value.map((item, index) => decorated(childField(field, index, value), item, decorate));
  if (!isPlainObject(value)) return value;
  const copy: DataRecord = {};
  for (const key of Object.keys(value))
    setOwn(copy, key, decorated(childField(field, key, value), value[key], decorate));
  const absent = alternativesOf(field)
    .flatMap((member) => (member.kind === 'object' ? member.schema.kindOf(value).parts.absent : []))
    .filter((name) => !Object.hasOwn(value, name));
  return absent.length > 0 ? decorate(copy, absent) : copy;
}

/** Tells when the record is asked for an absent field, and when its keys are listed, as a copy does. */
function watching(onAsked: () => void, onListed: () => void): Decorator {
  return (record, absent) => {
    const note = (key: string | symbol): unknown => absent.includes(key as string) && onAsked();
    return new Proxy(record, {
      get: (_, key) => (note(key), Reflect.get(record, key)),
      has: (_, key) => (note(key), key in record),
      getOwnPropertyDescriptor: (_, key) => (note(key), Reflect.getOwnPropertyDescriptor(record, key)),
      ownKeys: () => (onListed(), Reflect.ownKeys(record)),
    });
  };
}

/** Fills absent fields with an object that can be cloned and serialised, and tells of any other use. */
function standingIn(onUsed: () => void): Decorator {
  const prototype = new Proxy({}, { get: (_, key) => (key === 'toJSON' ? undefined : onUsed()) });
  return (record, absent) => {
    for (const name of absent) setOwn(record, name, Object.create(prototype));
    return record;
  };
}

function outcomeOf(callback: Callback, value: unknown, rest: never[]): Outcome {
  try {
    return { value: callback(value as never, ...rest) };
  } catch (error) {
    return { error };
  }
}

/** Projections of projections guard the user's own function, not each other's guards. */
const originals = new WeakMap<Callback, Callback>();

/** `callback`, except that it gives `fallback` where its result depends on a field that `owner()` lacks. */
function guard<Given extends Callback>(
  given: Given,
  owner: () => Field,
  fallback: unknown,
  summarise: (result: unknown) => unknown,
): Given {
  const callback = originals.get(given) ?? given;
  const summaryOf = (outcome: Outcome): unknown =>
    'error' in outcome ? String(outcome.error) : summarise(outcome.value);

  const guarded: Callback = (value, ...rest) => {
    let [isDependent, isListed] = [false, false];
    const depend = (): void => void (isDependent = true);
    const tryWith = (decorate: Decorator): Outcome =>
      outcomeOf(callback, decorated(owner(), value, decorate), rest);

    let outcome = tryWith(watching(depend, () => (isListed = true)));
    // `structuredClone` throws for a Proxy, so an error under watch says nothing yet.
    if (!isDependent && (isListed || 'error' in outcome)) {
      outcome = outcomeOf(callback, value, rest);
      if (summaryOf(tryWith(standingIn(depend))) !== summaryOf(outcome)) depend();
    }
    if (isDependent) return fallback;
    if ('error' in outcome) throw outcome.error;
    return outcome.value;
  };
  originals.set(guarded, callback);
  return guarded as Given;
}

/** A rule that passes where it would need an absent field. */
export function guardRule<Rule extends Callback>(rule: Rule, owner: () => Field): Rule {
  return guard(rule, owner, true, (result) => result === true);
}

/** A calculation that leaves the given value where it would need an absent field. */
export function guardCalculation<Calculate extends Callback>(
  calculate: Calculate,
  owner: () => Field,
): Calculate {
  return guard(calculate, owner, KEEP_INPUT, canonicalText);
}
