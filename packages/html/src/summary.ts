import { type FormNode, formText, idOf, placeOf } from 'omnischema/forms';
import { type Content, html } from './markup.js';
import type { Page } from './page.js';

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
