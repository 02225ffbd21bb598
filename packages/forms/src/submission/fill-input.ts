import { setSpelling, setText } from '../model/edit.js';
import { parseField } from '../model/fields.js';
import type { InputNode } from '../model/nodes.js';
import { respell } from '../model/spelling.js';
import { asText, type Posted } from './body.js';
import type { Filling } from './filling.js';

export function enter(node: InputNode, text: string): void {
  setText(node, text);
  node.initialText = node.text;
}

/** A hand-written box sends "on", and a hidden input in its place may send "false". */
function boxText(node: InputNode, text: string): string {
  const ticked = parseField(node.field, text, node.form, true).data;
  return text === '' || ticked === false ? '' : ticked === true ? 'true' : text;
}

/** The one text that was sent for a control. A hand-written box may follow a hidden input that says "unticked". */
function postedText(node: InputNode, values: readonly unknown[]): string | undefined {
  if (values.length > 2) return undefined;
  const [first, second] = values.map(asText);
  if (values.length < 2) return first;
  return node.notation === 'box' && first !== undefined && boxText(node, first) === '' ? second : undefined;
}

/** Without a script, a calendar cannot write into its text box. So it posts a date of its own. */
function enterPicked(node: InputNode, { marks }: Posted, filling: Filling): void {
  const picked = respell(node, marks.get('picked') ?? '');
  if (!picked || picked === node.text || node.spelling !== 'locale') return;
  if (node.text === '' || node.text === marks.get('shown')) enter(node, picked);
  else filling.refusals.set(node, 'twoDates');
}

export function fillInput(node: InputNode, posted: Posted, filling: Filling): void {
  const { values, marks, inner } = posted;
  const { notation, form } = node;
  const text = postedText(node, values);
  // The form may be drawn again without its record. These two marks then say what the record did.
  if (marks.has('secret') && form.record === undefined)
    node.hasSecret = node.isWriteOnly || notation === 'secret';
  if (marks.has('numeric')) node.hasNumericIds = true;
  if (marks.has('retype') && notation === 'secret' && !text) node.needsRetyping = true;
  if (text === undefined) {
    if (values.length > 0 || inner.size > 0) filling.refusals.set(node, 'unreadable');
    else if (notation === 'box' && marks.has('box')) enter(node, '');
    return;
  }
  const spelling = marks.get('spelling');
  setSpelling(node, spelling === 'locale' || spelling === 'picker' ? spelling : 'machine');
  enter(node, notation === 'box' ? boxText(node, text) : text);
  enterPicked(node, posted, filling);
}
