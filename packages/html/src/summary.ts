import { type FormNode, formText, idOf, labelOf } from 'omnischema/forms';
import { type Content, html } from './markup.js';
import type { Page } from './page.js';

/** A message names only its field. In the summary it also needs the rows and groups that the field is in. */
function placeOf(node: FormNode): string {
  const places = [];
  for (let next: FormNode = node; next.parent; next = next.parent) {
    const isRow = next.parent.kind === 'list';
    if (isRow || (next !== node && next.kind !== 'list' && next.key !== undefined))
      places.unshift(labelOf(next));
  }
  return places.length > 0 ? `${places.join(', ')}: ` : '';
}

/** Every issue, with a link to its control. It takes the focus, so that a screen reader begins with it. */
export function drawSummary(root: FormNode, { issues, drawn }: Page): Content {
  if (issues.size === 0) return undefined;
  const items = [...issues].flatMap(([node, own]) =>
    own.map(
      ({ message }) =>
        html`<li>${placeOf(node)}${drawn.has(node) ? html`<a href="#${idOf(node)}">${message}</a>` : message}</li>`,
    ),
  );
  return html`<div class="omni-summary" role="alert" tabindex="-1" autofocus><h2>${formText('summary', {}, root.form.translate)}</h2><ul>${items}</ul></div>\n`;
}
