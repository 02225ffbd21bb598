import {
  type Action,
  addRow,
  type FormNode,
  idOf,
  type ListNode,
  moveRow,
  nodesIn,
  openGroup,
  removeGroup,
  removeRow,
} from 'omnischema/forms';

type Verb = Action['verb'];

/** What a button did: the node that it edited, those to draw again, and the id of the element to focus. */
type Effect = [edited: FormNode, stale: FormNode[], focus: string];

/** The id of the button that does something to a node. */
export const buttonId = (node: FormNode, verb: Verb): string => `${idOf(node)}-${verb}`;

function editRows(list: ListNode, row: FormNode, verb: Verb): string {
  if (verb === 'add') return idOf(addRow(list));
  const index = list.children.indexOf(row);
  if (verb === 'remove') {
    removeRow(list, index);
    const next = list.children[index] ?? list.children.at(-1);
    return next ? idOf(next) : buttonId(list, 'add');
  }
  const to = index + (verb === 'up' ? -1 : 1);
  moveRow(list, index, to);
  // At either end the button that was pressed is now disabled.
  return buttonId(row, to === 0 ? 'down' : to === list.children.length - 1 ? 'up' : verb);
}

/** Does what a button asks. */
export function perform(node: FormNode, verb: Verb): Effect {
  const list = verb === 'add' ? node : node.parent;
  if (verb === 'open' || list?.kind !== 'list') {
    if (node.kind === 'group') (verb === 'open' ? openGroup : removeGroup)(node);
    return [node, [node], idOf(node)];
  }
  const before = list.children;
  const focus = editRows(list, node, verb);
  // A row that moved has new names and labels throughout, and the last ones have new buttons.
  const moved = list.children.filter((row, index) => row !== before[index]);
  return [list, [list, ...list.children.slice(-2), ...moved.flatMap((row) => [...nodesIn(row)])], focus];
}
