import {
  applies,
  columnsOf,
  describeSection,
  describeTable,
  type FieldGroup,
  type FormNode,
  fieldGroups,
  hasChoice,
  type ListNode,
  type ParentNode,
  rowActions,
  tableColumnOf,
} from 'omnischema/forms';
import { drawControl } from './controls.js';
import { attributes, type Content, type Html, html } from './markup.js';
import { errorOf, type Page } from './page.js';
import { actionButton, marks, notes } from './parts.js';

function cell(node: FormNode, page: Page): Content {
  const number = page.conditions.numberOf(node);
  const isShown = applies(node);
  if (!isShown && number === undefined) return undefined;
  const columns = tableColumnOf(node) ?? columnsOf(node);
  const state = { 'data-columns': columns < 12 && columns, 'data-when': number, hidden: !isShown };
  if (node.kind === 'input') return html`${drawControl(node, page, state)}\n`;
  return html`<div class="omni-cell"${attributes(state)}>${drawNode(node, page)}</div>\n`;
}

export function drawGroups(groups: readonly FieldGroup[], page: Page): Html[] {
  page.conditions.register(groups.flatMap(({ nodes }) => nodes));
  return groups.flatMap(({ title, nodes }) => {
    const cells = nodes.map((node) => cell(node, page));
    if (!cells.some(Boolean)) return [];
    const grid = html`<div class="omni-fields">\n${cells}</div>`;
    return title ? html`<fieldset class="omni-group"><legend>${title}</legend>${grid}</fieldset>\n` : grid;
  });
}

function row(node: FormNode, page: Page): Html {
  const buttons = rowActions(node).map((action) => actionButton(node, action, page));
  const actions = buttons.length > 0 && html`<div class="omni-row-actions">${buttons}</div>`;
  return html`<li class="omni-row">${drawNode(node, page)}${actions}</li>\n`;
}

function rows(list: ListNode, page: Page): Html {
  const drawn = html`<ol class="omni-rows">\n${list.children.map((child) => row(child, page))}</ol>`;
  const table = describeTable(list);
  if (!table) return drawn;
  const heads = table.heads.map(
    ({ label, columns, isRequired }) =>
      html`<span${attributes({ 'data-columns': columns, 'data-required': isRequired })}>${label}</span>`,
  );
  return html`<div class="omni-table" data-size="${table.size}"><div class="omni-table-head" aria-hidden="true" hidden>${heads}</div>${drawn}</div>`;
}

function inside(node: ParentNode, page: Page): Content {
  switch (node.kind) {
    case 'group':
      return drawGroups(fieldGroups(node), page);
    case 'list':
      return node.children.length > 0 && rows(node, page);
    case 'union':
      return [hasChoice(node) && drawNode(node.children[0], page), drawNode(node.children[1], page)];
    case 'entry':
      return html`<div class="omni-pair">${node.children.map((child) => drawNode(child, page))}</div>`;
  }
}

/** Any node, with all that is inside it. */
export function drawNode(node: FormNode, page: Page): Html {
  // The record itself needs no box, and the summary has its messages.
  if (node.kind === 'group' && !node.parent) return html`${marks(node)}${inside(node, page)}`;
  if (node.kind === 'input') return drawControl(node, page);
  page.drawn.add(node);
  const section = describeSection(node, errorOf(node, page));
  const { id, label, describedBy, action, error } = section;
  const state = attributes({
    id,
    'data-kind': node.kind,
    'aria-describedby': describedBy,
    tabindex: (!!error || node === page.focus) && -1,
    autofocus: node === page.focus,
  });
  const body = inside(node, page);
  return html`<fieldset class="omni-section"${state}><legend>${label}</legend>${notes(section)}${marks(node)}${body}${action && actionButton(node, action, page)}</fieldset>`;
}
