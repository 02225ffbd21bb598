import type { Schema as MongooseSchema } from 'mongoose';
import { itemsOf } from './plain.js';
import type { OwnDocument } from './source.js';

function removeFromParent(this: OwnDocument & { parentArray(): unknown[] }): void {
  const list = this.parentArray();
  const index = itemsOf(list).indexOf(this);
  if (index >= 0) list.splice(index, 1);
}

/** Makes `row.deleteOne()` work, for which Mongoose otherwise needs the row to have an `_id`. */
export function removeRowsByPosition(target: MongooseSchema): void {
  target.method('$__removeFromParent', removeFromParent);
}
