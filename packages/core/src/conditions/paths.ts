import { compileValue } from '../default-registry.js';
import type { Field } from '../fields/field.js';
import { isStored } from '../fields/storage.js';
import { isCaseInsensitive } from '../fields/traits.js';
import { isEmbedded, itemOf } from '../fields/tree.js';
import type { Schema } from '../schema/schema.js';
import { cached } from '../support/objects.js';

/** A place in a stored record, reached through embedded records, maps and lists. */
export interface Path {
  /** Such as `['addresses', 'city']`, without list positions. `['id']`, `['_version']` and `['_type']` are paths too. */
  readonly keys: readonly string[];
  /** For each key, its field as declared: a list where there is one. */
  readonly steps: readonly Field[];
  /** The field of each value at the end: the item, if the last step is a list. */
  readonly field: Field;
  /** Some step is a list, so the path may yield many values. */
  readonly isMany: boolean;
  /** Conditions and unique indexes compare its text in lower case. Sorting does not. */
  readonly ignoresCase: boolean;
}

export function isOfType(field: Field, typeName: string): boolean {
  return field.kind === 'scalar' && field.type.isA(typeName);
}

export function extendPath(path: Path | undefined, key: string, step: Field): Path {
  const field = itemOf(step);
  return {
    keys: [...(path?.keys ?? []), key],
    steps: [...(path?.steps ?? []), step],
    field,
    isMany: path?.isMany === true || step.kind === 'list',
    ignoresCase: isCaseInsensitive(field),
  };
}

const systemPaths = /* @__PURE__ */ new Map<string, Path>();

function systemPath(key: string, type: string, label: string): Path {
  return cached(systemPaths, key, () => extendPath(undefined, key, compileValue({ type, label }).root));
}

export function idPathOf(schema: Schema): Path {
  const declared = schema.getField('id');
  if (!declared) return systemPath('id', 'String', 'Id');
  return { ...extendPath(undefined, 'id', declared), ignoresCase: false };
}

export const versionPath = (): Path => systemPath('_version', 'Integer', 'Version');
export const kindPath = (): Path => systemPath('_type', 'String', 'Kind');

function fieldInside(parent: Field, key: string): Field | undefined {
  if (parent.kind === 'map') return parent.item;
  return isEmbedded(parent) ? parent.schema.getField(key) : undefined;
}

/** The stored place that a dotted name stands for, if there is one. */
export function resolvePath(schema: Schema, name: string): Path | undefined {
  let path: Path | undefined;
  // An imported schema may have a dot within a field's name.
  for (const key of schema.getField(name) ? [name] : name.split('.')) {
    const step = fieldInside(path?.field ?? schema.root, key);
    if (!step || !isStored(step)) return undefined;
    path = extendPath(path, key, step);
  }
  return path;
}
