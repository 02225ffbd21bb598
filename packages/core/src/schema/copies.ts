import type { Field, ObjectField, ScalarField, UnionField } from '../fields/field.js';
import { isObjectId } from '../runtime/identity.js';
import { childField } from '../fields/tree.js';
import { ValidationError } from '../issues/errors.js';
import { Problem } from '../issues/problem.js';
import { interpreter } from '../interpret/interpreter.js';
import { planConverter } from '../plan/conversion.js';
import type { Converter } from '../runtime/conversion.js';
import type { Cast } from '../runtime/scalar.js';
import type { ParseOptions } from '../runtime/options.js';
import { Run } from '../runtime/run.js';
import {
  copyData,
  type DataRecord,
  getOwn,
  isPlainObject,
  isRecord,
  memoize,
  setOwn,
  TOO_DEEP,
} from '../support/objects.js';
import { isWithheldKey } from '../support/withheld.js';
import { isWebFile } from '../types/files.js';
import { parserOf } from './parser.js';
import type { Schema } from './schema.js';

/** A copy that follows the schema but refuses nothing, so it works on invalid and half-filled records too. */
interface Copying {
  readonly run: Run;
  /** Changes a value before its inside is copied. */
  readonly prepare?: (field: Field, value: unknown) => unknown;
  /** Changes the copy of a scalar, or of one that no field describes. */
  readonly finish?: (value: unknown, field?: ScalarField) => unknown;
  readonly declaredOnly?: boolean;
  readonly uiOnly?: boolean;
}

function refuseDepth(field: Field, { run }: Copying): never {
  throw new ValidationError([run.tooDeep(field).toIssue([], run.options.translate)]);
}

function copyLeaf(
  field: Field,
  value: unknown,
  copying: Copying,
  depth: number,
  scalar?: ScalarField,
): unknown {
  const copy = copyData(value, copying.run.maxDepth - depth);
  if (copy === TOO_DEEP) refuseDepth(field, copying);
  return copying.finish ? copying.finish(copy, scalar) : copy;
}

/** Database documents keep their data behind accessors, and offer a plain copy. */
function plainData(value: unknown): unknown {
  if (isPlainObject(value) || typeof value !== 'object' || value === null || isObjectId(value)) return value;
  const { toObject, toJSON } = value as { toObject?: (options: object) => unknown; toJSON?: () => unknown };
  const plain = toObject?.call(value, { virtuals: true, flattenMaps: true, minimize: false });
  return (
    plain ??
    (value instanceof Map
      ? Object.fromEntries(value)
      : isRecord(value)
        ? (toJSON?.call(value) ?? value)
        : value)
  );
}

function copyRecord(field: ObjectField, record: DataRecord, copying: Copying, depth: number): DataRecord {
  const schema = field.schema.kindOf(record);
  const copy: DataRecord = {};
  for (const key of Object.keys(record)) {
    const isDeclared = schema.getField(key) || schema.storedKeys.includes(key);
    if (!isDeclared && isWithheldKey(schema.parts, key)) continue;
    const inner = childField(field, key, record);
    // Without these, a referenced record would lose its identity, and a subtype's record its type.
    const isIdentity =
      (field.isReference && (key === 'id' || key === '_id')) || (key === '_type' && schema !== field.schema);
    if (inner ? copying.uiOnly && inner.ui.exclude : copying.declaredOnly && !isIdentity) continue;
    const value = inner
      ? copyField(inner, record[key], copying, depth)
      : copyLeaf(field, record[key], copying, depth);
    if (value !== undefined) setOwn(copy, key, value);
  }
  return copy;
}

/** The member that takes the value; failing that, the first whose shape fits, so that hidden fields stay hidden. */
function memberFor({ members }: UnionField, value: unknown, { run, prepare }: Copying): Field | undefined {
  const takes = (options: ParseOptions) => (member: Field) =>
    parserOf(member).is(value, { ...run.options, ...options });
  const fits = ({ kind }: Field): boolean =>
    Array.isArray(value)
      ? kind === 'list' || kind === 'tuple'
      : isRecord(value) && (kind === 'object' || kind === 'map');
  return (
    members.find(takes({ convert: false })) ??
    members.find(takes({ convert: !!prepare, unknown: 'strip' })) ??
    members.find(fits)
  );
}

function copyField(field: Field, given: unknown, copying: Copying, depth: number, unionHops = 0): unknown {
  const prepared = copying.prepare ? copying.prepare(field, given) : given;
  if (prepared === undefined || prepared === null) return prepared;
  if (field.kind === 'scalar') return copyLeaf(field, prepared, copying, depth, field);
  if (depth >= copying.run.maxDepth || unionHops > copying.run.maxDepth) refuseDepth(field, copying);
  if (field.kind === 'union') {
    const member = memberFor(field, prepared, copying);
    return member
      ? copyField(member, prepared, copying, depth, unionHops + 1)
      : copyLeaf(field, prepared, copying, depth);
  }
  const value = Array.isArray(prepared) ? prepared : plainData(prepared);
  const copyItem = (item: Field | undefined, member: unknown): unknown =>
    item ? copyField(item, member, copying, depth + 1) : copyLeaf(field, member, copying, depth + 1);

  if (Array.isArray(value)) {
    // A list where one record belongs still must not show that record's hidden fields.
    const itemAt = (index: number): Field | undefined =>
      field.kind === 'tuple' ? field.members[index] : field.kind === 'object' ? field : field.item;
    return Array.from(value, (member, index) => copyItem(itemAt(index), member));
  }
  if (!isRecord(value) || isObjectId(value) || field.kind === 'tuple')
    return copyLeaf(field, value, copying, depth);
  if (field.kind === 'object') return copyRecord(field, value, copying, depth + 1);
  if (field.kind === 'list') {
    // A judge may allow a record here, which the items then do not describe.
    const isAllowed = field.judge?.(value, copying.run.options, true).success;
    return isAllowed ? copyLeaf(field, value, copying, depth) : copyItem(field.item, value);
  }
  const entries = Object.entries(value).map(([key, member]) => [key, copyItem(field.item, member)]);
  return Object.fromEntries(entries.filter(([, member]) => member !== undefined));
}

export function sanitizedCopy(field: Field, value: unknown, uiOnly: boolean, options: ParseOptions): unknown {
  return copyField(field, value, { run: new Run(options), declaredOnly: true, uiOnly }, 0);
}

const converterOf = memoize((field: Field) => interpreter.link<Converter>(planConverter(field)));

export function convertedCopy(
  field: Field,
  value: unknown,
  declaredOnly: boolean,
  defaults: ParseOptions,
): unknown {
  const run = new Run({ ...defaults, convert: true });
  const prepare = (inner: Field, given: unknown): unknown => {
    const converted = converterOf(inner)(given, run.options);
    if (converted instanceof Problem || Number.isNaN(converted)) return given;
    if (inner.kind !== 'scalar' || typeof converted !== 'string') return converted;
    const { measure, cast, finish } = inner.definition.behaviour;
    const time =
      measure === 'time' && interpreter.link<Cast | undefined>(cast?.(inner))?.(converted as never, run, 0);
    return typeof time === 'number' ? finish?.(time as never) : converted;
  };
  return copyField(field, value, { run, prepare, declaredOnly }, 0);
}

/** JSON would hold `{}` for a web File, a Map, or an instance that has no public member. */
function refusingLoss(_key: string, value: unknown): unknown {
  // MongoDB stores these, and one such record must not fail a whole list.
  if (value instanceof RegExp) return String(value);
  if (typeof value !== 'object' || value === null || isPlainObject(value) || Array.isArray(value))
    return value;
  if (typeof value.valueOf() !== 'object') return value;
  if (Object.keys(value).length > 0 && !isWebFile(value)) return value;
  throw new TypeError(`JSON cannot hold the content of a ${value.constructor.name}.`);
}

function jsonOf(value: unknown, field?: ScalarField): unknown {
  const codec = field?.codecs?.json;
  if (codec) return codec.encode(value);
  if (typeof value === 'bigint') return field?.definition.toText?.(value as never) ?? String(value);
  if (typeof value !== 'object' || value === null) return value;
  if (isObjectId(value)) return value.toHexString();
  const { behaviour, toText, jsType } = field?.definition ?? {};
  if (value instanceof Date && behaviour?.measure === 'time' && !Number.isNaN(value.getTime())) {
    return behaviour.write(value as never);
  }
  return toText && jsType !== 'Object' && jsType !== 'Any'
    ? toText(value as never)
    : JSON.parse(JSON.stringify(value, refusingLoss));
}

export function toJsonData(field: Field, value: unknown, options: ParseOptions): unknown {
  return copyField(field, value, { run: new Run(options), finish: jsonOf }, 0);
}

export function blankRecord(schema: Schema, uiOnly: boolean): DataRecord {
  const record: DataRecord = {};
  for (const field of schema.fields) {
    if (field.default !== undefined)
      setOwn(record, field.name, parserOf(field).parse(undefined, schema.options));
    if (field.kind === 'list' && !field.db.foreignKeyField && getOwn(record, field.name) === undefined) {
      setOwn(record, field.name, []);
    }
  }
  return sanitizedCopy(schema.root, record, uiOnly, schema.options) as DataRecord;
}
