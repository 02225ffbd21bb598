import { createHash } from 'node:crypto';
import { getOwn, isPlainObject } from 'omnischema';
import type { FormNode, ParentNode } from 'omnischema/forms';

/**
 * What a form showed when it was drawn: a digest for each control, nested as the form is. Only what the page
 * showed goes in, so a baseline tells nothing more than the page does.
 */
export type Baseline = string | { readonly [slot: string]: Baseline };

const DIGEST_LENGTH = 8;

/** A form never shows the stored value of such a node, so it cannot be compared or quoted. */
export const isUnseen = (node: FormNode): boolean =>
  node.isWriteOnly || (node.kind === 'input' && node.notation === 'secret');

/** The children that a person can edit, each under a name that it has in every form of the schema. */
export function slotsOf(
  node: ParentNode,
  children: readonly FormNode[] = node.children,
): Map<string, FormNode> {
  const slotOf = (child: FormNode, index: number): string =>
    String(node.kind === 'group' || child.kind === 'entry' ? (child.key ?? '$') : index);
  return new Map(
    children.flatMap((child, index) => (child.isReadOnly ? [] : [[slotOf(child, index), child]])),
  );
}

/** Leaves out the blank rows that a required list starts with. */
export function storedChildren({ kind, children }: ParentNode): FormNode[] {
  return kind === 'list' ? children.filter(({ origin }) => origin !== undefined) : children;
}

export function digestOf(text: string): string {
  if (text === '') return '';
  return createHash('sha256')
    .update(text.replace(/\r\n?/g, '\n'))
    .digest('base64url')
    .slice(0, DIGEST_LENGTH);
}

/** The baseline of a form that nobody has typed in, or of the parts of it that `counts`. */
export function baselineOf(node: FormNode, counts: (node: FormNode) => boolean = () => true): Baseline {
  if (node.kind === 'input') return digestOf(node.text);
  const slots = [...slotsOf(node, storedChildren(node))].filter(([, child]) => counts(child));
  return Object.fromEntries(slots.map(([slot, child]) => [slot, baselineOf(child, counts)]));
}

export function partOf(baseline: Baseline | undefined, slot: string | number): Baseline | undefined {
  return isPlainObject(baseline) ? (getOwn(baseline, String(slot)) as Baseline | undefined) : undefined;
}

export const slotsIn = (baseline: Baseline | undefined): string[] =>
  isPlainObject(baseline) ? Object.keys(baseline) : [];

export const encodeBaseline = (baseline: Baseline): string =>
  Buffer.from(JSON.stringify(baseline)).toString('base64url');

/** `undefined` for a page that brought none, as one that an earlier release drew. */
export function decodeBaseline(text = ''): Baseline | undefined {
  try {
    return JSON.parse(Buffer.from(text, 'base64url').toString()) as Baseline;
  } catch {
    return undefined;
  }
}
