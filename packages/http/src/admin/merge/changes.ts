import { applies, describeControl, describeFile, type FormNode, type InputNode } from 'omnischema/forms';
import { isUnseen } from './baseline.js';

/** What a control held at some moment. For a reference, `text` is its id. */
export interface Quote {
  readonly control: InputNode;
  readonly text: string;
}

/** Something that the person must see before a merged form is saved. */
export interface Change {
  readonly kind:
    | 'changed'
    | 'added'
    | 'removed'
    | 'moved'
    | 'bothChanged'
    | 'bothMoved'
    | 'removedByMe'
    | 'removedByThem'
    | 'typedInVain'
    | 'switchedOff';
  /** The part of the merged form that it concerns. For a row that is gone, that is its list. */
  readonly node: FormNode;
  readonly quotes: readonly Quote[];
}

function shownText(control: InputNode): string {
  const { text, notation } = control;
  if (notation === 'file') return describeFile(control, undefined)?.name ?? '';
  if (notation === 'box') {
    const label = text === '' ? 'No' : 'Yes';
    return control.form.translate?.('option', { label }) ?? label;
  }
  if (notation !== 'option' || text === '') return text;
  return describeControl(control).options.find(({ value }) => value === text)?.label ?? text;
}

/** What a node shows now. It is taken at once, as merging goes on to change the node. */
export function quote(node: FormNode): Quote[] {
  if (node.isReadOnly || isUnseen(node)) return [];
  if (node.kind === 'input')
    return [{ control: node, text: shownText(node) }].filter(({ text }) => text !== '');
  const isUnticked = (child: FormNode): boolean =>
    child.kind === 'input' && child.notation === 'box' && child.text === '';
  return node.children.filter((child) => applies(child) && !isUnticked(child)).flatMap(quote);
}
