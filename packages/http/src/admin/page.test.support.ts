const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'" };

const unescaped = (text: string): string =>
  text.replace(/&([#\w]+);/g, (whole, name) => ENTITIES[name] ?? whole);
const attribute = (tag: string, name: string) => new RegExp(` ${name}="([^"]*)"`).exec(tag)?.[1];

function sentValue(element: string): string | undefined {
  if (element.startsWith('<select')) {
    const options = element.match(/<option[^>]*>/g) ?? [];
    return attribute(options.find((option) => option.includes(' selected')) ?? options[0] ?? '', 'value');
  }
  if (element.startsWith('<textarea')) return element.replace(/^<[^>]*>\n?|<[^>]*>$/g, '');
  const isUnticked = /type="(?:checkbox|radio)"/.test(element) && !element.includes(' checked');
  return isUnticked ? undefined : (attribute(element, 'value') ?? '');
}

/** What a browser would send for the form on a page. */
export function formFields(page: string): Record<string, string> {
  const elements = page.match(/<input[^>]*>|<(select|textarea).*?<\/\1>/gs) ?? [];
  return Object.fromEntries(
    elements.flatMap((element) => {
      const [name, value] = [attribute(element, 'name'), sentValue(element)];
      return name === undefined || value === undefined ? [] : [[unescaped(name), unescaped(value)]];
    }),
  );
}

export function noticeItems(page: string): string[] {
  const items = /<div class="notice.*?<\/div>/s.exec(page)?.[0].match(/<li>.*?<\/li>/gs) ?? [];
  return items.map((item) => unescaped(item.replace(/<[^>]*>/g, '')));
}

/** What a person reads in some markup. */
export const textOf = (markup: string): string =>
  unescaped(markup.replace(/<[^>]*>/g, ' '))
    .replace(/\s+/g, ' ')
    .trim();

export const partOf = (page: string, tag: string): string =>
  textOf(new RegExp(`<${tag}\\b.*?</${tag}>`, 's').exec(page)?.[0] ?? '');

/** The titles of the records in the first table of a page. */
export function rowTitles(page: string): string[] {
  const body = /<tbody>.*?<\/tbody>/s.exec(page)?.[0] ?? '';
  return (body.match(/<th scope="row">.*?<\/th>/gs) ?? []).map(textOf);
}

/** The address of the form or link that holds a text. */
export function addressOf(page: string, text: string): string {
  const before = page.slice(0, page.lastIndexOf(`>${text}<`));
  return unescaped([...before.matchAll(/ (?:action|href)="([^"]*)"/g)].at(-1)?.[1] ?? '');
}

/** Where the last form on a page posts to. */
export const formAddress = (page: string): string =>
  unescaped([...page.matchAll(/<form[^>]* action="([^"]*)"/g)].at(-1)?.[1] ?? '');
