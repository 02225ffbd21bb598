import { forget } from '../model/edit.js';
import type { FormNode, InputNode } from '../model/nodes.js';
import { openingText, textOf } from '../model/notation.js';
import { usualSpelling } from '../model/spelling.js';
import { read } from './reading.js';

/** The controls that follow the locale, those under a union's other kinds included. */
function localInputs(node: FormNode): InputNode[] {
  if (node.kind === 'input') return node.spelling === 'machine' ? [] : [node];
  return (node.kind === 'union' ? [...node.members.values()] : node.children).flatMap(localInputs);
}

/** Shows a form's numbers and dates in another locale. Text that cannot be read stays as it was typed. */
export function setLocale(root: FormNode, locale: string | undefined): void {
  const readings = localInputs(root).map((node) => [node, read(node)] as const);
  Object.assign(root.form, { locale, cache: {} });
  for (const [node, { value, isTouched, issues }] of readings) {
    node.spelling = usualSpelling(node);
    node.storedText = openingText(node);
    if (!issues) node.text = isTouched ? textOf(node, value) : node.storedText;
    node.initialText = node.text;
    forget(node);
  }
}
