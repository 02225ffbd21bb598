import {
  compileValue,
  createIssue,
  type DataRecord,
  type Field,
  getOwn,
  type Issue,
  isPlainObject,
  type ParseOptions,
  type PathKey,
  type Schema,
  setOwn,
  translateLabel,
} from 'omnischema';
import { childField, isEmbedded, isReference, itemOf, memoize } from 'omnischema/fields';
import { quotedList, wordMessage } from './messages.js';
import type { ReadOptions } from './options.js';
import { STORED_KEYS, type Target } from './paths.js';

/** What one row of a file says of a record. */
export interface PartialRecord {
  readonly line: number;
  /** The filled cells, each read by its own field, with no defaults. References stay as they were written. */
  readonly values: DataRecord;
  /** The paths that the file has a column for, and the row no value. */
  readonly blanks: readonly (readonly PathKey[])[];
  /** Of the cells that could not be read. Those are in neither `values` nor `blanks`. */
  readonly issues: readonly Issue[];
}

export type Parts = Omit<PartialRecord, 'line'>;

const parserOf = memoize((field: Field) => compileValue(field));

/** Reads one value by itself. If it is bad, its issues are added to `issues`. */
export function readValue(
  { field, path }: Pick<Target, 'field' | 'path'>,
  value: unknown,
  options: ParseOptions,
  issues: Issue[],
): unknown {
  if (value === null || isReference(itemOf(field))) return value;
  if (isEmbedded(field) && isPlainObject(value)) {
    const inner: Issue[] = [];
    const values = readKeys(field.schema, value, options, inner);
    for (const issue of inner) issues.push({ ...issue, path: [...path, ...issue.path] });
    return values;
  }
  const result = parserOf(field).safeParse(value, options);
  for (const issue of result.issues ?? []) issues.push({ ...issue, path: [...path, ...issue.path] });
  return result.data;
}

/** Reads the keys of a record that came as JSON, but for those in `done`. */
export function readKeys(
  schema: Schema,
  record: DataRecord,
  options: ParseOptions,
  issues: Issue[],
  done?: ReadonlySet<PathKey>,
): DataRecord {
  const kind = schema.kindOf(record);
  const values: DataRecord = {};
  for (const [key, given] of Object.entries(record)) {
    const field = done?.has(key) ? undefined : kind.getField(key);
    const value = field ? readValue({ field, path: [key] }, given, options, issues) : given;
    if (value !== undefined) setOwn(values, key, value);
  }
  return values;
}

/** Reads records of JSON. A key that names no field is treated as such a column of a table is. */
export function createPartsReader(schema: Schema, options: ReadOptions): (record: DataRecord) => Parts {
  const { translate, onNotice, unknown: policy = schema.unknown } = options;
  const label = translateLabel(schema, translate);
  const noticed = new Set<string>();
  return (record) => {
    const kind = schema.kindOf(record);
    const issues: Issue[] = [];
    const values = readKeys(schema, record, schema.options, issues);
    for (const key of policy === 'keep' ? [] : Object.keys(values)) {
      if (STORED_KEYS.has(key) || childField(kind.root, key)) continue;
      delete values[key];
      if (policy !== 'strip') issues.push(createIssue(schema, 'unknown', [key], {}, translate));
      else if (!noticed.has(key))
        onNotice?.(wordMessage('ignoredColumn', { label, names: quotedList([key]) }, options));
      noticed.add(key);
    }
    return { values, blanks: [], issues };
  };
}

const valueAt = (values: DataRecord, path: readonly PathKey[]): unknown =>
  path.reduce<unknown>(
    (holder, key) => (isPlainObject(holder) ? getOwn(holder, String(key)) : undefined),
    values,
  );

/** What some columns are about. Those for the rows of a list are about the list, and one for a group about its fields. */
export function coveredPaths(targets: readonly (Target | undefined)[]): PathKey[][] {
  return targets.flatMap((target) => {
    if (!target?.path.length) return [];
    const { field, path, steps } = target;
    const depth = steps.findIndex(({ kind }) => kind !== 'object');
    if (depth !== -1) return [path.slice(0, depth)];
    return [[...path], ...(isEmbedded(field) ? field.schema.fields.map(({ name }) => [...path, name]) : [])];
  });
}

export function blanksIn(
  { values, issues }: Omit<Parts, 'blanks'>,
  covered: readonly PathKey[][],
): PathKey[][] {
  return covered.filter(
    (path) => valueAt(values, path) === undefined && !issues.some((issue) => issue.path[0] === path[0]),
  );
}
