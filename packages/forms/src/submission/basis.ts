import { referenceId } from 'omnischema';
import { createRow } from '../model/build.js';
import { isMap } from '../model/edit.js';
import { defaultOf } from '../model/fields.js';
import { ancestry, type FormNode, type InputNode, isNothing, type ListNode } from '../model/nodes.js';
import { encodeKey } from '../model/paths.js';
import { clockText } from '../model/notation.js';
import { isTemporal } from '../model/spelling.js';
import { applies } from '../values/live.js';
import { isDirty, isVacant, keptRows, read } from '../values/reading.js';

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

/** The values that a row shows and that can be edited, each after its path. */
export function contentOf(node: FormNode, path = ''): string[] {
  if (node.isReadOnly || node.isWriteOnly || !applies(node)) return [];
  if (node.kind === 'input') {
    const value = node.notation === 'secret' ? '' : shownValue(node);
    return value ? [`${path}=${value}`] : [];
  }
  if (node.kind === 'list') return keptRows(node).flatMap((row, index) => contentOf(row, `${path}.${index}`));
  return node.children.flatMap((child) => contentOf(child, `${path}.${child.key ?? ''}`));
}

/** FNV-1a. It guards against accidents only: whoever can forge a post could as well edit the rows. */
export function digestOf(content: readonly string[]): string {
  let hash = 0x811c9dc5;
  for (const character of content.join('\0'))
    hash = Math.imul(hash ^ (character.codePointAt(0) as number), 0x1000193);
  return (hash >>> 0).toString(36);
}

/** The content of each stored row, whatever has been edited since. */
export function storedContents(list: ListNode): string[][] {
  const { form, storedRows, children } = list;
  const { size } = form;
  const untouched = new Map(children.filter((row) => !isDirty(row)).map((row) => [row.origin, row]));
  const contents = storedRows.map(([key], origin) =>
    contentOf(untouched.get(origin) ?? createRow(list, isMap(list) ? key : origin, origin)),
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

/** A digest for each stored row. That of a map's entry follows its key and a colon. */
export function basisOf(list: ListNode): string | undefined {
  if (list.form.record === undefined) return list.postedBasis;
  if (!hasBasis(list)) return undefined;
  const prefixes = list.storedRows.map(([key]) => (isMap(list) ? `${encodeKey(key)}:` : ''));
  return storedContents(list)
    .map((content, origin) => `${prefixes[origin]}${digestOf(content)}`)
    .join('.');
}
