import { type Code, join, js } from './code.js';

/** Past this length, the engine's matcher makes up for the cost of calling it. */
const LONGEST_UNROLLED = 10;

// A class of plain characters and ranges, `\d`, or one plain character; then perhaps a fixed count.
const ATOM = /(\[[\w -]+\]|\\d|\\[.+/]|[\w :-])(?:\{(\d+)\})?/gy;

/** The runs of character codes that an atom matches. All are ASCII. */
function rangesOf(atom: string): [first: number, last: number][] {
  const pattern = new RegExp(atom);
  const ranges: [number, number][] = [];
  for (let code = 0; code < 128; code++) {
    if (!pattern.test(String.fromCharCode(code))) continue;
    const latest = ranges.at(-1);
    if (latest?.[1] === code - 1) latest[1] = code;
    else ranges.push([code, code]);
  }
  return ranges;
}

/** For a short pattern of fixed length, such as `/^\d{5}$/`, comparisons that are true if `text` does not match. */
export function unrolledMismatch(text: Code, { source, flags }: RegExp): Code | undefined {
  const body = /^u?$/.test(flags) ? /^\^(.+)\$$/.exec(source)?.[1] : undefined;
  const atoms = [...(body?.matchAll(ATOM) ?? [])];
  const length = atoms.reduce((sum, [, , count = 1]) => sum + Number(count), 0);
  if (atoms.map(([whole]) => whole).join('') !== body || length > LONGEST_UNROLLED) return undefined;

  const places = atoms.flatMap(([, atom, count = 1]) =>
    Array.from({ length: Number(count) }, () => rangesOf(atom as string)),
  );
  const mismatches = places.map((ranges, index) => {
    const code = js`${text}.charCodeAt(${index})`;
    // As an unsigned number, a code below the range lies far above it.
    const outside = ranges.map(([first, last]) =>
      first === last ? js`${code} !== ${first}` : js`(${code} - ${first}) >>> 0 > ${last - first}`,
    );
    return join(outside, ' && ');
  });
  return join([js`${text}.length !== ${length}`, ...mismatches], ' || ');
}

const COMMON_DAY = String.raw`[12]\d{3}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30))`;

// These take only what the casts take, and most of it. Matching is much faster than working out the time.
export const COMMON_DATE = /* @__PURE__ */ new RegExp(`^${COMMON_DAY}$`);
export const COMMON_DATE_TIME = /* @__PURE__ */ new RegExp(
  String.raw`^${COMMON_DAY}T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{3})?Z$`,
);
