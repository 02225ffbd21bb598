import { fold } from '../support/fold.js';
import { memoiseByText } from '../support/objects.js';

/** Each name, with the number of the month or weekday that it stands for. */
type Names = readonly (readonly [name: string, number: number])[];

/** The words and numbers of a date. Points inside a word abbreviate it, as in Thai. */
export function wordsOf(text: string): string[] {
  if (/^[\d ./-]+$/.test(text)) return text.match(/\d+/g) ?? [];
  return (
    fold(text)
      .replace(/(?<=[\p{L}\p{M}])\.(?=\p{L})/gu, '')
      .normalize()
      .match(/\d+|[\p{L}\p{M}]+/gu) ?? []
  );
}

function namesOf(locale: string, unit: 'month' | 'weekday'): Names {
  const names: [string, number][] = [];
  for (const language of [locale, 'en']) {
    // Many languages inflect a month's name when a day stands beside it.
    for (const day of ['numeric', undefined] as const) {
      for (const style of ['long', 'short']) {
        const options = { [unit]: style, day, calendar: 'gregory', timeZone: 'UTC' };
        const format = new Intl.DateTimeFormat(language, options);
        for (let index = 0; index < (unit === 'month' ? 12 : 7); index++) {
          // 2023 began on a Sunday.
          const date = unit === 'month' ? Date.UTC(2023, index) : Date.UTC(2023, 0, index + 1);
          const words = wordsOf(format.formatToParts(date).find(({ type }) => type === unit)?.value ?? '');
          const name = words.findLast((word) => !/\d/.test(word));
          if (name && !words.some((word) => /\d/.test(word))) names.push([name, index + 1]);
        }
      }
    }
  }
  return names;
}

/** The number for a name, or for three or more letters that begin the names of one number only. */
function finder(names: Names): (word: string) => number | undefined {
  return (word) => {
    const exact = names.find(([name]) => name === word);
    if (exact || word.length < 3) return exact?.[1];
    const begun = names.filter(([name]) => name.startsWith(word));
    return begun.every(([, number]) => number === begun[0]?.[1]) ? begun[0]?.[1] : undefined;
  };
}

/** How a locale writes days. English names are understood everywhere. */
export const daySpellingOf = /* @__PURE__ */ memoiseByText((locale) => {
  const format = new Intl.DateTimeFormat(locale);
  return {
    /** From 1, for January. German spreadsheets write March as "Mrz". */
    findMonth: finder([...namesOf(locale, 'month'), ['mrz', 3]]),
    /** From 1, for Sunday. */
    findWeekday: finder(namesOf(locale, 'weekday')),
    first: format.formatToParts(0).find(({ type }) => /^(?:day|month|year)$/.test(type))?.type,
    calendar: format.resolvedOptions().calendar,
  };
});
