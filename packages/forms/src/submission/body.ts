import { isPlainObject } from 'omnischema';
import { DEFAULT_MAX_DEPTH } from 'omnischema/fields';

/** A submitted form: `FormData`, `URLSearchParams`, or a plain object as Express gives it. */
export type FormBody = Iterable<readonly [string, unknown]> | Readonly<Record<string, unknown>>;

/** What was posted under one name, and under the names that continue it. */
export interface Posted {
  readonly values: unknown[];
  /** The hidden inputs and pickers that go with the name: `$rows:phone` is the mark `rows` of `phone`. */
  readonly marks: Map<string, string>;
  readonly inner: Map<string, Posted>;
}

/** A body has passed a limit. `readForm` turns this into an issue. */
export class TooLarge extends RangeError {
  constructor() {
    super(
      'What was submitted passes the limits of a form. If it edits a large record, pass `record` as well.',
    );
  }
}

/** How many names and values, counted together, a body may hold. */
export const MOST_VALUES = 100_000;
const MARK = /^\$(\w+):/;

const emptyPosted = (): Posted => ({ values: [], marks: new Map(), inner: new Map() });

export function decodeKey(step: string): string {
  return step === '~'
    ? ''
    : step.replace(/~([\da-f]{4})/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

/** A value as text; `undefined` for a file or anything else that no control of ours sends. */
export function asText(value: unknown): string | undefined {
  if (value === null) return '';
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean'
    ? String(value)
    : undefined;
}

function entriesOf(body: FormBody | undefined): Iterable<readonly [string, unknown]> {
  // Express leaves the body undefined when nothing was posted.
  if (body === undefined) return [];
  if (typeof body !== 'object' || body === null) {
    throw new TypeError(
      'A form body is FormData, URLSearchParams or a plain object. For text, use new URLSearchParams(text).',
    );
  }
  return Symbol.iterator in body ? body : Object.entries(body);
}

/** Sorts a body into a tree by name, in time and space that are in proportion to its size. */
export function sortBody(body: FormBody | undefined, namePrefix?: string): Posted {
  const root = emptyPosted();
  let size = 0;
  const spend = (): void => {
    if (++size > MOST_VALUES) throw new TooLarge();
  };
  const descend = (from: Posted, name: string): Posted => {
    const steps = name === '' ? [] : name.split('.', DEFAULT_MAX_DEPTH + 1);
    if (steps.length > DEFAULT_MAX_DEPTH) throw new TooLarge();
    return steps.map(decodeKey).reduce((posted, key) => {
      if (!posted.inner.has(key)) {
        spend();
        posted.inner.set(key, emptyPosted());
      }
      return posted.inner.get(key) as Posted;
    }, from);
  };
  const add = (posted: Posted, value: unknown, depth: number): void => {
    spend();
    if (depth > DEFAULT_MAX_DEPTH) throw new TooLarge();
    if (Array.isArray(value)) {
      // An array is a repeated name, unless a body parser has gathered rows in it.
      const holdsRows = value.some((item) => isPlainObject(item) || Array.isArray(item));
      value.forEach((item, index) =>
        add(holdsRows ? descend(posted, String(index)) : posted, item, depth + 1),
      );
    } else if (isPlainObject(value)) {
      for (const [name, item] of Object.entries(value)) add(descend(posted, name), item, depth + 1);
    } else if (value !== undefined) {
      posted.values.push(value);
    }
  };

  for (const [name, value] of entriesOf(body)) {
    const [whole, mark] = MARK.exec(name) ?? [];
    if (whole === undefined || mark === undefined) {
      add(descend(root, name), value, 0);
      continue;
    }
    spend();
    const text = asText(value);
    if (text !== undefined) descend(root, name.slice(whole.length)).marks.set(mark, text);
  }
  return descend(root, namePrefix ?? '');
}

/** The parts of a mark that has one for each row. */
export const stepsOf = (mark: string): string[] => (mark === '' ? [] : mark.split('.', MOST_VALUES + 1));
