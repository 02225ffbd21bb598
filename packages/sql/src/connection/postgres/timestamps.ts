const ZERO = '0'.charCodeAt(0);
/** A year from 1000 on and an offset in whole hours, as in `2024-02-29 09:30:00.25+01`. */
const USUAL_FORM = /^[1-9]\d{3}-\d\d-\d\d \d\d:\d\d:\d\d(?:\.\d{1,3})?[+-]\d\d$/;
const FRACTION_START = 20;

function digits(text: string, start: number, end: number): number {
  let value = 0;
  for (let index = start; index < end; index++) value = value * 10 + text.charCodeAt(index) - ZERO;
  return value;
}

/** Reads the usual form of a `timestamptz` several times as fast as pg does. Any other gives `undefined`. */
export function readUsualTimestamp(text: string): Date | undefined {
  if (!USUAL_FORM.test(text)) return undefined;
  const zone = text.length - 3;
  const offset = digits(text, zone + 1, text.length) * (text[zone] === '-' ? -1 : 1);
  const time = Date.UTC(
    digits(text, 0, 4),
    digits(text, 5, 7) - 1,
    digits(text, 8, 10),
    digits(text, 11, 13) - offset,
    digits(text, 14, 16),
    digits(text, 17, 19),
    digits(text, FRACTION_START, zone) * 10 ** (FRACTION_START + 3 - zone),
  );
  return new Date(time);
}
