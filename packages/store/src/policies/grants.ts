import { DefinitionError, isPlainObject, type Schema } from 'omnischema';
import { cached } from 'omnischema/fields';
import type { Action } from '../support/errors.js';
import { tableSchemaOf } from '../tables/tables.js';
import { ACTIONS, type Policies, type Policy, type PolicyRule } from './policy.js';

/** What a policy gives one user, checked and with its defaults. */
export interface Grant {
  /** The schema that its conditions are about. */
  readonly schema: Schema;
  readonly rules: Readonly<Record<Action, PolicyRule>>;
  readonly unreadable: readonly string[];
  readonly unwritable: readonly string[];
}

function refuse({ label }: Schema, fault: string): never {
  throw new DefinitionError(`The policy of ${label}: ${fault}.`);
}

function readFields(schema: Schema, given: unknown = {}): Pick<Grant, 'unreadable' | 'unwritable'> {
  if (!isPlainObject(given)) refuse(schema, '"fields" is an object such as { cost: { read: false } }');
  const [unreadable, unwritable]: [string[], string[]] = [[], []];
  for (const [name, rules] of Object.entries(given)) {
    if (!schema.getField(name))
      refuse(schema, `"fields" names "${name}", which is none of the schema's top-level fields`);
    // An `undefined` from a property that the user lacks must not fall back on the default, which allows.
    const isRule = ([key, value]: [string, unknown]): boolean =>
      (key === 'read' || key === 'write') && typeof value === 'boolean';
    if (!isPlainObject(rules) || !Object.entries(rules).every(isRule))
      refuse(schema, `"fields.${name}" takes "read" and "write", each true or false`);
    const { read = true, write = read } = rules;
    if (!read && name === 'id') refuse(schema, 'the id of a readable record cannot be hidden');
    if (!read) unreadable.push(name);
    if (!write) unwritable.push(name);
  }
  return { unreadable, unwritable };
}

function readGrant(schema: Schema, given: unknown): Grant {
  if (!isPlainObject(given))
    refuse(schema, 'give an object of rules, and no promise. Load what it needs into the user beforehand');
  for (const key of Object.keys(given)) {
    if (key !== 'fields' && !ACTIONS.includes(key as Action))
      refuse(schema, `"${key}" is no rule. Use ${ACTIONS.join(', ')} or fields`);
  }
  const ruleOf = (action: Action, fallback: PolicyRule = false): PolicyRule => {
    const rule = action in given ? (given[action] ?? false) : fallback;
    if (typeof rule === 'boolean' || isPlainObject(rule)) return rule;
    return refuse(schema, `"${action}" is true, false or a condition`);
  };
  const rules = {
    read: ruleOf('read'),
    create: ruleOf('create'),
    update: ruleOf('update'),
    remove: ruleOf('remove'),
    restore: ruleOf('restore', ruleOf('remove')),
    purge: ruleOf('purge'),
    history: ruleOf('history', true),
  };
  return { schema, rules, ...readFields(schema, given.fields) };
}

/** What the policies give one user. Each is called when it is first needed, and once. */
export class Grants {
  readonly #policies: Policies;
  readonly #user: unknown;
  readonly #known = new Map<Schema, Grant>();

  constructor(policies: Policies, user: unknown) {
    this.#policies = policies;
    this.#user = user;
  }

  /** A subtype without a policy has that of its parent, if they share a table. Any other schema is closed. */
  of(kind: Schema): Grant {
    return cached(this.#known, kind, () => {
      const policy: Policy | undefined = this.#policies.get(kind.collectionName);
      if (!policy && tableSchemaOf(kind) !== kind) return this.of(kind.parentSchema as Schema);
      return readGrant(kind, policy ? policy.rulesFor(this.#user) : {});
    });
  }
}
