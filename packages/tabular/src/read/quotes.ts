// Papa Parse knows only well-formed CSV, so what people save is first brought into that form.

const QUOTED_SO_FAR = '"[^"]*(?:""[^"]*)*';

// Jumping from one rare character to the next is far quicker than a pattern that looks at each.
const hasLoneCr = (text: string): boolean => text.includes('\r') && /\r(?!\n)/.test(text);

function hasSpacedQuote(text: string): boolean {
  for (let at = text.indexOf('"', 1); at !== -1; at = text.indexOf('"', at + 1))
    if (text[at - 1] === ' ') return true;
  return false;
}

/**
 * Most programs that separate by tabs or bars never quote, so a cell such as `"Big" lamp` stands as it is there.
 * A quote that is still open at the end of a piece waits for the next.
 */
function createLiteralQuoter(separator: string): (text: string, isLast: boolean) => string {
  const ends = `${separator}\\r\\n`;
  const patternWith = (open: string): RegExp =>
    new RegExp(
      `(?<=^|[${ends}])(?: *${QUOTED_SO_FAR}(?:"(?= *(?:[${ends}]|$))${open})|( *"[^${ends}]*)(?=[${ends}]))`,
      'g',
    );
  const [midway, atEnd] = [patternWith('|$'), patternWith('')];
  const quote = (cell: string, literal: string | undefined): string =>
    literal === undefined ? cell : `"${literal.replaceAll('"', '""')}"`;
  return (text, isLast) => (text.includes('"') ? text.replace(isLast ? atEnd : midway, quote) : text);
}

/** Gives text one kind of line end, no space before an opening quote, and no quote out of place where that is usual. */
export function createTidier(separator: string): (text: string, isLast: boolean) => string {
  const spacedQuote = new RegExp(`[${separator}] +"`);
  const quotedOrLineEnd = new RegExp(`(?<=^|[${separator}\\r\\n]) *(${QUOTED_SO_FAR}"?)|\\r\\n?`, 'g');
  const quoteLiterals = separator === '\t' || separator === '|' ? createLiteralQuoter(separator) : undefined;
  return (given, isLast) => {
    const text = quoteLiterals?.(given, isLast) ?? given;
    if (!hasLoneCr(text) && !(hasSpacedQuote(text) && spacedQuote.test(text))) return text;
    return text.replace(quotedOrLineEnd, (_, quoted: string | undefined) => quoted ?? '\n');
  };
}
