import { DefinitionError, type Infer, Schema } from 'omnischema';
import type { CheckedWhere } from 'omnischema/conditions';
import type { Where } from '../contract.js';
import type { Action } from '../support/errors.js';

export const ACTIONS: readonly Action[] = [
  'read',
  'create',
  'update',
  'remove',
  'restore',
  'purge',
  'history',
];

/** Allowed for every record, for none, or for those that match. */
export type PolicyRule = boolean | Where;

export interface FieldRules {
  /** The default is `true`. */
  readonly read?: boolean;
  /** The default is `read`. */
  readonly write?: boolean;
}

type FieldNames<Of extends Schema<unknown>> =
  Of extends Schema<infer Data> ? (unknown extends Data ? string : keyof Data & string) : string;

/** What one user may do. A missing rule is `false`, except that `restore` follows `remove`, and `history` is `true`. */
export type PolicyRules<Of extends Schema<unknown> = Schema> = {
  readonly [Name in Action]?: PolicyRule | undefined;
} & { readonly fields?: { readonly [Name in FieldNames<Of>]?: FieldRules } | undefined };

type CheckedRule<Data, Rule> = Rule extends object ? CheckedWhere<Data, Rule> : Rule;

/** The rules, with what the schema does not allow replaced by a type that names the fault. */
type CheckedRules<Of extends Schema<unknown>, Rules> = {
  readonly [Key in keyof Rules]: Key extends Action
    ? CheckedRule<Infer<Of>, Rules[Key]>
    : Key extends 'fields'
      ?
          | {
              readonly [Name in keyof Rules[Key]]: Name extends FieldNames<Of>
                ? unknown
                : `"${Name & string}" is not a field.`;
            }
          | undefined
      : `"${Key & string}" is not a rule.`;
};

export interface Policy {
  readonly schema: Schema;
  readonly rulesFor: (user: unknown) => unknown;
}

/**
 * Says what each user may do with the records of a schema. A store's `policies` bind `store.as(user)`.
 *
 * @example
 * definePolicy(Invoice, (user: User) => ({
 *   read: user.role === 'owner' || { seller: user.id },
 *   update: { status: 'draft' },
 *   fields: { cost: { read: user.role === 'owner' } },
 * }));
 */
export function definePolicy<Of extends Schema<unknown>, User, const Rules extends PolicyRules<Of>>(
  schema: Of,
  rulesFor: ((user: User) => Rules) & NoInfer<(user: User) => CheckedRules<Of, Rules>>,
): Policy {
  if (!(schema instanceof Schema) || schema.collectionName === undefined || schema.whole)
    throw new DefinitionError('definePolicy: give a named schema, and not a view of it.');
  if (typeof rulesFor !== 'function')
    throw new DefinitionError(
      `The policy of ${schema.label} is a function that gets the user and gives rules.`,
    );
  return Object.freeze({ schema, rulesFor }) as Policy;
}

/** Policies by the names of their schemas. */
export type Policies = ReadonlyMap<string | undefined, Policy>;

const isPolicy = (value: unknown): value is Policy =>
  typeof (value as Partial<Policy> | undefined)?.rulesFor === 'function';

export function readPolicies(given: unknown): Policies | undefined {
  if (given === undefined) return undefined;
  if (!Array.isArray(given) || !given.every(isPolicy))
    throw new TypeError('"policies" is a list of what definePolicy gives.');
  const policies = new Map<string | undefined, Policy>();
  for (const policy of given) {
    const { collectionName, label } = policy.schema;
    if (policies.has(collectionName)) throw new DefinitionError(`${label} has two policies. Merge them.`);
    policies.set(collectionName, policy);
  }
  return policies;
}
