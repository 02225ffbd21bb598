import { getOwn, setOwn } from 'omnischema';
import { isRecursive } from '../model/build.js';
import { isMap } from '../model/edit.js';
import { type FormNode, type InputNode, isNothing, nodesIn, type UnionNode } from '../model/nodes.js';
import { encodeKey, nameOf, pathOf } from '../model/paths.js';
import { hasDecimalComma } from '../model/spelling.js';
import { isDirty } from '../values/reading.js';
import { basisOf } from './basis.js';
import type { Action } from '../controls/layout.js';

/** A form's state as names and texts, to draw it again from. It holds no secret, and survives JSON. */
export type Submitted = Record<string, string>;

/** Marks a row that is not in the stored list. */
const NEW_ROW = 'new';

export function markName(mark: string, node: FormNode): string {
  const { namePrefix } = node.form;
  return `$${mark}:${[...(namePrefix ? [namePrefix] : []), ...pathOf(node).map(encodeKey)].join('.')}`;
}

/** A post without this mark is in machine format. It is left out where both would be read alike. */
function spellingMarks({ spelling, notation, text, form }: InputNode): Record<string, string> {
  if (spelling === 'machine') return {};
  if (notation.includes('date')) return spelling === 'locale' ? { spelling, shown: text } : { spelling };
  return notation === 'number' && hasDecimalComma(form) ? { spelling } : {};
}

/** What was typed under the other kinds of a union, with the name that it has now, as its row may move. */
function asideMarks(node: UnionNode): Record<string, string> {
  const edited = [...node.members].filter(([, member]) => member !== node.children[1] && isDirty(member));
  return Object.fromEntries(
    edited.map(([kind, member]) => [`aside${kind}`, JSON.stringify([nameOf(node), toSubmitted(member)])]),
  );
}

function marksOf(node: FormNode): Record<string, string | false | undefined> {
  switch (node.kind) {
    case 'input':
      return {
        box: node.notation === 'box' && '1',
        secret: node.hasSecret && '1',
        retype:
          (node.needsRetyping || !!node.upload || (node.notation === 'secret' && node.text !== '')) && '1',
        numeric: node.hasNumericIds && '1',
        ...spellingMarks(node),
      };
    case 'list': {
      const spell = isMap(node)
        ? (row: FormNode) => encodeKey(row.key as string)
        : (row: FormNode) => String(row.origin ?? NEW_ROW);
      return { rows: node.children.map(spell).join('.'), basis: basisOf(node) };
    }
    case 'group': {
      const wasAskedFor =
        node.state === 'open' && node.parent && (isNothing(node.stored) || isRecursive(node));
      const type = getOwn(Object(node.stored) as object, '_type');
      return {
        group: (node.state === 'removed' || !!wasAskedFor) && node.state,
        type: typeof type === 'string' && type,
        step: !node.parent && node.form.step?.toString(),
      };
    }
    case 'union':
      return { drawn: node.children[0].text, ...asideMarks(node) };
    default:
      return {};
  }
}

/**
 * The hidden inputs that a page must hold for a node, as names and values. They say what the controls cannot: that
 * an unticked box was on the page, or which stored row each row is.
 */
export function hiddenInputs(node: FormNode): [name: string, value: string][] {
  if (node.isReadOnly) return [];
  return Object.entries(marksOf(node)).flatMap(([mark, value]) =>
    typeof value === 'string' ? [[markName(mark, node), value] as [string, string]] : [],
  );
}

/** The name and value of a submit button that acts on a node, or only has the form drawn again. */
export function actionInput(node: FormNode, verb: Action['verb'] | 'refresh'): [name: string, value: string] {
  return [markName('do', node), verb];
}

/** The name under which the `calendar` beside a text box posts what was picked. */
export const calendarName = (node: InputNode): string => markName('picked', node);

/** The name of the box that takes the file out of an upload control. */
export const clearName = (node: InputNode): string => markName('clear', node);

/** What a page that showed this form would submit. */
export function toSubmitted(root: FormNode): Submitted {
  const submitted: Submitted = {};
  for (const node of nodesIn(root)) {
    for (const [name, value] of hiddenInputs(node)) submitted[name] = value;
    if (node.kind === 'input' && !node.isReadOnly && node.notation !== 'secret')
      setOwn(submitted, nameOf(node), node.text);
  }
  return submitted;
}
