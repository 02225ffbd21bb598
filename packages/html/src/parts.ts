import {
  type Action,
  actionInput,
  type Caption,
  type FormNode,
  formText,
  hiddenInputs,
} from 'omnischema/forms';
import { attributes, type Html, html } from './markup.js';
import type { Page } from './page.js';

export function hiddenInput([name, value]: readonly [string, string | number]): Html {
  return html`<input type="hidden" name="${name}" value="${value}">`;
}

export const marks = (node: FormNode): Html[] => hiddenInputs(node).map(hiddenInput);

export function notes({ description, descriptionId, error, errorId }: Caption): Html {
  const hint = description && html`<p class="omni-description" id="${descriptionId}">${description}</p>`;
  return html`${error && html`<p class="omni-error" id="${errorId}">${error}</p>`}${hint}`;
}

/** These buttons save nothing, so they skip the browser's checks where that can lose no date. */
export function actionButton(node: FormNode, { verb, text, label, isDisabled }: Action, page: Page): Html {
  const [name, value] = actionInput(node, verb);
  page.hasButtons = true;
  const own = {
    name,
    value,
    'aria-label': label !== text && label,
    disabled: isDisabled,
    formnovalidate: page.checks !== 'dates',
  };
  return html`<button class="omni-button omni-${verb}"${attributes(own)}>${text}</button>`;
}

export function refreshButton(node: FormNode, page: Page, isFallback = false): Html {
  const [name, value] = actionInput(node, 'refresh');
  page.hasButtons = true;
  const own = { name, value, 'data-fallback': isFallback, formnovalidate: page.checks !== 'dates' };
  return html`<button class="omni-button omni-refresh"${attributes(own)}>${formText('refresh', {}, node.form.translate)}</button>`;
}
