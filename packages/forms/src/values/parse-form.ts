import { createIssue, type Issue, type ParseResult, Schema } from 'omnischema';
import { labelOf } from '../wording/labels.js';
import { isMap } from '../model/edit.js';
import {
  type EntryNode,
  type FormNode,
  type ListNode,
  ancestry,
  isNothing,
  nodesIn,
} from '../model/nodes.js';
import { innermost } from '../model/paths.js';
import { follow } from './find.js';
import { isFurtherKey, isRest } from '../model/rest.js';
import { parseField } from '../model/fields.js';
import { applies } from './live.js';
import { entryKey, isVacant, keptRows, read, valueOf } from './reading.js';

/** Issues by the node beside which they are shown. Their paths are relative to it, and so mostly empty. */
export type NodeIssues = Map<FormNode, Issue[]>;

/** A `safeParse` result, and where on the form its issues belong. */
export type FormVerdict<Data = unknown> = ParseResult<Data> & { readonly placed: NodeIssues };

/**
 * Finds the node for each issue about a form's record, such as those that a server sends back. Blank rows are not
 * counted, as they are not in the record. An issue about a field with no control goes to the nearest group.
 */
export function placeIssues(root: FormNode, issues: readonly Issue[], skipsBlankRows = true): NodeIssues {
  const placed: NodeIssues = new Map();
  for (const issue of issues) {
    const [found, path] = follow(root, issue.path, skipsBlankRows);
    const inner = innermost(found);
    const node = inner.kind === 'input' ? inner : found;
    placed.set(node, [...(placed.get(node) ?? []), { ...issue, path }]);
  }
  return placed;
}

function checkEntries(map: ListNode, placed: NodeIssues): void {
  const seen = new Set<string>();
  const report = (node: FormNode, code: 'required' | 'unique' | 'pattern'): unknown =>
    placed.set(node, [createIssue({ label: labelOf(node) }, code, [], {}, node.form.translate)]);
  for (const entry of keptRows(map) as EntryNode[]) {
    const [key, item] = entry.children;
    if (isVacant(key)) report(key, 'required');
    else if (seen.has(entryKey(entry))) report(key, 'unique');
    else if (isRest(map) && !isFurtherKey(map.parent, entryKey(entry))) report(key, 'pattern');
    if (read(entry).value === undefined) report(innermost(item), 'required');
    seen.add(entryKey(entry));
  }
}

/** What the record cannot show: text that could not be read, repeated keys, and faults of a union's chosen kind. */
function checkControls(node: FormNode, placed: NodeIssues): void {
  const { issues, value, isTouched } = read(node);
  if (issues) placed.set(innermost(node), [...issues]);
  if (node.kind === 'input' || node.isReadOnly) return;
  if (node.kind === 'list' && isMap(node)) checkEntries(node, placed);
  for (const child of node.kind === 'list' ? keptRows(node) : node.children)
    if (applies(child)) checkControls(child, placed);
  if (node.kind !== 'union' || (isVacant(node) ? !mustBeGiven(node) : !isTouched)) return;
  const [, member] = node.children;
  const faults = (parseField(member.field, value, node.form).issues ?? []).filter(
    ({ code }) => code !== 'unknown',
  );
  addMissing(placed, placeIssues(member, faults));
}

const mustBeGiven = (node: FormNode): boolean =>
  ancestry(node).every((next) => !next.parent || !isNothing(valueOf(next)));

/** Adds the issues of nodes that have none yet. A union's own "matches none" says less than its member's issues. */
function addMissing(placed: NodeIssues, more: NodeIssues): void {
  const explained = new Set([...placed.keys()].flatMap(ancestry));
  for (const [node, issues] of more) {
    const isVague = issues.every(({ code }) => code === 'union');
    if (!placed.has(node) && !(isVague && explained.has(node))) placed.set(node, issues);
  }
}

/** A node's path in terms that `findNode` follows: rows as counted on the page, and entries by their typed key. */
function pagePath(node: FormNode): Issue['path'] {
  return ancestry(node)
    .reverse()
    .flatMap((step) => (step.kind === 'entry' ? entryKey(step) || (step.key as string) : (step.key ?? [])));
}

/** As `parseForm`, for a renderer that needs issues only by their nodes. `data` counts only if none is `placed`. */
export function checkForm(root: FormNode): { readonly data: unknown; readonly placed: NodeIssues } {
  const { schema, locale, timeZone, translate, storedPasswords } = root.form;
  // Even a failed attempt to generate code is a violation of a strict content security policy.
  const options = { locale, timeZone, translate, storedPasswords, convert: false, jit: false };
  const value = valueOf(root);
  let result = schema.safeParse(value, options);
  // Only the stored record can have brought undeclared keys, and no control could take them away.
  if (result.issues?.some(({ code }) => code === 'unknown')) {
    const keeping = { ...options, unknown: 'keep' } as const;
    // A view would drop the fields that it hides.
    const whole =
      schema instanceof Schema && schema.whole?.is(root.stored, keeping) ? schema.whole : undefined;
    result = (whole ?? schema).safeParse(value, keeping);
  }

  const placed: NodeIssues = new Map();
  checkControls(root, placed);
  addMissing(placed, placeIssues(root, result.issues ?? []));
  if (placed.size === 0) return { data: result.data, placed };
  const inOrder: NodeIssues = new Map();
  for (const node of nodesIn(root)) if (placed.has(node)) inOrder.set(node, placed.get(node) as Issue[]);
  return { data: undefined, placed: inOrder };
}

/** Parses what a form holds. It gives the whole record after the edit, or issues by their path on the page. */
export function parseForm(root: FormNode): FormVerdict {
  const { data, placed } = checkForm(root);
  if (placed.size === 0) return { success: true, data, placed };
  const issues = [...placed].flatMap(([node, own]) =>
    own.map((issue) => ({ ...issue, path: [...pagePath(node), ...issue.path] })),
  );
  return { success: false, issues, placed };
}
