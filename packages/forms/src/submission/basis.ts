import { referenceId } from 'omnischema';
import { cached } from 'omnischema/fields';
import { createRow } from '../model/build.js';
import { isMap } from '../model/edit.js';
import { defaultOf } from '../model/fields.js';
import { ancestry, type FormNode, type InputNode, isNothing, type ListNode } from '../model/nodes.js';
import { encodeKey } from '../model/paths.js';
import { clockText } from '../model/notation.js';
import { isTemporal } from '../model/spelling.js';
import { applies } from '../values/live.js';
import { isDirty, isVacant, keptRows, read } from '../values/reading.js';
import { decodeKey, stepsOf } from './body.js';

// A list's basis says which stored rows its page was drawn from. It is made of what the page shows, and no more.

/** A control's value as text that is the same in every locale, and before and after it is saved. */
function shownValue(node: InputNode): string {
  const { field, form, notation } = node;
  const fallback = typeof field.default === 'function' ? undefined : defaultOf(field, form);
  const value = isVacant(node) ? fallback : read(node).value;
  if (isNothing(value) || (notation === 'box' && value === false)) return '';
  if (notation === 'reference') return String(referenceId(value));
  if (isTemporal(node)) return clockText(node, value);
  if (typeof value === 'object') return node.text.replace(/\s/g, '');
  return String(value as string | number | boolean)
    .trim()
    .replace(/\r\n?/g, '\n');
}

/** The values that a row shows, each after its path: those that can be edited, or else the read-only ones. */
export function contentOf(node: FormNode, readOnly = false, path = ''): string[] {
  if (node.field.calculate || node.isWriteOnly || !applies(node)) return [];
  if (node.kind === 'input') {
    const value = node.notation === 'secret' || node.isReadOnly !== readOnly ? '' : shownValue(node);
    return value ? [`${path}=${value}`] : [];
  }
  if (node.kind === 'list')
    return keptRows(node).flatMap((row, index) => contentOf(row, readOnly, `${path}.${index}`));
  return node.children.flatMap((child) => contentOf(child, readOnly, `${path}.${child.key ?? ''}`));
}

/** FNV-1a. It guards against accidents only: whoever can forge a post could as well edit the rows. */
export function digestOf(content: readonly string[]): string {
  let hash = 0x811c9dc5;
  for (const character of content.join('\0'))
    hash = Math.imul(hash ^ (character.codePointAt(0) as number), 0x1000193);
  return (hash >>> 0).toString(36);
}

export function positionsByDigest(digests: readonly string[]): Map<string, number[]> {
  const positions = new Map<string, number[]>();
  for (const [index, digest] of digests.entries()) cached(positions, digest, () => []).push(index);
  return positions;
}

/** The content of each stored row, whatever has been edited since. */
export function storedContents(list: ListNode, readOnly = false): string[][] {
  const { form, storedRows, children } = list;
  const { size } = form;
  const untouched = new Map(children.filter((row) => !isDirty(row)).map((row) => [row.origin, row]));
  const contents = storedRows.map(([key], origin) =>
    contentOf(untouched.get(origin) ?? createRow(list, isMap(list) ? key : origin, origin), readOnly),
  );
  // Rows that were made only to be looked at take no ids.
  form.size = size;
  return contents;
}

/** False inside a new row, and for the rows of a default that is made anew each time. */
export function hasBasis(list: ListNode): boolean {
  return ancestry(list).every(
    ({ parent, origin, stored, field }) =>
      (parent?.kind !== 'list' || origin !== undefined) &&
      (stored !== undefined || typeof field.default !== 'function'),
  );
}

/** A digest of each stored row's read-only values, such as its product, or `''` if it shows none. */
export const readOnlyDigests = (list: ListNode): string[] =>
  storedContents(list, true).map((content) => (content.length > 0 ? digestOf(content) : ''));

/** One stored row, as a basis describes it. */
export interface DrawnRow {
  /** Of a map's entry. */
  readonly key: string;
  readonly digest: string;
  /** It tells apart rows whose editable values are the same. Other rows have none. */
  readonly readOnlyDigest: string | undefined;
}

export function parseBasis(basis: string): DrawnRow[] {
  return stepsOf(basis).map((step) => {
    const colon = step.lastIndexOf(':');
    const [digest = '', readOnlyDigest] = step.slice(colon + 1).split('-');
    return { key: colon < 0 ? '' : decodeKey(step.slice(0, colon)), digest, readOnlyDigest };
  });
}

/** Each stored row as `key:digest-readOnlyDigest`, without the parts that it lacks. */
export function basisOf(list: ListNode): string | undefined {
  if (list.form.record === undefined) return list.postedBasis;
  if (!hasBasis(list)) return undefined;
  const prefixes = list.storedRows.map(([key]) => (isMap(list) ? `${encodeKey(key)}:` : ''));
  const digests = storedContents(list).map(digestOf);
  const lookalikes = [...positionsByDigest(digests).values()].filter(({ length }) => length > 1).flat();
  const suffixes = lookalikes.length > 0 ? readOnlyDigests(list) : [];
  for (const origin of lookalikes) if (suffixes[origin]) digests[origin] += `-${suffixes[origin]}`;
  return digests.map((digest, origin) => `${prefixes[origin]}${digest}`).join('.');
}
