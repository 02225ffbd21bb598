import { createIssue, type Issue } from 'omnischema';
import type { FormNode } from '../model/nodes.js';
import { pathOf } from '../model/paths.js';
import { labelOf } from '../wording/labels.js';
import { formText } from '../wording/texts.js';
import type { Posted } from './body.js';

/** What only a post can run into, by the key of its text, with the code of its issue. */
const REFUSALS = {
  secretMissing: 'required',
  fileMissing: 'required',
  rowsChanged: 'rule',
  kindChanged: 'rule',
  twoDates: 'ambiguous',
  unreadable: 'type',
  tooLarge: 'limit',
} as const;

export type Refusal = keyof typeof REFUSALS;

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
  const label = labelOf(node);
  const message = formText(cause, { label }, node.form.translate);
  return createIssue({ label }, REFUSALS[cause], pathOf(node), { cause, message });
}
