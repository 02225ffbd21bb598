// The fields that a sample of documents suggests. A guess must not refuse what the other program may write next.
import type { DataRecord } from 'omnischema';
import type { PulledField } from 'omnischema/migrations';
import { Shape } from './shapes.js';

/** More keys than this are taken for data, and not for the names of fields. */
const MOST_FIELDS = 60;
const DATA_KEY = /^(?:\d[\d-]*|[\da-f]{24}|[\da-f-]{36})$/i;
const UNUSABLE_NAME = /^(?:\$|__proto__$|$)|[.[\]]/;
const SECRET_NAME = /password|secret/i;
/** They stay in the documents, as all undeclared keys do. */
const BOOKKEEPING = new Set(['_id', '__v', '_version', '_type']);

export interface Inference {
  /** The name of the one schema that has records with these ids. */
  readonly targetOf: (ids: readonly unknown[]) => Promise<string | undefined>;
  readonly notes: string[];
}

function leaveOut({ notes }: Inference, path: readonly string[], reason: string): undefined {
  notes.push(`"${path.join('.')}" is left out, and updates keep it: ${reason}.`);
  return undefined;
}

async function inferObject(
  shape: Shape,
  path: readonly string[],
  inference: Inference,
): Promise<DataRecord | undefined> {
  const keys = [...shape.members.keys()];
  if (keys.length === 0) return { type: 'Object' };
  if (keys.length <= MOST_FIELDS && !keys.every((key) => DATA_KEY.test(key)))
    return { fields: await inferFields(shape, path, inference) };
  const values = [...shape.members.values()].reduce((all, member) => all.merge(member), new Shape());
  const map = await inferField(values, path, inference);
  return map && { map };
}

async function inferType(
  shape: Shape,
  path: readonly string[],
  inference: Inference,
): Promise<DataRecord | undefined> {
  if (shape.count === 0) return leaveOut(inference, path, 'the sample has no value for it');
  if (shape.holdsOnly('string')) return { type: shape.hasLineBreaks ? 'Text' : 'String' };
  if (shape.holdsOnly('number')) return { type: 'Number' };
  if (shape.holdsOnly('number', 'Decimal128'))
    return { type: 'Decimal', db: { mongodb: { type: 'decimal' } } };
  if (shape.holdsOnly('boolean')) return { type: 'Boolean' };
  if (shape.holdsOnly('date')) return { type: 'DateTime' };
  if (shape.holdsOnly('object')) return inferObject(shape, path, inference);
  if (shape.holdsOnly('ObjectId', 'string')) {
    const schema = await inference.targetOf([...shape.ids.values()]);
    return schema ? { schema } : { type: 'String', db: { mongodb: { type: 'objectId' } } };
  }
  if (shape.holdsOnly('list')) {
    const item = await inferField(shape.item ?? new Shape(), path, inference);
    return item && { type: [item] };
  }
  return shape.isJson
    ? { type: 'Any' }
    : leaveOut(inference, path, `no type fits ${[...shape.types].join(' and ')}`);
}

async function inferField(
  shape: Shape,
  path: readonly string[],
  inference: Inference,
): Promise<DataRecord | undefined> {
  const field = await inferType(shape, path, inference);
  return field && shape.hasNull ? { ...field, nullable: true } : field;
}

export async function inferFields(
  { members }: Shape,
  outer: readonly string[],
  inference: Inference,
): Promise<Record<string, PulledField & DataRecord>> {
  const fields: Record<string, DataRecord> = {};
  for (const [key, shape] of members) {
    const path = [...outer, key];
    if (BOOKKEEPING.has(key)) continue;
    const field = UNUSABLE_NAME.test(key)
      ? leaveOut(inference, path, 'a field cannot have this name')
      : await inferField(shape, path, inference);
    const isSecret = SECRET_NAME.test(key) && shape.holdsOnly('string');
    if (field)
      fields[key] = isSecret
        ? { ...field, ui: { exclude: true }, note: 'Hidden, as it may be a secret.' }
        : field;
  }
  return fields;
}
