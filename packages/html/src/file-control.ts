import {
  type Attributes,
  acceptOf,
  type Control,
  clearName,
  describeFile,
  formText,
  type InputNode,
  type ShownFile,
} from 'omnischema/forms';
import { attributes, type Html, html } from './markup.js';
import type { Page } from './page.js';
import { hiddenInput } from './parts.js';

function heldFile(node: InputNode, { id, label, isRequired }: Control, file: ShownFile): Html {
  const { name, size, url, isImage } = file;
  const { translate } = node.form;
  const preview = isImage && url && html`<img class="omni-preview" src="${url}" alt="">`;
  // The file opens beside the form, which may hold unsaved work.
  const link = url ? html`<a href="${url}" target="_blank" rel="noopener">${name}</a>` : name;
  const box = { name: clearName(node), 'aria-label': formText('removeNamed', { label }, translate) };
  // A row has a button of its own.
  const canBeRemoved = !node.isReadOnly && !isRequired && node.parent?.kind !== 'list';
  const remove =
    canBeRemoved &&
    html`<label class="omni-choice"><input type="checkbox"${attributes(box)}> ${formText('remove', {}, translate)}</label>`;
  return html`<div class="omni-file">${preview}<span class="omni-file-name" id="${id}-file">${link} <small>${size}</small></span>${remove}</div>`;
}

/** A file input cannot be given a value, so the file that the control holds is shown above it and posted beside it. */
export function drawFileControl(node: InputNode, control: Control, own: Attributes, page: Page): Html {
  const { id, label, name, describedBy } = control;
  const file = describeFile(node, page.fileUrl);
  const held = file && heldFile(node, control, file);
  if (node.isReadOnly) return html`<span class="omni-label">${label}</span> ${held}`;
  const isLost = node.needsRetyping || !!node.upload;
  const notice =
    isLost &&
    html`<p class="omni-description" id="${id}-lost">${formText('rechooseFile', {}, node.form.translate)}</p>`;
  const input = attributes({
    ...own,
    accept: acceptOf(node),
    placeholder: undefined,
    required: !file && own.required,
    'aria-describedby':
      [describedBy, file && `${id}-file`, isLost && `${id}-lost`].filter(Boolean).join(' ') || undefined,
  });
  return html`<label class="omni-label" for="${id}">${label}</label> ${held}${hiddenInput([name, node.text])}<input${input}>${notice}`;
}
