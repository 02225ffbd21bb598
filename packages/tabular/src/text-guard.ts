// An apostrophe in front is how spreadsheets mark text. Apostrophes on both sides keep what reading would tidy away.

import { isShortened, unwrapCell } from './spreadsheet-cells.js';

/** What a spreadsheet would run, and digits whose own apostrophe reading would take for a mark. */
const NEEDS_MARK = /^'*[=+\-@＝＋－＠]|^'+\d{3,}$/;

/** The character code with which a guarded cell begins. */
export const APOSTROPHE = 39;

/** The cell that stands for `null`, in the column of a nullable field. */
export const NULL_CELL = 'null';

/** The cell that says that a group of columns is there, though it holds no value. */
export const EMPTY_GROUP_CELL = '{}';

/** Outer apostrophes do not count, so that a guarded text and its cell get the same answer. */
function isFragile(text: string): boolean {
  let start = 0;
  let end = text.length;
  while (text[start] === "'") start++;
  while (end > start && text[end - 1] === "'") end--;
  const core = text.slice(start, end);
  return (
    core === '' ||
    core === NULL_CELL ||
    core === EMPTY_GROUP_CELL ||
    core !== core.trim() ||
    core.includes('\r') ||
    (core[0] === '`' && unwrapCell(core) !== core) ||
    (core[0] !== '-' && isShortened(core))
  );
}

/** The cell for a text: no spreadsheet runs it, and `unguardText` gives back every character. */
export function guardText(text: string): string {
  if (isFragile(text)) return `'${text}'`;
  return NEEDS_MARK.test(text) ? `'${text}` : text;
}

/** The exact text in a guarded cell; `undefined` for any other cell. */
export function unguardText(cell: string): string | undefined {
  if (cell[0] !== "'") return undefined;
  if (cell.length > 1 && cell.endsWith("'") && isFragile(cell)) return cell.slice(1, -1);
  return NEEDS_MARK.test(cell.slice(1)) ? cell.slice(1) : undefined;
}
