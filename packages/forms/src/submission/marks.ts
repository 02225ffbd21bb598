import { setOwn } from 'omnischema';
import { isRecursive } from '../model/build.js';
import { isMap } from '../model/edit.js';
import { type FormNode, isNothing } from '../model/nodes.js';
import { encodeKey, nameOf, pathOf } from '../model/paths.js';
import type { Action } from '../controls/layout.js';

/** A form's state as names and texts, to draw it again from. It holds no Password, and survives JSON. */
export type Submitted = Record<string, string>;

/** Marks a row that is not in the stored list. */
const NEW_ROW = 'new';

export function markName(mark: string, node: FormNode): string {
  const { namePrefix } = node.form;
  return `$${mark}:${[...(namePrefix ? [namePrefix] : []), ...pathOf(node).map(encodeKey)].join('.')}`;
}

function marksOf(node: FormNode): Record<string, string | false | undefined> {
  switch (node.kind) {
    case 'input':
      return {
        box: node.notation === 'box' && '1',
        secret: node.hasSecret && '1',
        numeric: node.hasNumericIds && '1',
      };
    case 'list': {
      const spell = isMap(node)
        ? (row: FormNode) => encodeKey(row.key as string)
        : (row: FormNode) => String(row.origin ?? NEW_ROW);
      return { rows: node.children.map(spell).join('.') };
    }
    case 'group': {
      const wasAskedFor =
        node.state === 'open' && node.parent && (isNothing(node.stored) || isRecursive(node));
      return { group: (node.state === 'removed' || !!wasAskedFor) && node.state };
    }
    case 'union':
      return { drawn: node.children[0].text };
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

/** What a page that showed this form would submit. */
export function toSubmitted(root: FormNode): Submitted {
  const submitted: Submitted = {};
  const visit = (node: FormNode): void => {
    if (node.isReadOnly) return;
    for (const [name, value] of hiddenInputs(node)) submitted[name] = value;
    if (node.kind !== 'input') node.children.forEach(visit);
    else if (node.notation !== 'secret') setOwn(submitted, nameOf(node), node.text);
  };
  visit(root);
  return submitted;
}
