import attempt from 'lodash/attempt.js';
import {
  compileValue,
  createIssue,
  type Field,
  type Issue,
  isPlainObject,
  type ParseOptions,
  type ParseResult,
  type PathKey,
  referenceId,
  type ScalarField,
} from 'omnischema';
import { codecOf, createValueMapper, encodeStored, isReference, itemOf } from 'omnischema/fields';
import { idFieldOf, namesClass } from 'omnischema/store';
import { mongoose } from '../peer.js';
import { IS_MONGOOSE_8 } from '../version.js';
import { faultIssue, measure } from './bson.js';
import { isUnresolved } from './fields.js';
import { pathOptionsOf } from './types.js';

const HEX_ID = /^[\da-f]{24}$/i;
/** Mongoose leaves these keys out of whatever it copies, and it copies all that it saves. */
export const DROPPED_KEYS = ['__proto__', 'constructor', 'prototype'];

class UnstorableReference extends Error {}

/** The declared id of a reference's target. Without one, ids are ObjectIds. */
export function targetIdField(field: Field): ScalarField | undefined {
  return field.kind === 'object' && !isUnresolved(field) ? idFieldOf(field.schema) : undefined;
}

function storedReference(value: unknown, field: Field): unknown {
  const [id, idField] = [referenceId(value), targetIdField(field)];
  if (id !== undefined && idField) {
    const result = compileValue(idField).safeParse(id, { convert: true });
    if (result.success) return result.data;
  } else if (typeof id === 'string' && HEX_ID.test(id)) {
    return new mongoose.Types.ObjectId(id);
  }
  throw new UnstorableReference();
}

/** Its values are instances of a class, and no codec says how they are stored. */
export function holdsInstances(field: Field): boolean {
  return namesClass(field) && !codecOf(field, 'stored');
}

/** An instance would come back as a plain object, so it is stored as the text that its type reads again. */
function storedPart(value: unknown, field: Field): unknown {
  if (field.kind !== 'scalar') return field.kind === 'union' ? value : storedReference(value, field);
  const parser = compileValue(field);
  // An instance with no JSON form gives an error here. It stays as it is, for a rule to store or `measure` to refuse.
  const text = attempt(() => parser.toJSONValue(value));
  return typeof text === 'string' && parser.is(text) ? text : value;
}

/** A union's value is stored as it was parsed, as it could not be told apart otherwise. */
const storedParts = createValueMapper(
  (field) => field.kind === 'union' || isReference(field) || holdsInstances(field),
);

/** Whether Mongoose keeps a key depends on its value, so Mongoose is asked: an update is copied in the same way. */
function isDropped(record: object, key: string): boolean {
  const query = new mongoose.Query();
  if (IS_MONGOOSE_8) void query.updateOne({}, { record });
  else query.setUpdate({ record });
  return !Object.hasOwn((query.getUpdate() as { record: object }).record, key);
}

/** The path of a key that a model would lose. The driver reads a list named like a member of `Object` as bytes. */
export function findLostKey(value: unknown): PathKey[] | undefined {
  if (!isPlainObject(value) && !Array.isArray(value)) return undefined;
  for (const [key, member] of Object.entries(value)) {
    const isLost =
      (DROPPED_KEYS.includes(key) && isDropped(value, key)) ||
      (key in Object.prototype && Array.isArray(member));
    const below = isLost ? [] : findLostKey(member);
    if (below) return [key, ...below];
  }
  return undefined;
}

/** A rule that names a Mongoose type for a class, as for Buffer, says that Mongoose can save its instances. */
function isLeftToRule(field: Field | undefined): boolean {
  const item = field && itemOf(field);
  return (
    item?.kind === 'scalar' &&
    holdsInstances(item) &&
    pathOptionsOf(item).type !== mongoose.Schema.Types.Mixed
  );
}

export function unsavedKey(path: PathKey[], { translate }: ParseOptions): Issue {
  const message = `Mongoose cannot save a key named "${path.at(-1)}".`;
  return createIssue({ label: 'Key' }, 'rule', path, { message }, translate);
}

/**
 * A parsed value as a model stores it, or why it cannot be stored.
 *
 * @param field Absent for an undeclared key that the schema keeps.
 */
export function storedValue(
  field: Field | undefined,
  value: unknown,
  options: ParseOptions,
): ParseResult<unknown> {
  try {
    const data = field ? storedParts.map(field, value, storedPart) : value;
    // The setters of the paths apply the codecs.
    const encoded = field ? encodeStored(field, data) : data;
    const size = measure(encoded);
    if (typeof size !== 'number' && !isLeftToRule(field))
      return { success: false, issues: [faultIssue(size)] };
    const path = findLostKey(encoded);
    return path ? { success: false, issues: [unsavedKey(path, options)] } : { success: true, data };
  } catch (error) {
    if (!field || !(error instanceof UnstorableReference)) throw error;
    const issue = createIssue(field, 'type', [], { expected: 'reference' }, options.translate);
    return { success: false, issues: [issue] };
  }
}
