import sumBy from 'lodash/sumBy.js';
import { type Issue, isPlainObject, type PathKey } from 'omnischema';
import type { Row, Table, TreeCondition } from 'omnischema/store';
import { mongoose } from '../peer.js';
import { type Fault, faultIssue, measure } from '../values/bson.js';
import { refuseQuery } from './errors.js';

/** The most that a document or a command may take. */
export const MAX_BYTES = 16 * 2 ** 20;
/** The most levels of objects and lists in a document, itself included. */
const MAX_LEVELS = 180;
/** A position as the key, a type, and a length or a value that is not text. */
const BYTES_PER_ITEM = 20;

function pathBeyond(levels: number, value: unknown): PathKey[] | undefined {
  if (!Array.isArray(value) && !isPlainObject(value)) return undefined;
  if (levels === 0) return [];
  for (const [key, member] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
    const below = pathBeyond(levels - 1, member);
    if (below) return [key, ...below];
  }
  return undefined;
}

function faultOf(row: Row): Fault | undefined {
  if (Object.hasOwn(row, '_id')) return { path: ['_id'], what: 'the key "_id"' };
  const size = measure(row);
  if (typeof size !== 'number') return size;
  const tooDeep = size > MAX_LEVELS * BYTES_PER_ITEM && pathBeyond(MAX_LEVELS, row);
  if (tooDeep) return { path: tooDeep.slice(0, 1), what: `a record of more than ${MAX_LEVELS} levels` };
  const isTooLarge = size > MAX_BYTES && mongoose.mongo.BSON.calculateObjectSize(row) >= MAX_BYTES;
  return isTooLarge ? { path: [], what: 'a record of more than 16 MiB' } : undefined;
}

/** What MongoDB cannot hold in a valid record. */
export function checkRow(_: Table, row: Row): Issue[] | undefined {
  const fault = faultOf(row);
  return fault && [faultIssue(fault)];
}

/** About what a list of scalars takes in a command. A fraction, or text of an ObjectId's length, is sent in two forms. */
export function estimateBytes(values: readonly unknown[]): number {
  return sumBy(values, (value) => {
    if (typeof value === 'number' && !Number.isInteger(value)) return 2 * BYTES_PER_ITEM;
    if (typeof value !== 'string') return BYTES_PER_ITEM;
    return Buffer.byteLength(value) + BYTES_PER_ITEM * (value.length === 24 ? 2 : 1);
  });
}

export function conditionBytes(condition: TreeCondition): number {
  if ('conditions' in condition) return sumBy(condition.conditions, conditionBytes);
  if ('condition' in condition) return conditionBytes(condition.condition);
  if ('values' in condition) return estimateBytes(condition.values);
  return estimateBytes(['value' in condition ? condition.value : 'text' in condition && condition.text]);
}

export function checkFilterSize(conditions: readonly TreeCondition[]): void {
  if (sumBy(conditions, conditionBytes) > MAX_BYTES)
    refuseQuery(['where'], 'MongoDB cannot run a query whose values take more than 16 MiB.');
}
