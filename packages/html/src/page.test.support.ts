import { type DefaultTreeAdapterMap, parseFragment } from 'parse5';

type ParsedNode = DefaultTreeAdapterMap['node'];

export interface Element {
  readonly tag: string;
  readonly attributes: Record<string, string | undefined>;
  readonly text: string;
  readonly inner: Element[];
}

function textOf(node: ParsedNode): string {
  return 'value' in node ? node.value : 'childNodes' in node ? node.childNodes.map(textOf).join('') : '';
}

function elementsIn(node: ParsedNode): Element[] {
  return ('childNodes' in node ? node.childNodes : []).flatMap((child) => {
    if (!('tagName' in child)) return [];
    const inner = elementsIn(child);
    const attributes = Object.fromEntries(child.attrs.map(({ name, value }) => [name, value]));
    return [{ tag: child.tagName, attributes, text: textOf(child), inner }, ...inner];
  });
}

/** Every element of some markup, as a browser's parser sees it. */
export const elementsOf = (markup: string): Element[] => elementsIn(parseFragment(markup));

export function named(markup: string, name: string): Element | undefined {
  return elementsOf(markup).find(({ attributes }) => attributes.name === name);
}

function submittedValue({ tag, attributes, text, inner }: Element): string | undefined {
  if (tag === 'textarea') return text;
  if (tag === 'select')
    return (inner.find((option) => 'selected' in option.attributes) ?? inner[0])?.attributes.value;
  const isUnchosen = /checkbox|radio/.test(attributes.type ?? '') && !('checked' in attributes);
  if (tag !== 'input' || isUnchosen) return undefined;
  return attributes.type === 'hidden' ? attributes.value : (attributes.value ?? '').replace(/[\r\n]/g, '');
}

/** What a browser would post, after `edits`, in which `undefined` unticks, and by the button named `press`. */
export function submit(
  markup: string,
  edits: Record<string, string | undefined> = {},
  press?: string,
): URLSearchParams {
  const body = new URLSearchParams();
  for (const element of elementsOf(markup)) {
    const { name, value = '', disabled, 'aria-label': label = element.text } = element.attributes;
    const text = element.tag === 'button' && label === press ? value : submittedValue(element);
    if (name && text !== undefined && disabled === undefined)
      body.append(name, text.replace(/\r\n?|\n/g, '\r\n'));
  }
  for (const [name, text] of Object.entries(edits)) {
    if (text === undefined) body.delete(name);
    else body.set(name, text);
  }
  return body;
}
