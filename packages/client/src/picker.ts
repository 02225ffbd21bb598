import type { DataRecord, RecordTitle, Schema } from 'omnischema';

const MOST_CHOICES = 20;

interface Searchable {
  readonly schema: Schema<unknown>;
  get(id: string, options: { signal: AbortSignal }): Promise<object | null>;
  find(options: { search: string; limit: number; signal: AbortSignal }): Promise<object[]>;
}

type Search = (
  query: string,
  context: { readonly signal: AbortSignal; readonly value?: string | undefined },
) => Promise<{ value: string; label: string }[]>;

/**
 * The search of a React form's reference picker. Choices are labelled by `title`, a field's name or a function. The
 * default is the schema's `recordTitle`, or else its first text.
 *
 * @example
 * <SchemaForm schema={Invoice} choices={{ customer: pickFrom(client.collection(Customer)) }} />
 */
export function pickFrom(collection: Searchable, title?: RecordTitle): Search {
  const { recordTitle, fields } = collection.schema;
  const labelled =
    title ??
    recordTitle ??
    fields.find((field) => field.kind === 'scalar' && field.name !== 'id' && field.type.isA('String'))?.name;
  return async (search, { signal, value }) => {
    const found = value
      ? [(await collection.get(value, { signal })) ?? []].flat()
      : await collection.find({ search, limit: MOST_CHOICES, signal });
    return (found as DataRecord[]).map((record) => ({
      value: String(record.id),
      label: String(
        (typeof labelled === 'function' ? labelled(record) : record[labelled ?? 'id']) || record.id,
      ),
    }));
  };
}
