import { type FormNode, labelOf, placeOf } from 'omnischema/forms';

/** A node with the rows and groups that it is in, as in "Line 2, Quantity". */
export function fullLabelOf(node: FormNode): string {
  if (node.parent?.kind === 'entry') return fullLabelOf(node.parent);
  return [placeOf(node).replace(/: $/, ''), node.parent?.kind !== 'list' && labelOf(node)]
    .filter(Boolean)
    .join(', ');
}
