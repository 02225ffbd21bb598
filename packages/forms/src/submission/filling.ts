import { createIssue, type Issue, type IssueCode } from 'omnischema';
import type { FormNode } from '../model/nodes.js';
import { pathOf } from '../model/paths.js';
import { formIssue, labelOf } from '../wording/labels.js';
import type { Posted } from './body.js';

/** What only a post can run into. A form in a browser does not load these texts. */
const REFUSALS = {
  secretMissing: ['required', 'was not saved. Type it again, or save once more to go on without it.'],
  fileMissing: ['required', 'was not saved. Choose it again, or save once more to go on without it.'],
  rowsChanged: ['rule', 'changed after this page was opened. Check the rows, then save again.'],
  kindChanged: ['rule', 'is now of another kind. Check it, then save again.'],
  twoDates: ['ambiguous', 'was both typed and picked. Check it, then save again.'],
} satisfies Record<string, [IssueCode, string]>;

export type Refusal = keyof typeof REFUSALS | 'unreadable';

/** What filling a form has come across, apart from text. */
export interface Filling {
  /** Nothing will be saved, so a form without its record may take the post's word for a record's subtype. */
  readonly isForDrawing: boolean;
  /** The size that the form may not pass. */
  ceiling: number;
  /** How many more rows may be made for which nothing was posted. Each costs its sender one byte. */
  spareRows: number;
  /** Why the post cannot be saved, whatever its values are. */
  readonly refusals: Map<FormNode, Refusal>;
  /** The issues of the files that staging refused. */
  readonly refusedFiles: Map<FormNode, readonly Issue[]>;
  /** The button that was pressed. */
  request?: { readonly node: FormNode; readonly verb: string };
  /** Where the last such request left the focus. */
  focus?: FormNode;
}

export type Fill = (node: FormNode, posted: Posted, filling: Filling) => void;

export function refusalIssue(node: FormNode, cause: Refusal): Issue {
  if (cause === 'unreadable') return { ...formIssue(node, 'type', cause), path: pathOf(node) };
  const [code, predicate] = REFUSALS[cause];
  const label = labelOf(node);
  const message = node.form.translate?.(`form.${cause}`, { label }) ?? `${label} ${predicate}`;
  return createIssue({ label }, code, pathOf(node), { cause, message });
}
