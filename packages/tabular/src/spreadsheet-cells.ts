// What spreadsheets do to codes, and what exports do to stop them.

const TEXT_FORMULA = /^=(?:"((?:[^"]|"")*)"|(?:T|TRIM|CONCAT(?:ENATE)?)\("((?:[^"]|"")*)"\))$/i;
/** Two digits are left alone, as in "'07". */
const MARKED_DIGITS = /^['`]\d{3,}$/;
const SCIENTIFIC = /^-?\d(?:[.,](\d+))?E\+(\d\d)$/;
/** A spreadsheet shows a number of twelve digits or more in scientific notation, and saves it so. */
const LEAST_EXPONENT = 11;

/** False if no cell in this text can have a wrapper. */
export const mayHoldWrappers = (text: string): boolean =>
  text.includes('=') || text.includes("'") || text.includes('`');

/** A cell without the wrapper that keeps its leading zeros: `="007"`, `=T("007")`, `'007` or a backtick. */
export function unwrapCell(cell: string): string {
  if (MARKED_DIGITS.test(cell)) return cell.slice(1);
  const [isFormula, plain, called] = (cell[0] === '=' && TEXT_FORMULA.exec(cell)) || [];
  return isFormula ? (plain ?? called ?? '').replaceAll('""', '"') : cell;
}

/** True for a cell such as `4.00638E+12`, which has lost its last digits. */
export function isShortened(cell: string): boolean {
  const [, decimals = '', exponent] = SCIENTIFIC.exec(cell) ?? [];
  return Number(exponent) >= LEAST_EXPONENT && decimals.length < Number(exponent);
}
