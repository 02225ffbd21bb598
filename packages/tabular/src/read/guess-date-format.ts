const WORD = /[\p{L}\p{M}]+|\d+/gu;
const THREE_WORDS = /^(?:[\p{L}\p{M}\d]+[^\p{L}\p{M}\d]+){2}[\p{L}\p{M}\d]+/u;
const ORDERS: Partial<Record<string, string>> = { day: 'DMY', month: 'MDY', year: 'YMD' };

function formatInOrder(day: string, order: string): string {
  let index = 0;
  return day.replace(WORD, (word) => {
    const letter = order[index++] ?? '?';
    if (!/\d/.test(word)) return letter === 'M' ? 'M'.repeat(word.length > 3 ? 4 : 3) : '?';
    const fits = letter === 'Y' ? word.length === 2 : Number(word) <= (letter === 'M' ? 12 : 31);
    return fits ? letter.repeat(word.length) : '?';
  });
}

/** A format that fits a cell with a two-digit year, such as "DD/MM/YY". Numbers alone follow the locale's order. */
export function guessDateFormat(cell: string, locale: string | undefined): string | undefined {
  const [day] = THREE_WORDS.exec(cell.trim()) ?? [];
  if (day === undefined) return undefined;
  const parts = locale && !/\p{L}/u.test(day) ? new Intl.DateTimeFormat(locale).formatToParts(0) : [];
  const own = parts.map(({ type }) => ORDERS[type]).find(Boolean);
  const formats = (own ? [own] : ['DMY', 'MDY', 'YMD']).map((order) => formatInOrder(day, order));
  return formats.find((format) => !format.includes('?'));
}
