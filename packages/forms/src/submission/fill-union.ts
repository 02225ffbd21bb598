import { type Field, isPlainObject } from 'omnischema';
import { setSpelling } from '../model/edit.js';
import { drawnField, kindsOf, parseField } from '../model/fields.js';
import type { FormNode, InputNode, UnionNode } from '../model/nodes.js';
import { readJson } from '../model/notation.js';
import { isDirty } from '../values/reading.js';
import { type Posted, sortBody } from './body.js';
import { enter } from './fill-input.js';
import type { Fill, Filling } from './filling.js';

/** How well what was posted suits a kind, for a body that was not made from our page and so names none. */
function suitability(kind: Field, posted: Posted, node: UnionNode): number {
  const drawn = drawnField(kind);
  const takes = (field: Field | undefined, { values }: Posted): boolean =>
    !!field && (values.length === 0 || parseField(field, values[0], node.form, true).success);
  if (posted.inner.size === 0) return Number(takes(kind, posted));
  if (drawn.kind !== 'object') return drawn.kind === 'scalar' ? 0 : 0.5;
  return [...posted.inner].filter(([name, inner]) => takes(drawn.schema.getField(name), inner)).length;
}

/** Brings back what was typed under the kinds that the page did not show. */
function fillAsides(
  { children: [picker], field }: UnionNode,
  posted: Posted,
  fillMember: (aside: Posted) => void,
): void {
  for (const kind of kindsOf(field).keys()) {
    const aside = readJson(posted.marks.get(`aside${kind}`) ?? '');
    const [name, body] = Array.isArray(aside) ? (aside as unknown[]) : [];
    if (typeof name !== 'string' || !isPlainObject(body)) continue;
    enter(picker, String(kind));
    fillMember(sortBody(body, name));
  }
}

const isTypedInto = (node: FormNode | undefined): node is InputNode =>
  node?.kind === 'input' && !node.isReadOnly && !['option', 'box', 'secret'].includes(node.notation);

/** Copies what was typed to the blank controls of the same names in another kind. True if that is all of the new kind. */
function carryOver(from: FormNode | undefined, to: FormNode): boolean {
  if (from?.kind === 'group' && to.kind === 'group') {
    for (const child of to.children)
      carryOver(
        from.children.find(({ key }) => key === child.key),
        child,
      );
  }
  if (!isTypedInto(from) || !isTypedInto(to) || !isDirty(from) || !from.text || to.text) return false;
  if (from.notation === to.notation) setSpelling(to, from.spelling);
  enter(to, from.text);
  return true;
}

export function fillUnion(node: UnionNode, posted: Posted, filling: Filling, fill: Fill): void {
  const [picker] = node.children;
  const chosen = posted.marks.get('kind');
  let drawn = posted.marks.get('drawn') ?? chosen;
  if (drawn === undefined) {
    const scores = kindsOf(node.field).map((kind) => suitability(kind, posted, node));
    const best = Math.max(...scores);
    drawn = scores[Number(picker.text)] === best ? picker.text : String(scores.indexOf(best));
  }
  fillAsides(node, posted, (aside) => fill(node.children[1], aside, filling));
  // The controls that were posted belong to the kind that was drawn.
  enter(picker, drawn);
  const [, shown] = node.children;
  fill(shown, posted, filling);
  enter(picker, chosen ?? drawn);
  const [, member] = node.children;
  if (member !== shown && !carryOver(shown, member)) filling.refusals.set(node, 'kindChanged');
}
