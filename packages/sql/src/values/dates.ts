import type { Storage } from 'omnischema/store';

export interface DateText {
  readonly write: (date: Date) => string;
  readonly read: (text: string) => Date;
}

/** As SQLite's own functions write a moment. They mean UTC, where `Date` would take the local zone. */
const WITHOUT_OFFSET = /^[\d-]{10}[T ][\d:.]+$/;

function readMoment(text: string): Date {
  return new Date(text.endsWith('Z') || !WITHOUT_OFFSET.test(text) ? text : `${text.replace(' ', 'T')}Z`);
}

/** Each has a fixed width, so text sorts as time does. */
export const DATE_TEXTS = {
  moment: { write: (date) => date.toISOString(), read: readMoment },
  day: { write: (date) => date.toISOString().slice(0, 10), read: (text) => new Date(text) },
  time: {
    write: (date) => date.toISOString().slice(11, 23),
    read: (text) => new Date(`1970-01-01T${text}Z`),
  },
} satisfies Record<string, DateText>;

export function dateTextOf(storage: Storage): DateText | undefined {
  return (DATE_TEXTS as Partial<Record<Storage, DateText>>)[storage];
}
