import { InvalidArgumentError } from 'commander';

export function wholeNumber(most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from 0 to ${most}.`);
  };
}

/** Checks a locale or zone at once, rather than at the first value that needs it. */
function knownToIntl(example: string, use: (text: string) => unknown): (text: string) => string {
  return (text) => {
    try {
      use(text);
      return text;
    } catch {
      throw new InvalidArgumentError(`Give a name such as ${example}.`);
    }
  };
}

export const locale = knownToIntl('de or en-GB', (name) => new Intl.Locale(name));
export const timeZone = knownToIntl(
  'Europe/Berlin',
  (name) => new Intl.DateTimeFormat('en', { timeZone: name }),
);
export const seed = (text: string): number | string => (/^\d{1,15}$/.test(text) ? Number(text) : text);
export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];
