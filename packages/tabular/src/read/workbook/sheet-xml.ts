// read-excel-file reads three kinds of cell wrongly, in silence: an error and a formula that was never calculated as
// blank, and a code that is shown with leading zeros as a bare number. They are turned into text before it sees them.

/** Starts the text that stands for a cell without a value. Unicode keeps this character for a program's own use. */
export const NO_VALUE_MARK = '\ufdd0';

const attribute = (tag: string, name: string): string | undefined =>
  new RegExp(`\\s${name}="([^"]*)"`).exec(tag)?.[1];
const tagsNamed = (xml: string, name: string): string[] =>
  xml.match(new RegExp(`<(?:\\w+:)?${name}\\s[^<>]*>`, 'g')) ?? [];

/** For each cell style, its number format if that is one such as `00000` or `000-00-0000`. */
export function paddedFormats(styles: string): (string | undefined)[] {
  const codes = new Map(
    tagsNamed(styles, 'numFmt').map((tag) => [
      attribute(tag, 'numFmtId'),
      attribute(tag, 'formatCode')?.replace(/\\|&quot;/g, ''),
    ]),
  );
  const [, cellStyles = ''] = styles.split(/<\/?(?:\w+:)?cellXfs\b/);
  return tagsNamed(cellStyles.replace(/xf(?=\/?>)/g, 'xf '), 'xf').map((tag) => {
    const code = codes.get(attribute(tag, 'numFmtId'));
    return code !== undefined && /^0[-0 ]*0$/.test(code) ? code : undefined;
  });
}

function pad(digits: string, format: string): string {
  const places = format.replace(/[^0]/g, '').length;
  const padded = digits.padStart(places, '0');
  let next = padded.length - places;
  return padded.slice(0, next) + format.replace(/0/g, () => padded.charAt(next++));
}

const CELL_START = /(?=<(?:\w+:)?c\s)/;
const CELL = /^<(\w+:|)c(\s[^<>]*[^/<>])>([^]*?)<\/\1c>/;

/** The text that a cell should be read as, if not as it stands. */
function textInPlaceOf(
  tag: string,
  content: string,
  formats: readonly (string | undefined)[],
): string | undefined {
  const type = / t="(\w+)"/.exec(tag)?.[1] ?? 'n';
  const value = /<(?:\w+:)?v>([^<]+)/.exec(content)?.[1];
  if (type === 'e') return `${NO_VALUE_MARK}it shows ${value ?? 'an error'}`;
  if (type !== 'n') return undefined;
  if (value === undefined)
    return /<(?:\w+:)?f\b/.test(content) ? `${NO_VALUE_MARK}its formula was never calculated` : undefined;
  const format = formats[Number(/ s="(\d+)"/.exec(tag)?.[1] ?? 0)];
  return format && /^\d{1,15}$/.test(value) ? pad(value, format) : undefined;
}

const columnNumber = (letters: string): number =>
  letters.split('').reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0);

/** A sheet's XML with those cells replaced, and how many cells lie between its corner and its farthest value. */
export function mendSheet(
  sheet: string,
  formats: readonly (string | undefined)[],
): { xml: string; area: number } {
  let [rows, columns] = [0, 0];
  const pieces = sheet.split(CELL_START).map((piece) =>
    piece.replace(CELL, (cell, prefix: string, tag: string, content: string) => {
      const [, letters = 'A', row = '1'] = /\sr=["']([A-Z]+)(\d+)/.exec(tag) ?? [];
      [rows, columns] = [Math.max(rows, Number(row)), Math.max(columns, columnNumber(letters))];
      const text = textInPlaceOf(tag, content, formats);
      return text === undefined
        ? cell
        : `<${prefix}c r="${letters}${row}" t="str"><${prefix}v>${text}</${prefix}v></${prefix}c>`;
    }),
  );
  // Blank rows are made up to the last that the sheet numbers, even if it has no value.
  const lastRow = tagsNamed(sheet, 'row').reduce(
    (last, tag) => Math.max(last, Number(/\sr=["'](\d+)/.exec(tag)?.[1] ?? 0)),
    0,
  );
  return { xml: pieces.join(''), area: Math.max(rows * columns, lastRow) };
}
