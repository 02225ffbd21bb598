import type { CustomHelpers, ErrorReport, Schema, State, ValidationOptions } from 'joi';

// The parts of Joi's extension interface that its type declarations leave out or get wrong.

export interface Outcome {
  readonly value: unknown;
  readonly errors?: ErrorReport[] | null;
}

export interface Helpers extends Pick<CustomHelpers, 'state' | 'prefs'> {
  readonly schema: Schema;
}

export interface Child {
  readonly key: string;
  readonly schema: Schema;
}

export interface ObjectTerms {
  readonly keys: readonly Child[] | null;
  readonly patterns: readonly { readonly regex?: RegExp; readonly schema?: Schema }[] | null;
  readonly renames: readonly unknown[] | null;
  readonly dependencies: readonly unknown[] | null;
}

export function runSchema(schema: Schema, value: unknown, state: State, prefs: ValidationOptions): Outcome {
  return schema.$_validate(value, state, prefs) as Outcome;
}

export function stateAt(state: State, path: readonly (string | number)[]): State {
  return state.localize?.([...(state.path ?? []), ...path] as never, state.ancestors) ?? state;
}

export function copyOf(schema: Schema): Schema {
  return (schema as unknown as { clone(): Schema }).clone();
}

export interface Definition {
  coerce?: { method(value: unknown, helpers: Helpers): Outcome | undefined } | undefined;
  validate?(value: unknown, helpers: Helpers): Outcome;
}

/**
 * An extension can only add steps after its base type's, which would convert and refuse by Joi's notions first.
 * To take their place, this reaches for the extension's definition: the one private member of Joi that is used.
 */
export function definitionOf(extension: Schema): Definition {
  return (extension as unknown as { _definition: Definition })._definition;
}
