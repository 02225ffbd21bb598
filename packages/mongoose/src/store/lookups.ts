import type { DataRecord } from 'omnischema';
import type { Table } from 'omnischema/store';
import { hasValue, isOfBsonType } from '../conditions/values.js';
import { OBJECT_ID_TEXT } from '../values/ids.js';
import { collectionNameOf } from '../values/names.js';

/** The key under which a pipeline keeps the records that it has looked up. */
export const LOOKED_UP = '_omnischema_linked';

/** As `bothForms`, on the server. No value gives an empty list. */
export function idForms(id: unknown): unknown {
  const isHex = {
    $cond: [isOfBsonType(id, 'string'), { $regexMatch: { input: id, regex: OBJECT_ID_TEXT } }, false],
  };
  const asItIs = { $cond: [hasValue(id), [id], []] };
  return {
    $cond: [
      isOfBsonType(id, 'objectId'),
      [id, { $toString: id }],
      { $cond: [isHex, [id, { $toObjectId: id }], asItIs] },
    ],
  };
}

/** Puts at `place` what the pipeline leaves of the table's documents that have one of the ids in `foreignField`. */
export function lookUpStages(
  table: Table,
  foreignField: string,
  ids: unknown,
  pipeline: readonly DataRecord[],
  place: string,
): DataRecord[] {
  const join = { from: collectionNameOf(table), localField: place, foreignField, as: place };
  return [{ $set: { [place]: ids } }, { $lookup: pipeline.length > 0 ? { ...join, pipeline } : join }];
}
