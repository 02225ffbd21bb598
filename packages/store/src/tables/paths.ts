import { getOwn, type Schema } from 'omnischema';
import { extendPath, type Path } from 'omnischema/conditions';
import { isEmbedded, isStored } from 'omnischema/fields';

/** The paths of all stored fields, in embedded records too. An embedded schema is not entered within itself. */
export function* storedPaths(schema: Schema, from?: Path, open: readonly Schema[] = []): Generator<Path> {
  for (const step of schema.fields.filter(isStored)) {
    const path = extendPath(from, step.name, step);
    const { field } = path;
    yield path;
    if (isEmbedded(field) && !open.includes(field.schema)) {
      yield* storedPaths(field.schema, path, [...open, field.schema]);
    }
  }
}

function collectValues(value: unknown, path: Path, depth: number, found: unknown[]): void {
  if (value === undefined || value === null) return;
  const key = path.keys[depth];
  if (Array.isArray(value) && path.steps[depth - 1]?.kind === 'list') {
    for (const item of value) collectValues(item, path, depth, found);
  } else if (key === undefined) {
    found.push(value);
  } else if (typeof value === 'object') {
    collectValues(getOwn(value, key), path, depth + 1, found);
  }
}

/** The values that a path yields in a record. */
export function valuesAt(record: object, path: Path): unknown[] {
  const found: unknown[] = [];
  collectValues(record, path, 0, found);
  return found;
}
