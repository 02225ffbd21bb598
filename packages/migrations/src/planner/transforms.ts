import { compileValue, type DataRecord, type Field, isPlainObject, type Schema, setOwn } from 'omnischema';
import { createValueMapper, isSecret, isStored, STORED_KEYS } from 'omnischema/fields';
import { tableSchemaOf } from 'omnischema/store';
import cloneDeep from 'lodash/cloneDeep.js';
import get from 'lodash/get.js';
import isEqual from 'lodash/isEqual.js';
import set from 'lodash/set.js';
import { CarryError, storedForm } from './conversion.js';
import { holdsOpaque } from './opaque.js';
import type { RecordChange } from './record-change.js';
import { undeclaredPaths, without } from './undeclared.js';

/** By the name that a schema has after the change. */
export type Transforms = Readonly<Record<string, ((old: never) => unknown) | undefined>>;

const secrets = createValueMapper(isSecret);

/** A subtype's records pass through its ancestors' transforms too, and its own values stand. */
export function transformOf(kind: Schema, transforms: Transforms): RecordChange['transform'] {
  const name = kind.collectionName as string;
  const own = (Object.hasOwn(transforms, name) ? transforms[name] : undefined) as RecordChange['transform'];
  const inherited =
    tableSchemaOf(kind) === kind ? undefined : transformOf(kind.parentSchema as Schema, transforms);
  if (!own || !inherited) return own ?? inherited;
  return (old) => ({ ...valuesIn(kind, inherited(old)), ...valuesIn(kind, own(old)) });
}

function valuesIn({ root }: Schema, result: unknown): DataRecord {
  if (result === undefined || isPlainObject(result)) return result ?? {};
  if (!(result instanceof Promise))
    throw new CarryError(root, 'The transform must return an object of new values.');
  result.catch(() => {});
  throw new CarryError(root, 'The transform must not be async.');
}

function secretsIn(field: Field, value: unknown): unknown[] {
  const found: unknown[] = [];
  secrets.map(field, value, (secret) => (found.push(secret), secret));
  return found;
}

/** One that does not parse stays as it is, for the new schema to refuse. */
function storedValue(field: Field, value: unknown): unknown {
  if (value === undefined || value === null || isSecret(field) || holdsOpaque(field)) return value;
  const { safeParse } = compileValue(field);
  const result = safeParse(value);
  if (result.success) return storedForm(field, result.data);
  // Undeclared keys are set aside, so that the rest is parsed. Validation says whether they may stay.
  const paths = undeclaredPaths(result.issues);
  if (paths.length === 0) return value;
  const stored = storedValue(field, without(value, paths)) as object;
  for (const path of paths) set(stored, path, get(value, path));
  return stored;
}

function call({ after, transform }: RecordChange, record: DataRecord): DataRecord {
  try {
    // It may change its argument, which must still tell what the record was.
    return valuesIn(after, transform?.(cloneDeep(record)));
  } catch (error) {
    if (error instanceof CarryError) throw error;
    throw new CarryError(
      after.root,
      `The transform threw: ${error instanceof Error ? error.message : String(error)}`,
    );
  }
}

/** What a record's transform gives, in the form that a store keeps. */
export function transformedValues(change: RecordChange, record: DataRecord): DataRecord {
  const { before, after } = change;
  const values: DataRecord = {};
  for (const [name, value] of Object.entries(call(change, record))) {
    if (STORED_KEYS.includes(name)) {
      if (value === record[name]) continue;
      throw new CarryError(after.root, `The transform cannot change "${name}".`);
    }
    const field = after.getField(name);
    // An undeclared key comes along with `...old`, and is carried anyway.
    if (!field && !before.getField(name) && Object.hasOwn(record, name) && isEqual(value, record[name]))
      continue;
    if (!field || !isStored(field))
      throw new CarryError(after.root, `The transform gave "${name}", which is not a stored field.`);
    if (secretsIn(field, value).some((secret) => !secretsIn(before.root, record).includes(secret)))
      throw new CarryError(field, 'A transform can move the hash of a secret, but cannot make one.');
    setOwn(values, name, storedValue(field, value));
  }
  return values;
}
