import { isFalse, type Node } from '../read/node.js';
import { allOf, anyOf, given, tightest, usesAny } from './parts.js';
import type { CollectionStructure, SlotOf, TupleStructure } from './structure.js';

function schemasAt(parts: readonly Node[], index: number): Node[] {
  return parts.flatMap(({ keywords: { prefixItems, items } }) => prefixItems?.[index] ?? items ?? []);
}

export function readArray(parts: readonly Node[], slotOf: SlotOf): CollectionStructure | TupleStructure {
  const positions = Math.max(0, ...given(parts, 'prefixItems').map(({ length }) => length));
  const stated = schemasAt(parts, positions);
  const rest = stated.length > 0 ? stated : given(parts, 'unevaluatedItems');
  const isClosed = rest.some(isFalse);
  const { min, max, isExact } = tightest(given(parts, 'minItems'), [
    ...given(parts, 'maxItems'),
    isClosed ? positions : Infinity,
  ]);
  const isUnique = usesAny(parts, 'uniqueItems');
  const isPlain = isExact && !usesAny(parts, 'contains', 'unevaluatedItems');
  const leading = Array.from({ length: Math.min(positions, max ?? positions) }, (_, index) =>
    schemasAt(parts, index),
  );

  if (leading.length > 0 && (min ?? 0) <= leading.length && (rest.length === 0 || max === leading.length)) {
    const isFixed = min === leading.length && max === leading.length;
    return { kind: 'tuple', members: leading.map(slotOf), isExact: isPlain && isFixed && !isUnique };
  }
  const described =
    rest.length > 0
      ? rest
      : given(parts, 'contains')
          .map(({ node }) => node)
          .slice(0, 1);
  const item = slotOf(
    leading.length > 0 ? [anyOf([...leading, rest].map(allOf))] : isClosed ? [] : described,
  );
  // The core compares emails without case, and dates by value.
  const comparesAlike = !isUnique || !usesAny([item.node, ...rest], 'format', 'hints', 'allOf');
  return {
    kind: 'list',
    item,
    validation: {
      ...(min !== undefined && { minItems: min }),
      ...(max !== undefined && { maxItems: max }),
      ...(isUnique && { uniqueItems: true }),
    },
    isExact: isPlain && leading.length === 0 && comparesAlike,
  };
}
