// `save` writes some values whole, which would destroy what is stored in them and the document does not hold.
import { getOwn, isPlainObject } from 'omnischema';
import { itemsOf, slotsOf } from '../documents/plain.js';
import { isLoadedInPart, isNewGroup } from '../documents/projection.js';
import { isDocument, type OwnDocument } from '../documents/source.js';
import { mongoose } from '../peer.js';
import { IS_MONGOOSE_8 } from '../version.js';
import type { Operators } from './plan.js';

/** A field may be named `getChanges`, which is the only name that the method has in Mongoose 8. */
const unsavedChanges = (document: OwnDocument): Operators =>
  (document.$getChanges?.() ?? mongoose.Document.prototype.getChanges.call(document)) as Operators;

/** The server takes a row without an `_id` as a pattern, and would also pull every row that has more fields. */
function rewritePulledLists(document: OwnDocument, { $pull = {} }: Operators): void {
  for (const [key, condition] of Object.entries($pull))
    if (isPlainObject(condition) && '$or' in condition) (document.get(key) as unknown[]).splice(0, 0);
}

/** Populating leaves out the records that it does not find. Their ids are put back. */
function restoreIds(value: unknown): void {
  if (Array.isArray(value)) itemsOf(value).forEach(restoreIds);
  if (!isDocument(value) || !value.$isSubdocument || !value.$omniSchema) return;
  for (const { key, isReference } of slotsOf(value)) {
    const held = getOwn(value._doc, key);
    const ids: unknown = isReference && !value.isDirectModified(key) && value.populated(key);
    // Earlier versions of Mongoose 8 keep the populated records where a row's ids should be.
    if (IS_MONGOOSE_8 && Array.isArray(ids) && ids.some(isDocument))
      throw new mongoose.Error(
        `Mongoose ${mongoose.version} has forgotten the ids in "${key}", which saving its row whole could lose. Load it without populate, or upgrade Mongoose.`,
      );
    if (!ids) restoreIds(held);
    else if (Array.isArray(ids) ? ids.length > (held as unknown[]).length : !held)
      value.depopulate(key).$set(key, ids);
  }
}

/** The changes that a save will send. It throws if one would overwrite what was not loaded. */
export function prepareRewrites(document: OwnDocument): Operators {
  let changes = unsavedChanges(document);
  if (changes.$pull) {
    rewritePulledLists(document, changes);
    changes = unsavedChanges(document);
  }
  for (const key of Object.keys(changes.$set ?? {})) {
    const value: unknown = document.get(key, null, { getters: false });
    const isReplaced = typeof value !== 'object' || value === null || isNewGroup(value);
    if (!isReplaced && isLoadedInPart(document, key) && !document.$isDefault(key))
      throw new mongoose.Error(
        `"${key}" was loaded in part, and saving it whole would lose the rest. Load all of it, or use updateOne.`,
      );
    restoreIds(value);
  }
  return changes;
}
