const FORMATS = ['csv', 'tsv', 'json', 'jsonl'] as const;

export type Format = (typeof FORMATS)[number];

/** The column that holds, as JSON, the keys of a record that have no column of their own. */
export const REST_COLUMN = '_rest';

export function checkFormat(format: Format | undefined): void {
  if (format === undefined || FORMATS.includes(format)) return;
  throw new TypeError(`There is no format "${format}". Choose from: ${FORMATS.join(', ')}.`);
}

/** What JSON text stands for, or `undefined` if it is not JSON. */
export function tryJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
