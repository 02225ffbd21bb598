import type { Issue } from 'omnischema';
import type { Row, Table } from 'omnischema/store';
import { mongoose } from '../peer.js';
import { type Fault, faultIssue, measure } from '../values/bson.js';

const MAX_BYTES = 16 * 2 ** 20;

function faultOf(row: Row): Fault | undefined {
  if (Object.hasOwn(row, '_id')) return { path: ['_id'], what: 'the key "_id"' };
  const size = measure(row);
  if (typeof size !== 'number') return size;
  const isTooLarge = size > MAX_BYTES && mongoose.mongo.BSON.calculateObjectSize(row) >= MAX_BYTES;
  return isTooLarge ? { path: [], what: 'a record of more than 16 MiB' } : undefined;
}

/** What MongoDB cannot hold in a valid record. */
export function checkRow(_: Table, row: Row): Issue[] | undefined {
  const fault = faultOf(row);
  return fault && [faultIssue(fault)];
}
