// A rule is broken only if its record is sure to break it, as a CHECK of SQL is. Conditions have no "unknown", so a
// leaf that cannot be decided is given whichever answer helps the rule to hold.
import { allOf, anyOf, not, type PlainCondition, type PlainPath } from '../conditions/tree.js';
import type { Field } from '../fields/field.js';
import { itemOf } from '../fields/tree.js';
import { asksForPresence, fieldAtEnd, fieldsAlong, hasNoValue, mapLeaves, pathsOf } from './paths.js';

/** The condition, except that a comparison with a field that has no value cannot break it. */
export function skippingMissingValues(tree: PlainCondition, isWantedWhole = true): PlainCondition {
  return mapLeaves<PlainPath, PlainPath>(
    tree,
    (leaf, isWanted) => {
      if (leaf.operator === 'some')
        return { ...leaf, condition: skippingMissingValues(leaf.condition, isWanted) };
      // Without a value a comparison is false already.
      if (!isWanted || asksForPresence(leaf)) return leaf;
      if (leaf.operator === 'in') return { ...leaf, orEmpty: true };
      const paths = pathsOf(leaf).filter(({ keys }) => keys.length > 0);
      return anyOf([...paths.map(({ keys }) => hasNoValue(keys)), leaf]);
    },
    isWantedWhole,
  );
}

/** When a view's data says nothing about a path: always if it lacks the field, or while an optional one is left out. */
function isUntold(holder: Field, { keys }: PlainPath): PlainCondition {
  const fields = fieldsAlong(holder, keys);
  if (fields.length < keys.length) return allOf([]);
  const holders = [holder, ...fields].map(itemOf);
  return anyOf(
    keys.flatMap((key, index) => {
      const record = holders[index];
      const mayBeLeftOut = record?.kind === 'object' && record.schema.parts.absent.includes(key);
      return mayBeLeftOut ? [hasNoValue(keys.slice(0, index + 1))] : [];
    }),
  );
}

/** The condition for a view's records, which nothing that the view leaves out can break. */
export function skippingAbsentFields(
  tree: PlainCondition,
  holder: Field,
  isWantedWhole = true,
): PlainCondition {
  return mapLeaves<PlainPath, PlainPath>(
    tree,
    (leaf, isWanted) => {
      const untold = anyOf(pathsOf(leaf).map((path) => isUntold(holder, path)));
      const told =
        leaf.operator === 'some'
          ? {
              ...leaf,
              condition: skippingAbsentFields(leaf.condition, fieldAtEnd(holder, leaf.path), isWanted),
            }
          : leaf;
      return isWanted ? anyOf([untold, told]) : allOf([not(untold), told]);
    },
    isWantedWhole,
  );
}
