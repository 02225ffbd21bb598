import type { IssueCode, MessageParams, Translate } from 'omnischema';
import type { FormTextKey } from 'omnischema/forms';

export type Wording = Readonly<Record<string, string>>;

/** All that the library says in one language. Texts have their parameters in braces. */
export interface Catalogue {
  /** Its code, by which the admin chooses its own words. */
  readonly language: string;
  /** The labels that the library itself supplies. Those of your fields and options are yours to translate. */
  readonly labels: Wording;
  readonly options: Wording & { readonly Yes: string; readonly No: string };
  readonly forms: Readonly<Record<FormTextKey, string>> & Wording;
  readonly plugins: Wording;
  /** What follows the label in an issue's message. */
  readonly predicates: Readonly<Record<IssueCode, (params: MessageParams) => string>>;
  /** The label of a list is mostly a plural, on which no verb may depend. */
  readonly emptyList: string;
  /** What stands between day, month and year. */
  readonly dateSeparator: string;
}

export function find(wording: Wording, key: unknown): string | undefined {
  return Object.hasOwn(wording, String(key)) ? wording[String(key)] : undefined;
}

function spell({ options, dateSeparator }: Catalogue, name: string, value: unknown): string {
  if (Array.isArray(value)) return value.join(', ');
  if (typeof value === 'boolean') return value ? options.Yes : options.No;
  if (typeof value === 'number' || name === 'size') return String(value).replace('.', ',');
  const isBound = name === 'min' || name === 'max';
  const day = isBound && /^(\d{4})-(\d\d)-(\d\d)$/.exec(String(value));
  return day ? day.slice(1).reverse().join(dateSeparator) : String(value);
}

function templateOf(catalogue: Catalogue, key: string, params: MessageParams): string | undefined {
  const { forms, plugins, predicates, emptyList } = catalogue;
  if (key.startsWith('form.')) return find(forms, key.slice('form.'.length));
  if (!Object.hasOwn(predicates, key)) return find(plugins, key);
  if (key === 'required' && params.unit === 'items') return emptyList;
  // A rule's own message is its author's to translate.
  return typeof params.message === 'string' ? undefined : `{label} ${predicates[key as IssueCode](params)}.`;
}

export function translatorOf(catalogue: Catalogue): Translate {
  return (key, params) => {
    if (key === 'language') return catalogue.language;
    if (key === 'label') return find(catalogue.labels, params.label);
    if (key === 'option') return find(catalogue.options, params.label);
    const template = templateOf(catalogue, key, params);
    return template?.replace(/\{(\w+)\}/g, (_, name: string) => spell(catalogue, name, params[name]));
  };
}
