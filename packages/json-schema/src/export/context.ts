import type { Field, ObjectField, PathKey, UnionField, UnknownKeys } from 'omnischema';
import type { JsonSchema } from '../json.js';
import type { Node } from '../read/node.js';
import type { Target } from './target.js';

/** What may be reached twice or may contain itself: a record, a union, or an imported schema. */
export type Shared = ObjectField | UnionField | Node;

/** What the writer of one field needs to know, and the way to the fields inside it. */
export interface Context {
  readonly target: Target;
  readonly isInput: boolean;
  /** Where the field is, from the record or union being written. */
  readonly path: readonly PathKey[];
  /** What happens to undeclared keys, unless a nested schema says otherwise. */
  readonly unknown: UnknownKeys;
  /** The caller's word on undeclared keys, which no nested schema overrides. */
  readonly forcedUnknown: UnknownKeys | undefined;
  /** Lists `id` and `_version` among the properties, where API documents show them. */
  readonly listsStoredKeys: boolean;
  /** The records are a store's, so each id has the one type that the store gives it. */
  readonly fromStore: boolean;
  readonly gap: (path: readonly PathKey[], reason: string) => void;
  /** Writes it in place or as a `$ref`. */
  readonly nested: (shared: Shared, context: Context) => JsonSchema;
}

/** In the path of a gap: every item of a list, or every key of a map. */
export const EACH = '*';

export function inside(context: Context, key: PathKey): Context {
  return { ...context, path: [...context.path, key] };
}

export function isLenient({ presence }: Field): boolean {
  return presence === 'partial' || presence === 'patch';
}
