import { compileValue } from 'omnischema';
import { forget } from '../model/edit.js';
import { parseField } from '../model/fields.js';
import type { FormNode, InputNode } from '../model/nodes.js';
import { openingText, textOf } from '../model/notation.js';
import { usualSpelling } from '../model/spelling.js';
import { read } from './reading.js';
import { plainNumber } from './typed.js';

/** The controls that follow the locale, those under a union's other kinds included. */
function localInputs(node: FormNode): InputNode[] {
  if (node.kind === 'input') return node.spelling === 'machine' ? [] : [node];
  return (node.kind === 'union' ? [...node.members.values()] : node.children).flatMap(localInputs);
}

/** What refused text stands for. Left as it is, a German "1.234" that is too high would pass for an English fraction. */
function refusedValue(node: InputNode): unknown {
  const { notation, text, form } = node;
  const code = read(node).issues?.[0]?.code;
  const parseAs = (type: string): unknown => parseField(compileValue(type).root, text, form, true).data;
  if (notation === 'number') return plainNumber(node) ?? parseAs('Number');
  const isOutOfRange = (code === 'min' || code === 'max') && notation !== 'time';
  return isOutOfRange ? parseAs(notation === 'date' ? 'Date' : 'DateTime') : undefined;
}

/** The value that edited text stands for, or `undefined` if it is blank or cannot be read. */
const meaningOf = (node: InputNode): unknown => (read(node).issues ? refusedValue(node) : read(node).value);

/** Shows a form's numbers and dates in another locale. Text that cannot be read stays as it was typed. */
export function setLocale(root: FormNode, locale: string | undefined): void {
  const readings = localInputs(root).map((node) => [node, read(node).isTouched, meaningOf(node)] as const);
  Object.assign(root.form, { locale, cache: {} });
  for (const [node, isTouched, value] of readings) {
    node.spelling = usualSpelling(node);
    node.storedText = openingText(node);
    node.text = isTouched ? textOf(node, value) || node.text : node.storedText;
    node.initialText = node.text;
    forget(node);
  }
}
