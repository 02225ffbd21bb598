// What pasting and other keyboards bring into text, and how each kind of text is rid of it.

const UNUSUAL = /[^ -~]/;
// Nothing below this composes, is a direction mark, or is a blank that `trim` would leave.
const BEYOND_LATIN = /[\u0300-\uffff\r]/;
const DIGIT = /\p{Nd}/u;
const DIRECTION_MARKS = /[\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]/g;
const RIGHT_TO_LEFT = /[\u0590-\u061b\u061d-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
const BLANK_ENDS = /^[\s\u200b\u2060]+|(?<![\s\u200b\u2060])[\s\u200b\u2060]+$/g;
// After a letter of another script or an emoji, a joiner or a variation selector is part of the spelling.
const INVISIBLE = /(?!(?<=[\p{Lo}\p{So}]\p{M}{0,3})(?:\p{Join_Control}|\p{VS}))\p{DI}/gu;
// Composing would swap the compatibility ideographs, which tell some Japanese and Korean names apart.
const COMPOSABLE = /[^\uf900-\ufaff\u{2f800}-\u{2fa1f}]+/gu;

/** Unicode keeps each script's digits in a run from zero to nine. */
function digitValue(digit: string): string {
  const code = digit.codePointAt(0) as number;
  let first = code;
  while (DIGIT.test(String.fromCodePoint(first - 1))) first--;
  return String((code - first) % 10);
}

/** Visible ASCII alone, as most cells are. Over a few characters, a loop is quicker than calling a pattern. */
function isShortAndPlain(text: string): boolean {
  if (text.length > 12) return false;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < 33 || code > 126) return false;
  }
  return true;
}

const compose = (text: string): string => text.replace(COMPOSABLE, (run) => run.normalize());

/** Several lines, with composed accents and `\n` at their ends. */
export function tidyLines(text: string): string {
  return text.trim() && (BEYOND_LATIN.test(text) ? compose(text.replace(/\r\n?/g, '\n')) : text);
}

/** Trimmed text. Direction marks stay only where there is right-to-left writing for them to arrange. */
export function tidyLine(text: string): string {
  if (isShortAndPlain(text)) return text;
  if (!BEYOND_LATIN.test(text)) return text.trim();
  const unmarked = RIGHT_TO_LEFT.test(text) ? text : text.replace(DIRECTION_MARKS, '');
  return tidyLines(unmarked.replace(BLANK_ENDS, ''));
}

/** A number, date or code, with nothing invisible in it, and with ASCII digits, spaces and punctuation. */
export function tidyCode(text: string): string {
  if (isShortAndPlain(text)) return text;
  if (!UNUSUAL.test(text)) return text.trim();
  return compose(text.replace(INVISIBLE, ''))
    .replace(/[\uff01-\uff5e]/g, (fullWidth) => fullWidth.normalize('NFKC'))
    .replace(/(?!\d)\p{Nd}/gu, digitValue)
    .replace(/[\u2010-\u2015\u2212]|(?<=\d)[ーｰ]/g, '-')
    .replace(/\p{Zs}/gu, ' ')
    .replace(/[。｡]/g, '.')
    .replace(/[‘’]/g, "'")
    .trim();
}

/** Takes the address out of a link, or out of "Ada <ada@example.com>". */
export function readEmail(text: string): string {
  if (!text.includes('<') && !text.includes(':')) return text;
  return text.replace(/^[^<>@]*<([^<>]+)>$/, '$1').replace(/^mailto:(?=[^?%]+$)/i, '');
}

/** Past the host, every visible character names the resource, and so stays as it is. */
export function tidyUrl(text: string): string {
  const visible = UNUSUAL.test(text)
    ? text.replace(INVISIBLE, '').replace(/^[^/／]*[/／]{2}[^/／?#]*／?/, tidyCode)
    : text;
  return visible.trim().replace(/^<(.+)>$/, '$1');
}

export const trim = (text: string): string => text.trim();
export const keepUnlessBlank = (text: string): string => text.trim() && text;
export const readPhone = (text: string): string => text.replace(/^tel: ?/i, '').replace(/\s/g, ' ');
export const readCardNumber = (text: string): string => text.replace(/[\s.-]/g, '');
export const readUuid = (text: string): string => text.replace(/^urn:uuid:|^\{(.*)\}$/i, '$1');
export const readIsoCode = (code: string): string => (/^[a-z]+$/i.test(code) ? code.toUpperCase() : code);
