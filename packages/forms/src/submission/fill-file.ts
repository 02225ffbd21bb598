import { ValidationError } from 'omnischema';
import { isWebFile } from 'omnischema/fields';
import { setText } from '../model/edit.js';
import type { InputNode } from '../model/nodes.js';
import type { Posted } from './body.js';
import type { Filling } from './filling.js';

/** A file input that was left alone posts a file with no name and no content. */
export const isChosenFile = (value: unknown): value is File =>
  isWebFile(value) && (value.name !== '' || value.size > 0);

/**
 * An upload control posts the file that it holds, as JSON, and then what was chosen: a web `File`, the JSON of a
 * staged one, or the error with which staging refused it.
 */
export function fillFile(node: InputNode, { values, marks }: Posted, filling: Filling): void {
  const texts = values.filter((value) => typeof value === 'string');
  const upload = values.findLast(isChosenFile);
  const refusal = values.find((value) => value instanceof ValidationError);
  const [held, ...chosen] = texts;
  const staged = chosen.findLast(Boolean);
  setText(node, staged ?? (marks.has('clear') ? '' : (held ?? node.text)));
  if (marks.has('secret') && node.form.record === undefined) node.hasSecret = node.isWriteOnly;
  node.upload = upload;
  node.needsRetyping = marks.has('retype') && !upload && !staged;
  if (refusal) filling.refusedFiles.set(node, refusal.issues);
}
